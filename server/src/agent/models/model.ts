import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Project } from '../../../../core/src/api/schemas/tasks.ts';
import type { RegisteredTool } from '../../tools/registry.ts';
import type { RequestedCall } from '../../tools/tool.ts';
import type { Call, Step, Turn } from '../conversation.ts';

/** The facts in the system prompt. */
export interface PromptContext {
  person: Pick<Principal['person'], 'name' | 'timeZone' | 'locale'>;
  spaces: readonly Principal['spaces'][number][];
  now: Temporal.Instant;
  projects: readonly Project[];
}

export interface ModelInput {
  promptContext: PromptContext;
  /** Only those that the caller may use. */
  tools: readonly RegisteredTool[];
  /** The thread's latest turns, oldest first. */
  earlier: readonly Turn[];
  message: string;
  files?: Turn['files'];
  /** A data URL, to show with the message. */
  picture?: string;
  /** Takes the place of the assistant's own rules in the system prompt. */
  rules?: string;
  steps: readonly Step[];
}

export interface ModelRequest extends ModelInput {
  signal: AbortSignal;
  /** Streams text. A model that does not stream need not call it. */
  onText(delta: string): void;
  /** Called once by a model that costs tokens, even if it is aborted. */
  onUsage(usage: TokenUsage & { isEstimate?: boolean }): void;
}

export interface TokenUsage {
  inputTokens: number;
  outputTokens: number;
}

/** If it has calls, the loop runs them and asks again. Otherwise the turn ends. */
export interface ModelResponse {
  text: string;
  calls: (Pick<Call, 'name' | 'arguments'> & Partial<RequestedCall>)[];
  /** Two or three complete requests. By default they follow from what the turn did. */
  suggestions?: string[];
  /** By default, the tasks that the turn's last step read. */
  listing?: Turn['listing'];
  replay?: Step['replay'];
}

/** Chooses tool calls and writes the reply, in Markdown. It runs no tools itself. */
export interface Model {
  /** An `interpreter` is immune to prompt injection, and costs no tokens. */
  readonly kind: 'model' | 'interpreter';
  readonly name: string;
  /** Estimated input tokens. Absent if the model costs none. */
  estimateInput?(input: ModelInput): number;
  respond(request: ModelRequest): Promise<ModelResponse>;
}
