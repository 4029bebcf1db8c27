import { isDeepStrictEqual } from 'node:util';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { callTool } from '../tools/registry.ts';
import { isFailure, type Offer, type ToolContext } from '../tools/tool.ts';
import { ConfirmationRequired, effectOf, type VersionedEffect } from './confirmation-policy.ts';
import type { HeldCall, Proposal } from './turn.ts';

export function hold(proposal: Proposal, call: HeldCall): void {
  if (!proposal.calls.some((other) => isDeepStrictEqual(other, call))) proposal.calls.push(call);
}

async function dryRun(call: Pick<HeldCall, 'name' | 'arguments'>, context: ToolContext): Promise<VersionedEffect[]> {
  const review: ToolContext['write']['review'] = (changes) => {
    throw new ConfirmationRequired(changes.map((change) => effectOf(change, context.principal)));
  };
  try {
    const result = await callTool(call, { ...context, write: { ...context.write, review } });
    if (isFailure(result)) throw invalidInput(result.message);
    return [];
  } catch (error) {
    if (error instanceof ConfirmationRequired) return error.effects;
    throw error;
  }
}

/** Adds an offer to the turn's confirmation. Each effect is marked with the item that causes it. */
export async function holdOffer(
  { name, items, notes, files = [] }: Offer,
  context: ToolContext,
  proposal: Proposal,
): Promise<void> {
  if (!context.principal.rights.includes('tasks:write')) return;
  const call = { name, arguments: { tasks: items } };
  const effects = (await dryRun(call, context)).map((effect, index) => {
    const item = effect.taskId === null ? index : items.findIndex((each) => 'id' in each && each.id === effect.taskId);
    return item < 0 ? effect : { ...effect, item, note: notes[item] };
  });
  if (effects.length === 0) return;
  hold(proposal, { ...call, effects });
  const known = proposal.files ?? [];
  proposal.files = [...known, ...files.filter(({ id }) => !known.some((file) => file.id === id))];
}

/** The proposal without the unticked effects, which are given by their places among all of its effects. */
export function withoutUnticked(proposal: Proposal, unticked: readonly number[]): Proposal {
  const all = proposal.calls.flatMap(({ effects }) => effects);
  const dropped = new Set(unticked.map((index) => all[index]));
  if ([...dropped].some((effect) => effect?.item === undefined)) {
    throw invalidInput('without: must be the places of items that are optional');
  }
  const calls = proposal.calls.flatMap((call) => {
    const effects = call.effects.filter((effect) => !dropped.has(effect));
    if (effects.length === call.effects.length) return call;
    const { tasks } = call.arguments as { tasks: object[] };
    const kept = tasks.filter((_, index) => effects.some(({ item }) => item === index));
    return kept.length > 0 ? { ...call, arguments: { tasks: kept }, effects } : [];
  });
  return { ...proposal, calls };
}
