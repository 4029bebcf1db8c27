import { AppError, forbidden, notFound } from '../../../../core/src/api/errors.ts';
import type { ChangeId, UndoResult } from '../../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { spaceIdsOf } from '../access.ts';
import { chunksOf } from '../store/bulk.ts';
import { newUnitId, type TaskTransaction } from '../write/transaction.ts';
import { type Entry, type JournalQuery, journalOf, readEntries, readNewest } from './entries.ts';
import { checkIntegrity, conflict } from './undo-conflicts.ts';
import { reverseItemChange } from './undo-items.ts';
import { reverseTaskChanges } from './undo-tasks.ts';

/** Called after each pass of an undo that takes several. */
export type UndoProgress = (done: number, total: number) => void;

/** The entries of a whole batch, or of one change together with the rest of its unit. */
async function entriesFor({ store, principal }: TaskTransaction, id: ChangeId): Promise<JournalQuery> {
  const journal = journalOf(store);
  const named = journal.where(typeof id === 'number' ? 'id' : 'batch_id', '=', id);
  const [entry] = await readNewest(store, named.where('space_id', 'in', spaceIdsOf(principal)), 1);
  if (!entry) throw notFound('Change', id);
  if (entry.actorId !== principal.person.id) throw forbidden(msg('Only the person who made a change may undo it.'));
  const batch = journal.where('batch_id', '=', entry.batchId).where('actor_id', '=', entry.actorId);
  return typeof id === 'number' ? batch.where('unit_id', '=', entry.unitId) : batch;
}

async function lockSpacesOf(tx: TaskTransaction, entries: JournalQuery): Promise<void> {
  const places = await entries.clearSelect().select(['space_id', 'left_space_id']).distinct().execute();
  const spaceIds = places.flatMap((place) => [place.space_id, place.left_space_id ?? place.space_id]);
  await tx.lockSpaces([], spaceIds);
  if (spaceIds.some((spaceId) => !tx.lockedSpaceIds.includes(spaceId))) {
    throw conflict(msg('it touched a space that you are no longer in'));
  }
}

/** Splits entries into batches that can be reversed at once: changes to different tasks, or one change to an item. */
function* batchesOf(entries: readonly Entry[]): Generator<Entry[]> {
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

/** Undoing an undo marks the original change as not undone, and so on down the chain. */
async function markUndone({ store: { db }, now }: TaskTransaction, entries: readonly Entry[]): Promise<void> {
  const mark = (ids: number[], isUndone: boolean): Promise<unknown> =>
    db
      .updateTable('journal')
      .set({ undone_at: isUndone ? now : null })
      .where('id', 'in', ids)
      .execute();
  await mark(
    entries.map((entry) => entry.id),
    true,
  );
  let ids = entries.flatMap((entry) => entry.undoOf ?? []);
  for (let isUndone = false; ids.length > 0; isUndone = !isUndone) {
    await mark(ids, isUndone);
    const rows = await db.selectFrom('journal').select('undo_of').where('id', 'in', ids).execute();
    ids = rows.flatMap((row) => row.undo_of ?? []);
  }
}

/** Reverses the entries newest first, with new entries of its own. A conflict rolls the whole undo back. */
export async function undo(tx: TaskTransaction, id: ChangeId, report: UndoProgress): Promise<UndoResult> {
  const named = await entriesFor(tx, id);
  await lockSpacesOf(tx, named);
  const inForce = await named.clearSelect().select('id').where('undone_at', 'is', null).orderBy('id', 'desc').execute();
  if (inForce.length === 0) throw new AppError('conflict', 'AlreadyUndone', msg('This has been undone already.'));
  const unitId = newUnitId();
  let undone = 0;
  for (const ids of chunksOf(inForce.map((entry) => entry.id))) {
    const entries = await readEntries(journalOf(tx.store).where('id', 'in', ids).orderBy('id', 'desc'));
    for (const run of batchesOf(entries)) {
      const [first] = run;
      await (first?.item ? reverseItemChange(tx, first, first.item, unitId) : reverseTaskChanges(tx, run, unitId));
    }
    await markUndone(tx, entries);
    undone += entries.length;
    if (undone < inForce.length) report(undone, inForce.length);
  }
  await checkIntegrity(tx, unitId);
  return { changeId: tx.origin.batchId, undone };
}
