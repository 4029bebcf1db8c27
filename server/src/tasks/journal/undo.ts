import { AppError, forbidden, notFound } from '../../../../core/src/api/errors.ts';
import type { ChangeId, UndoResult } from '../../../../core/src/api/schemas/tasks.ts';
import { spaceIdsOf } from '../access.ts';
import { forKeys } from '../store/bulk.ts';
import { newUnitId, type Work } from '../write/transaction.ts';
import { type Entry, type JournalQuery, journalOf, readNewest } from './entries.ts';
import { checkIntegrity, conflict } from './undo-conflicts.ts';
import { reverseItemChange } from './undo-items.ts';
import { reverseTaskChanges } from './undo-tasks.ts';

const entriesPerPass = 500;

/** The entries that an id stands for: a whole batch, or one change with those it carried along. */
async function entriesNamed({ store, principal }: Work, id: ChangeId): Promise<JournalQuery> {
  const journal = journalOf(store);
  const named = journal.where(typeof id === 'number' ? 'id' : 'batch_id', '=', id);
  const [entry] = await readNewest(store, named.where('space_id', 'in', spaceIdsOf(principal)), 1);
  if (!entry) throw notFound('Change', id);
  if (entry.actorId !== principal.person.id) throw forbidden('Only the person who made a change may undo it.');
  const batch = journal.where('batch_id', '=', entry.batchId).where('actor_id', '=', entry.actorId);
  return typeof id === 'number' ? batch.where('unit_id', '=', entry.unitId) : batch;
}

async function lockSpacesOf(work: Work, entries: JournalQuery): Promise<void> {
  const places = await entries.clearSelect().select(['space_id', 'left_space_id']).distinct().execute();
  const spaceIds = places.flatMap((place) => [place.space_id, place.left_space_id ?? place.space_id]);
  await work.lockSpaces([], spaceIds);
  if (spaceIds.some((spaceId) => !work.lockedSpaceIds.includes(spaceId))) {
    throw conflict('it touched a space that you are no longer in');
  }
}

/** Splits entries into runs that can be reversed at once: changes to different tasks, or one change to an item. */
function* runsOf(entries: readonly Entry[]): Generator<Entry[]> {
  let run: Entry[] = [];
  const taskIds = new Set<number | undefined>();
  for (const entry of entries) {
    if (run.length > 0 && (entry.item || run[0]?.item || taskIds.has(entry.after?.id))) {
      yield run;
      run = [];
      taskIds.clear();
    }
    run.push(entry);
    taskIds.add(entry.after?.id);
  }
  if (run.length > 0) yield run;
}

/** Undoing an undo puts the change before it back in force, and so on down the chain. */
async function markUndone({ store: { db }, now }: Work, entries: readonly Entry[]): Promise<void> {
  let ids = entries.map((entry) => entry.id);
  for (let isUndone = true; ids.length > 0; isUndone = !isUndone) {
    const rows = await forKeys(ids, async (chunk) => {
      await db
        .updateTable('journal')
        .set({ undone_at: isUndone ? now : null })
        .where('id', 'in', chunk)
        .execute();
      return db.selectFrom('journal').select('undo_of').where('id', 'in', chunk).execute();
    });
    ids = rows.flatMap((row) => row.undo_of ?? []);
  }
}

/** Reverses the entries newest first, with new entries of its own. Any conflict takes the whole undo back. */
export async function undo(work: Work, id: ChangeId): Promise<UndoResult> {
  const named = await entriesNamed(work, id);
  await lockSpacesOf(work, named);
  const standing = named.where('undone_at', 'is', null);
  const unitId = newUnitId();
  let undone = 0;
  let entries = await readNewest(work.store, standing, entriesPerPass);
  while (entries.length > 0) {
    for (const run of runsOf(entries)) {
      const [first] = run;
      await (first?.item ? reverseItemChange(work, first, first.item, unitId) : reverseTaskChanges(work, run, unitId));
    }
    await markUndone(work, entries);
    undone += entries.length;
    entries = await readNewest(work.store, standing, entriesPerPass, entries.at(-1)?.id);
  }
  if (undone === 0) throw new AppError('conflict', 'AlreadyUndone', 'This has been undone already.');
  await checkIntegrity(work, unitId);
  return { changeId: work.by.batchId, undone };
}
