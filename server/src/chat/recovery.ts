import type { Principal } from '../../../core/src/api/rights.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { describeChanges } from '../agent/describe-changes.ts';
import { firstSuggestions, undoText } from '../agent/suggestions.ts';
import { translatorFor } from '../lib/i18n.ts';
import { recordTaskShown } from '../tools/taint.ts';
import type { ChatDeps } from './deps.ts';
import type { EndedTurn } from './turn-store.ts';

const openings = {
  stopped: msg('Stopped.'),
  failed: msg('I could not finish.'),
  interrupted: msg('I was interrupted.'),
};

/** Ends an unfinished turn, with a reply that lists the changes found in the journal. */
export async function endUnfinishedTurn(
  turn: Pick<EndedTurn, 'id' | 'steps' | 'taint' | 'reply'>,
  ending: keyof typeof openings,
  principal: Principal,
  { tasks, turns }: ChatDeps,
): Promise<void> {
  const batches = turn.steps.length > 0 ? await tasks.changesIn(principal, [turn.id]) : undefined;
  const changes = batches?.get(turn.id) ?? [];
  for (const { task } of changes) if (task) recordTaskShown(turn.taint, principal, task);
  const t = translatorFor(principal.person.locale);
  // Chat-only credentials cannot read the journal, so empty is inconclusive.
  const ifNone = principal.rights.includes('tasks:read') ? t('Nothing was changed.') : '';
  const summary =
    changes.length > 0 ? t('This was done first: {changes}', { changes: describeChanges(changes, t) }) : ifNone;
  await turns.end({
    ...turn,
    ending,
    reply: `${turn.reply}\n\n${t(openings[ending])} ${summary}`.trim(),
    listing: { taskIds: [] },
    suggestions: [...(changes.length > 0 ? [t(undoText)] : []), ...firstSuggestions(principal)].slice(0, 3),
  });
}

/** Ends the person's turns whose lease expired. It runs on their next request, since it needs their rights. */
export async function recoverAbandonedTurns(principal: Principal, deps: ChatDeps): Promise<void> {
  for (const row of await deps.turns.abandoned(principal.person.id)) {
    const [previous] = row.exposure ? [] : await deps.turns.between(row.thread_id, row.position - 1, row.position);
    const taint = row.exposure ?? previous?.exposure ?? { personalTasks: false, othersWords: false };
    await endUnfinishedTurn({ ...row, taint }, 'interrupted', principal, deps);
  }
}
