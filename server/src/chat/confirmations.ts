import { AppError, notFound } from '../../../core/src/api/errors.ts';
import type { Confirmation } from '../../../core/src/api/schemas/chat.ts';
import { carryOut, confirmationOutdated, isStillExact, readDecision } from '../agent/approval.ts';
import { nextSuggestions } from '../agent/suggestions.ts';
import { type RunningTurn, say, type TurnOutcome } from '../agent/turn.ts';
import { askAbout } from '../agent/wording.ts';
import { requireRight } from '../identity/policy.ts';
import type { ChatParts } from './parts.ts';
import type { TurnRow } from './tables.ts';

const minutesValid = 15;

export interface Decision {
  confirmationId: string;
  approve: boolean;
}

export function confirmationOf({ id, proposal, decision, ended_at: askedAt }: TurnRow): Confirmation | null {
  if (!proposal || !askedAt) return null;
  const effects = proposal.calls.flatMap((call) => call.effects);
  const expiresAt = new Date(Date.parse(askedAt) + minutesValid * 60_000);
  return {
    id,
    summary: askAbout(effects),
    taskIds: [...new Set(effects.flatMap(({ taskId }) => taskId ?? []))],
    items: effects.map(({ version, fields, ...item }) => item),
    state: decision ?? (expiresAt > new Date() ? 'pending' : 'expired'),
    expiresAt: expiresAt.toISOString(),
  };
}

/** The turn that proposed the confirmation. Throws unless it belongs to this person. */
export async function findAsking(personId: string, confirmationId: string, { turns }: ChatParts): Promise<TurnRow> {
  const asking = await turns.find(personId, { id: confirmationId });
  if (!asking?.proposal) throw notFound('Confirmation', confirmationId);
  return asking;
}

/** A plain yes or no counts only as the very next message after the question. */
export function decisionIn(message: string, previous: TurnRow | undefined): Decision | undefined {
  const approve = previous?.proposal ? readDecision(message) : undefined;
  return previous && approve !== undefined ? { confirmationId: previous.id, approve } : undefined;
}

/** The caller holds the thread's lease, so two decisions cannot race. */
export async function decide(turn: RunningTurn, decision: Decision, parts: ChatParts): Promise<TurnOutcome> {
  const asking = await findAsking(turn.principal.person.id, decision.confirmationId, parts);
  const state = confirmationOf(asking)?.state;
  if (state === 'expired') {
    const message = `That confirmation has expired: one lasts ${minutesValid} minutes, and only while its tasks stay as they were. Ask again if you still want it.`;
    throw new AppError('conflict', 'ConfirmationExpired', message);
  }
  if (state !== 'pending' || !asking.proposal) {
    throw new AppError('conflict', 'ConfirmationUsed', `That confirmation has already been ${state}.`);
  }

  if (decision.approve) {
    requireRight(turn.principal, 'tasks:write');
    const isExact = await isStillExact(turn, asking.proposal, parts);
    await parts.turns.amend(asking.id, { decision: isExact ? 'approved' : 'expired' });
    if (!isExact) throw confirmationOutdated();
    await carryOut(turn, asking.proposal, parts);
  } else {
    await parts.turns.amend(asking.id, { decision: 'declined' });
    say(turn, 'All right, I have left that alone.');
  }
  return { ending: 'answered', suggestions: nextSuggestions(turn) };
}

/** For a typed yes or no: an expired or used confirmation gets a reply instead of an error. */
export async function decideInWords(turn: RunningTurn, decision: Decision, parts: ChatParts): Promise<TurnOutcome> {
  try {
    return await decide(turn, decision, parts);
  } catch (error) {
    if (!(error instanceof AppError && error.code.startsWith('Confirmation'))) throw error;
    say(turn, error.message);
    return { ending: 'answered', suggestions: nextSuggestions(turn) };
  }
}
