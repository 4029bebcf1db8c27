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

/** Ends a turn that was cut short, with a reply that says what the journal holds for it. */
export async function endEarly(
  turn: Pick<EndedTurn, 'id' | 'steps' | 'exposure' | 'reply'>,
  ending: keyof typeof openings,
  principal: Principal,
  { tasks, turns }: ChatParts,
): Promise<void> {
  const batches = turn.steps.length > 0 ? await tasks.changesIn(principal, [turn.id]) : undefined;
  const changes = batches?.get(turn.id) ?? [];
  for (const { task } of changes) if (task) noteTaskShown(turn.exposure, principal, task);
  // The journal shows nothing to a credential that is for chat alone, which is not to say that it holds nothing.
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

/** Ends the person's turns whose server has died. It is done when they next look, since it takes their rights. */
export async function repairAbandoned(principal: Principal, parts: ChatParts): Promise<void> {
  for (const row of await parts.turns.abandoned(principal.person.id)) {
    const [previous] = row.exposure ? [] : await parts.turns.between(row.thread_id, row.position - 1, row.position);
    const exposure = row.exposure ?? previous?.exposure ?? { personalTasks: false, othersWords: false };
    await endEarly({ ...row, exposure }, 'interrupted', principal, parts);
  }
}
