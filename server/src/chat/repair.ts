import type { Principal } from '../../../core/src/api/rights.ts';
import { firstSuggestions } from '../agent/suggestions.ts';
import { tellOf } from '../agent/wording.ts';
import { noteTaskShown } from '../tools/taint.ts';
import type { ChatParts } from './parts.ts';
import type { EndedTurn } from './turn-store.ts';

const openings = {
  stopped: 'Stopped.',
  failed: 'I could not finish.',
  interrupted: 'I was interrupted.',
};

/** Ends an unfinished turn, with a reply that lists the changes found in the journal. */
export async function endEarly(
  turn: Pick<EndedTurn, 'id' | 'steps' | 'exposure' | 'reply'>,
  ending: keyof typeof openings,
  principal: Principal,
  { tasks, turns }: ChatParts,
): Promise<void> {
  const batches = turn.steps.length > 0 ? await tasks.changesIn(principal, [turn.id]) : undefined;
  const changes = batches?.get(turn.id) ?? [];
  for (const { task } of changes) if (task) noteTaskShown(turn.exposure, principal, task);
  // Chat-only credentials cannot read the journal, so empty is inconclusive.
  const ifNone = principal.rights.includes('tasks:read') ? 'Nothing was changed.' : '';
  const account = changes.length > 0 ? `This was done first: ${tellOf(changes)}` : ifNone;
  await turns.end({
    ...turn,
    ending,
    reply: `${turn.reply}\n\n${openings[ending]} ${account}`.trim(),
    listing: { taskIds: [] },
    suggestions: [...(changes.length > 0 ? ['Undo that'] : []), ...firstSuggestions(principal)].slice(0, 3),
  });
}

/** Ends the person's turns whose lease expired. It runs on their next request, since it needs their rights. */
export async function repairAbandoned(principal: Principal, parts: ChatParts): Promise<void> {
  for (const row of await parts.turns.abandoned(principal.person.id)) {
    const [previous] = row.exposure ? [] : await parts.turns.between(row.thread_id, row.position - 1, row.position);
    const exposure = row.exposure ?? previous?.exposure ?? { personalTasks: false, othersWords: false };
    await endEarly({ ...row, exposure }, 'interrupted', principal, parts);
  }
}
