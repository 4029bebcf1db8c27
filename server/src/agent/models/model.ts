import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Project } from '../../../../core/src/api/schemas/tasks.ts';
import type { RequestedCall } from '../../tools/call.ts';
import type { RegisteredTool } from '../../tools/registry.ts';
import type { Call, Step, Turn } from '../conversation.ts';

/** What a model knows without asking. */
export interface Situation {
  person: Pick<Principal['person'], 'name' | 'timeZone' | 'locale'>;
  spaces: readonly Principal['spaces'][number][];
  now: Temporal.Instant;
  projects: readonly Project[];
}

export interface ModelQuestion {
  situation: Situation;
  /** Only those that the caller may use. */
  tools: readonly RegisteredTool[];
  /** The thread's latest turns, oldest first. */
  earlier: readonly Turn[];
  message: string;
  /** What this turn has called so far, with the results. */
  steps: readonly Step[];
}

export interface ModelRequest extends ModelQuestion {
  signal: AbortSignal;
  /** For text as it is written. A model that has all of it at once need not call this. */
  onText(delta: string): void;
  /** Called once by a model that costs tokens, also when it is stopped halfway. */
  onUsage(usage: TokenUsage & { isEstimate?: boolean }): void;
}

export interface TokenUsage {
  inputTokens: number;
  outputTokens: number;
}

/** With calls, the loop runs them and asks again. With none, the turn is over. */
export interface ModelResponse {
  /** Markdown. */
  text: string;
  calls: (Pick<Call, 'name' | 'arguments'> & Partial<RequestedCall>)[];
  /** Two or three complete requests. By default they follow from what the turn did. */
  suggestions?: string[];
  /** By default, the tasks that the turn's last step read. */
  listing?: Turn['listing'];
  replay?: Step['replay'];
}

/** Chooses tool calls and words the reply. It runs nothing itself. */
export interface Model {
  /** An `interpreter` never takes a task's text for an order, and costs no tokens. */
  readonly kind: 'model' | 'interpreter';
  readonly name: string;
  /** How many tokens it would take to ask. Only for a model that costs any. */
  estimateInput?(question: ModelQuestion): number;
  respond(request: ModelRequest): Promise<ModelResponse>;
}
