import { z } from 'zod';
import { msg } from '../../../../core/src/i18n/message.ts';
import { isRecord, tryParseJson } from '../../lib/json.ts';
import { ModelError } from './errors.ts';
import type { ModelResponse, TokenUsage } from './model.ts';

const maxCalls = 100;
const maxLength = 500_000;
const maxDepth = 32;

const CallDelta = z.looseObject({
  index: z.number().nullish(),
  id: z.string().nullish(),
  type: z.unknown().optional(),
  function: z.object({ name: z.string().nullish(), arguments: z.unknown().optional() }).nullish(),
});
type CallDelta = z.infer<typeof CallDelta>;

const Delta = z.looseObject({
  content: z.string().nullish(),
  refusal: z.string().nullish(),
  tool_calls: z.array(CallDelta).nullish(),
});

const tokenCount = z.int32().min(0);

/** Servers omit or null nearly any field. One that ignores `stream` sends `message` instead of `delta`. */
const Chunk = z.object({
  choices: z
    .array(z.object({ delta: Delta.nullish(), message: Delta.nullish(), finish_reason: z.string().nullish() }))
    .nullish(),
  usage: z.object({ prompt_tokens: tokenCount, completion_tokens: tokenCount }).nullish().catch(null),
});

const fieldsToReplay = ['reasoning_content', 'reasoning', 'reasoning_details', 'extra_content', 'response_items'];

interface PartialCall {
  index?: number | null;
  id: string;
  name: string;
  arguments: string;
  extras: Record<string, unknown>;
}

function concatDelta(start: unknown, more: unknown): unknown {
  if (typeof start === 'string' && typeof more === 'string') return start + more;
  if (Array.isArray(start) && Array.isArray(more)) return [...start, ...more];
  return more;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

/** Storing, comparing or sending back such a value would overflow the stack. */
function assertDepth(value: unknown): unknown {
  if (!isDeeperThan(maxDepth, value)) return value;
  throw new ModelError(
    'ModelFailed',
    msg("The model's answer is nested deeper than the limit of {limit} levels.", { limit: maxDepth }),
  );
}

/** Some servers give parallel calls no ids or distinct indexes. A new name or new arguments then start a call. */
function startsNewCall(call: PartialCall, { id, function: part }: CallDelta): boolean {
  if (id && call.id && id !== call.id) return true;
  if (!part?.name || !call.name) return false;
  return part.name !== call.name || (Boolean(part.arguments) && isRecord(tryParseJson(call.arguments)));
}

/** Assembles a response from stream chunks. The SDK's own helper throws on what several servers send. */
export class Completion {
  text = '';
  finishReason?: string;
  usage?: TokenUsage;
  /** Characters received, including reasoning and arguments. */
  length = 0;
  readonly replayFields: Record<string, unknown> = {};
  readonly #calls: PartialCall[] = [];

  add(chunk: unknown): string {
    const { choices, usage } = Chunk.parse(assertDepth(chunk));
    if (usage) this.usage = { inputTokens: usage.prompt_tokens, outputTokens: usage.completion_tokens };
    this.finishReason = choices?.[0]?.finish_reason || this.finishReason;
    const delta = choices?.[0]?.delta ?? choices?.[0]?.message ?? {};

    for (const call of delta.tool_calls ?? []) this.#addToCall(call);
    // DeepSeek wants even empty reasoning back.
    if (delta.reasoning_content === '') this.replayFields.reasoning_content ??= '';
    for (const name of fieldsToReplay.filter((field) => delta[field])) {
      this.replayFields[name] = concatDelta(this.replayFields[name], delta[name]);
      this.length += JSON.stringify(delta[name]).length;
    }
    // PostgreSQL cannot store a NUL.
    const text = (delta.content || delta.refusal || '').replaceAll('\0', '');
    this.text += text;
    this.length += text.length;
    if (this.length > maxLength || this.#calls.length > maxCalls) {
      throw new ModelError('ModelFailed', msg('The model went on far past its output limit.'));
    }
    return text;
  }

  get calls(): ModelResponse['calls'] {
    return this.#calls
      .filter((call) => call.name || call.arguments)
      .map(({ id, name, arguments: text, extras }) => ({
        id,
        name,
        arguments: assertDepth(tryParseJson(text.trim() || '{}')) ?? {},
        extras,
      }));
  }

  #addToCall(delta: CallDelta): void {
    const { index, id, type, function: part, ...extras } = delta;
    let call = this.#calls.findLast((known) => typeof index !== 'number' || known.index === index);
    if (id && call?.id !== id) call = this.#calls.find((known) => known.id === id && known.index === index) ?? call;
    if (!call || startsNewCall(call, delta)) {
      call = { index, id: '', name: '', arguments: '', extras: {} };
      this.#calls.push(call);
    }
    const given = part?.arguments ?? '';
    const text = typeof given === 'string' ? given : JSON.stringify(given);
    call.id ||= id ?? '';
    call.name ||= part?.name ?? '';
    call.arguments += text;
    this.length += text.length;
    for (const [name, value] of Object.entries(extras)) call.extras[name] ??= value ?? undefined;
  }
}
