import { AppError, invalidInput, notFound } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { Confirmation } from '../../../core/src/api/schemas/chat.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { askToConfirm, confirmationOutdated, executeProposal, isProposalCurrent } from '../agent/approval.ts';
import { confirmationPrompt } from '../agent/describe-changes.ts';
import { withoutUnticked } from '../agent/offers.ts';
import { nextSuggestions } from '../agent/suggestions.ts';
import { appendText, type Proposal, type RunningTurn, type TurnOutcome } from '../agent/turn.ts';
import { parseYesOrNo } from '../agent/yes-or-no.ts';
import { requireRight } from '../identity/policy.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { ChatDeps } from './deps.ts';
import type { TurnRow } from './tables.ts';

const minutesValid = 15;

export interface Decision {
  confirmationId: string;
  approve: boolean;
  /** The places of the items that the person unticked. */
  without?: readonly number[];
  attachFiles?: boolean;
}

export function confirmationOf(
  { id, proposal, decision, ended_at: askedAt }: TurnRow,
  t: Translator,
): Confirmation | null {
  if (!proposal || !askedAt) return null;
  const effects = proposal.calls.flatMap((call) => call.effects);
  const expiresAt = new Date(Date.parse(askedAt) + minutesValid * 60_000);
  return {
    id,
    summary: confirmationPrompt(effects, t),
    taskIds: [...new Set(effects.flatMap(({ taskId }) => taskId ?? []))],
    items: effects.map(({ version, fields, item, note, ...shown }) => ({
      ...shown,
      optional: item !== undefined,
      note: note || null,
    })),
    files: proposal.files ?? [],
    state: decision ?? (expiresAt > new Date() ? 'pending' : 'expired'),
    expiresAt: expiresAt.toISOString(),
  };
}

/** The turn that proposed the confirmation. Throws unless it belongs to this person. */
export async function findProposingTurn(
  personId: string,
  confirmationId: string,
  { turns }: ChatDeps,
): Promise<TurnRow> {
  const proposing = await turns.find(personId, { id: confirmationId });
  if (!proposing?.proposal) throw notFound('Confirmation', confirmationId);
  return proposing;
}

/** A plain yes or no counts only as the very next message after the question. */
export function decisionIn(message: string, previous: TurnRow | undefined, t: Translator): Decision | undefined {
  const approve = previous?.proposal ? parseYesOrNo(message, t) : undefined;
  return previous && approve !== undefined ? { confirmationId: previous.id, approve } : undefined;
}

/** Each task gets its own copy of each file. */
async function checkCopiesFit({ calls, files = [] }: Proposal, threadId: string, deps: ChatDeps): Promise<void> {
  const created = calls.flatMap(({ effects }) => effects).filter(({ action }) => action === 'created');
  let bytes = 0;
  for (const { id } of files) bytes += created.length * (await deps.files.get(threadId, id)).content.length;
  if (bytes > limits.attachedCopiesBytes) {
    const limit = limits.attachedCopiesBytes / 2 ** 20;
    throw invalidInput(
      msg('A copy for each task would take over {limit} MB. Untick some tasks, or do not attach the files.', { limit }),
    );
  }
}

/** Attaches the files to each task that the turn has created, in the turn's own batch. */
async function attachFiles(
  { id: batchId, principal }: RunningTurn,
  proposing: TurnRow,
  { tasks, files }: ChatDeps,
): Promise<void> {
  const changes = (await tasks.changesIn(principal, [batchId])).get(batchId) ?? [];
  for (const { id } of proposing.proposal?.files ?? []) {
    const { name, content } = await files.get(proposing.thread_id, id);
    for (const { action, task } of changes) {
      if (task && action === 'created')
        await tasks.addAttachment(principal, task.id, name, content, { via: 'agent', batchId });
    }
  }
}

/** The caller holds the thread's lease, so two decisions cannot race. */
export async function decide(turn: RunningTurn, decision: Decision, deps: ChatDeps): Promise<TurnOutcome> {
  const proposing = await findProposingTurn(turn.principal.person.id, decision.confirmationId, deps);
  const t = translatorFor(turn.principal.person.locale);
  const state = confirmationOf(proposing, t)?.state;
  if (state === 'expired') {
    const message = msg(
      'That confirmation has expired: one lasts {minutes} minutes, and only while its tasks stay as they were. Ask again if you still want it.',
      { minutes: minutesValid },
    );
    throw new AppError('conflict', 'ConfirmationExpired', message);
  }
  if (state !== 'pending' || !proposing.proposal) {
    throw new AppError(
      'conflict',
      'ConfirmationUsed',
      state === 'approved'
        ? msg('That confirmation has already been approved.')
        : msg('That confirmation has already been declined.'),
    );
  }

  if (decision.approve) {
    requireRight(turn.principal, 'tasks:write');
    const proposal = withoutUnticked(proposing.proposal, decision.without ?? []);
    if (decision.attachFiles) await checkCopiesFit(proposal, proposing.thread_id, deps);
    const isCurrent = await isProposalCurrent(turn, proposal, deps);
    await deps.turns.update(proposing.id, {
      decision: isCurrent ? 'approved' : 'expired',
      proposal: JSON.stringify(proposal),
    });
    if (!isCurrent) throw confirmationOutdated();
    const rest = await executeProposal(turn, proposal, deps);
    if (decision.attachFiles) await attachFiles(turn, proposing, deps);
    if (rest.calls.length > 0) return { ending: 'answered', ...askToConfirm(turn, rest) };
  } else {
    await deps.turns.update(proposing.id, { decision: 'declined' });
    appendText(turn, t('All right, I have left that alone.'));
  }
  return { ending: 'answered', suggestions: nextSuggestions(turn) };
}

/** For a typed yes or no: an expired or used confirmation gets a reply instead of an error. */
export async function decideFromMessage(turn: RunningTurn, decision: Decision, deps: ChatDeps): Promise<TurnOutcome> {
  try {
    return await decide(turn, decision, deps);
  } catch (error) {
    if (!(error instanceof AppError && error.code.startsWith('Confirmation'))) throw error;
    appendText(turn, error.messageIn(translatorFor(turn.principal.person.locale)));
    return { ending: 'answered', suggestions: nextSuggestions(turn) };
  }
}
