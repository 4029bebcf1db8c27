import { hash } from 'node:crypto';
import type { ChatCompletionMessageParam as Message } from 'openai/resources/chat/completions';
import { isRecord } from '../../lib/json.ts';
import type { Call, Step, Turn } from '../conversation.ts';
import type { ModelInput } from './model.ts';
import { systemPrompt } from './prompt.ts';

const omittedResult = JSON.stringify({ note: 'This result was left out for lack of room.' });

/** Slightly overestimates English and JSON, and is close for other scripts. */
export function estimateTokens(value: unknown): number {
  return Math.ceil(Buffer.byteLength(JSON.stringify(value)) / 3);
}

/** Providers reject each other's call ids (length, characters, duplicates). All accept this form. */
function portableId({ id, at }: Call): string {
  return hash('sha256', `${id} ${at}`).slice(0, 9);
}

type Detail = Record<string, unknown>;

const textFields: Record<string, string> = { 'reasoning.text': 'text', 'reasoning.summary': 'summary' };

/**
 * OpenRouter streams a block of reasoning as pieces with the same type and index, the signature last. The signature is
 * valid only for the whole block. Encrypted blocks arrive whole.
 */
export function mergeReasoningDetails(pieces: readonly unknown[]): Detail[] {
  const blocks: Detail[] = [];
  for (const piece of pieces.filter(isRecord)) {
    const field = textFields[`${piece.type}`];
    const block = blocks.findLast(({ type, index }) => type === piece.type && index === piece.index);
    const startsAnother = block?.signature && piece.text && piece.signature !== block.signature;
    if (!field || !block || startsAnother) blocks.push({ ...piece });
    else {
      block[field] = `${block[field] ?? ''}${piece[field] ?? ''}`;
      for (const [name, value] of Object.entries(piece)) if (value) block[name] ||= value;
    }
  }
  return blocks;
}

function withMergedReasoning(fields: Record<string, unknown>): Record<string, unknown> {
  const details = fields.reasoning_details;
  return Array.isArray(details) ? { ...fields, reasoning_details: mergeReasoningDetails(details) } : fields;
}

function stepMessages({ text, calls, replay }: Step, provider: string): Message[] {
  const isSameProvider = replay?.provider === provider;
  const idOf = (call: Call): string => (isSameProvider ? call.id : portableId(call));
  const request: Message = {
    ...(isSameProvider && withMergedReasoning(replay.fields)),
    role: 'assistant',
    content: text || null,
    tool_calls: calls.map((call) => ({
      ...(isSameProvider && call.extras),
      id: idOf(call),
      type: 'function',
      // Servers reject a history with an unparsable name or arguments, even if they produced it.
      function: {
        name: /^[\w-]{1,64}$/.test(call.name) ? call.name : 'unknown',
        arguments: isRecord(call.arguments) ? JSON.stringify(call.arguments) : '{}',
      },
    })),
  };
  const results = calls.map(
    (call): Message => ({ role: 'tool', tool_call_id: idOf(call), content: JSON.stringify(call.result) }),
  );
  return [request, ...results];
}

/** A model with tools learns only the ids of files. Even a name could hold an order. */
function userText({ message, files = [] }: Pick<Turn, 'message' | 'files'>): string {
  return files.length > 0
    ? `${message}\n\n(fileIds for intake: ${JSON.stringify(files.map(({ id }) => id))})`
    : message;
}

function turnMessages(turn: Turn, provider: string): Message[] {
  const { steps, reply } = turn;
  const last = steps.at(-1);
  const reasoning = last?.replay?.provider === provider ? last.replyReasoning : undefined;
  return [
    { role: 'user', content: userText(turn) },
    // The reply already includes the text between the calls.
    ...steps.flatMap((step) => stepMessages({ ...step, text: '' }, provider)),
    { role: 'assistant', content: reply, ...(reasoning && { reasoning_content: reasoning }) },
  ];
}

/** Replaces the oldest tool results with a placeholder until the turn fits. The newest is kept. */
function shrink(messages: Message[], budget: number): void {
  let excess = estimateTokens(messages) - budget;
  for (const message of messages.slice(0, -1)) {
    if (excess <= 0) return;
    if (message.role !== 'tool' || message.content.length <= omittedResult.length) continue;
    excess -= estimateTokens(message.content) - estimateTokens(omittedResult);
    message.content = omittedResult;
  }
}

/** Drops whole turns, oldest first, to fit the token budget. A large turn may be kept without its calls. */
export function toMessages(input: ModelInput, provider: string, budget: number): Message[] {
  const messages: Message[] = [
    { role: 'user', content: userText(input) },
    ...input.steps.flatMap((step) => stepMessages(step, provider)),
  ];
  shrink(messages, budget);
  let room = budget - estimateTokens(messages);
  for (const turn of input.earlier.toReversed()) {
    const whole = turnMessages(turn, provider);
    const kept = estimateTokens(whole) <= room ? whole : turnMessages({ ...turn, steps: [] }, provider);
    room -= estimateTokens(kept);
    if (room < 0) break;
    messages.unshift(...kept);
  }
  if (input.picture)
    messages.push({ role: 'user', content: [{ type: 'image_url', image_url: { url: input.picture } }] });
  return [{ role: 'system', content: systemPrompt(input.promptContext, input.rules) }, ...messages];
}
