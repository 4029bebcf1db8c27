import { invalidInput } from '../../../../core/src/api/errors.ts';
import type { TaskMove } from '../../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import type { Target } from '../service.ts';
import { positionsAfter } from '../store/task-positions.ts';
import { checkReferences } from './references.ts';
import type { TaskTransaction } from './transaction.ts';
import { saveEdit } from './update.ts';

/** A new place is not an edit: it has no journal entry and no new version, so it gets in the way of no other write. */
export async function placeTask(tx: TaskTransaction, task: TaskRecord, previous?: TaskRecord): Promise<TaskRecord> {
  const positions = await positionsAfter(tx.store, task, previous);
  for (const [{ id }, position] of positions) {
    await tx.store.db.updateTable('tasks').set({ position }).where('id', '=', id).execute();
  }
  await tx.recordInFeed([...positions.keys()].map(({ id }) => ({ spaceId: task.spaceId, kind: 'task', itemId: id })));
  return { ...task, position: positions.get(task) as string };
}

/** A task in the trash still marks a place, so a move succeeds when someone has just deleted its neighbour. */
export async function moveTask(
  tx: TaskTransaction,
  { id, afterId, sectionId }: Target & TaskMove,
): Promise<TaskRecord> {
  const task = await tx.liveTask(id);
  if (afterId === id) throw invalidInput('afterId: a task cannot follow itself');
  const previous = afterId === null ? undefined : await tx.findTask(afterId);
  if (afterId !== null && previous?.spaceId !== task.spaceId) {
    throw invalidInput(msg("afterId: the task's space has no task {afterId}", { afterId }));
  }
  if (sectionId === undefined || sectionId === task.sectionId) return placeTask(tx, task, previous);
  await checkReferences(tx, task, { ...task, sectionId });
  // A new section is an edit. Its entry has the old place too, so that an undo can put the task back there.
  const after = { ...(await placeTask(tx, task, previous)), sectionId };
  return saveEdit(tx, 'updated', { before: task, after });
}
