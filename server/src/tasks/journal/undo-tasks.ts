import type { AppError } from '../../../../core/src/api/errors.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { isAfter } from '../../../../core/src/dates/days.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { linksInCycles } from '../../../../core/src/tasks/dependencies.ts';
import { changedFields, type TaskRecord, type UndoField } from '../../../../core/src/tasks/fields.ts';
import { requireOwnership } from '../access.ts';
import { blockersInSpace } from '../store/task-blockers.ts';
import { selectTasks } from '../store/task-rows.ts';
import { ancestorsOf } from '../store/task-tree.ts';
import { itemKinds } from '../task-items.ts';
import type { TaskTransaction, TaskWrite } from '../write/transaction.ts';
import { type Entry, journalOf, readEntries } from './entries.ts';
import { conflict } from './undo-conflicts.ts';

/** Whether the undo deletes the task or moves it to another space, which would hide later additions too. */
function removesFromSpace({ before, after }: Pick<TaskWrite, 'before' | 'after'>): boolean {
  return after.spaceId !== before.spaceId || (after.deletedAt !== null && before.deletedAt === null);
}

function actionOf({ before, after }: Pick<TaskWrite, 'before' | 'after'>, undone: Entry): Action {
  if (before.deletedAt !== after.deletedAt) return after.deletedAt === null ? 'restored' : 'deleted';
  const completesAgain = undone.undoOf !== null && after.status === 'Completed' && before.status !== 'Completed';
  return completesAgain ? 'completed' : 'updated';
}

/** Ignores a difference in when it was deleted, if it is in the trash in both. */
function editedSince(recorded: TaskRecord, current: TaskRecord): UndoField[] {
  return changedFields(recorded, current).filter(
    (field) => field !== 'deletedAt' || !recorded.deletedAt || !current.deletedAt,
  );
}

function editConflict({ id: taskId, title }: TaskRecord, fields: UndoField[]): AppError {
  return conflict(
    msg('the {fields} of task {taskId} ("{title}") changed since', { fields: fields.join(', '), taskId, title }),
    { taskId, fields },
  );
}

/** Whether an earlier start or due date meets a later one of the other, and the start comes out after the due date. */
function mixesDates(earlier: TaskRecord, { before, after }: Pick<TaskWrite, 'before' | 'after'>): boolean {
  const { start, due, timeZone } = after;
  const isKnown = [earlier, before].some((task) => task.start === start && task.due === due);
  return !isKnown && start !== null && due !== null && isAfter(start, due, timeZone);
}

function reverse(tx: TaskTransaction, entry: Entry, current: TaskRecord | undefined, unitId: string): TaskWrite {
  const recorded = entry.after as TaskRecord;
  const taskId = recorded.id;
  if (!current) throw conflict(msg('task {taskId} has been moved to another space since', { taskId }), { taskId });
  if (current.deletedAt !== null && recorded.deletedAt === null)
    throw conflict(msg('task {taskId} has been deleted since', { taskId }), { taskId });

  const earlier = entry.before ?? { ...recorded, deletedAt: tx.now };
  const fields = changedFields(earlier, recorded);
  const after: TaskRecord = { ...current, ...Object.fromEntries(fields.map((field) => [field, earlier[field]])) };
  if (fields.includes('deletedAt') && after.deletedAt !== null) after.deletedAt = tx.now;
  if (current.position === recorded.position) after.position = earlier.position;
  const revision = { before: current, after };

  const clashes = editedSince(recorded, current).filter(
    (field) => removesFromSpace(revision) || fields.includes(field),
  );
  if (clashes.length > 0) throw editConflict(current, clashes);
  if (mixesDates(earlier, revision)) throw editConflict(current, [fields.includes('due') ? 'start' : 'due']);
  if (removesFromSpace(revision) || fields.includes('deletedAt'))
    requireOwnership(tx.principal, current, msg('undo this for task {taskId}', { taskId }));
  return { ...revision, action: actionOf(revision, entry), unitId, undoOf: entry.id };
}

/** Refuses if someone else has since set one of the fields, even to the same value. */
async function checkNotSetAgain({ store, origin }: TaskTransaction, writes: readonly TaskWrite[]): Promise<void> {
  const byTask = new Map(writes.map((write) => [write.after.id, write]));
  const othersEdits = journalOf(store)
    .where('task_id', 'in', [...byTask.keys()])
    .where('id', '>', Math.min(...writes.map((write) => write.undoOf ?? 0)))
    .where('actor_id', '<>', origin.actorId)
    .where('undo_of', 'is', null)
    .where('undone_at', 'is', null);
  for (const { id, before, after } of await readEntries(othersEdits)) {
    const write = after && byTask.get(after.id);
    if (!before || !write || id < (write.undoOf ?? 0)) continue;
    const edited = changedFields(before, after);
    const clashes = changedFields(write.before, write.after).filter((field) => edited.includes(field));
    if (clashes.length > 0) throw editConflict(write.before, clashes);
  }
}

/** Refuses to remove a task that got comments or files after the change. */
async function checkNothingAdded({ store: { db } }: TaskTransaction, writes: readonly TaskWrite[]): Promise<void> {
  const leaving = new Map(writes.filter(removesFromSpace).map((write) => [write.after.id, write.undoOf ?? 0]));
  if (leaving.size === 0) return;
  for (const kind of Object.values(itemKinds)) {
    const additions = await db
      .selectFrom('journal')
      .select(['id', 'task_id as taskId'])
      .where('task_id', 'in', [...leaving.keys()])
      .where('action', '=', kind.added)
      .where('item_id', 'in', db.selectFrom(kind.table).select('id').where('deleted_at', 'is', null))
      .$narrowType<{ taskId: number }>()
      .execute();
    const later = additions.find(({ id, taskId }) => id > (leaving.get(taskId) ?? 0));
    if (later)
      throw conflict(
        msg('task {taskId} has a new {kind, select, Comment {comment} other {attachment}} since', {
          taskId: later.taskId,
          kind: kind.name,
        }),
        { taskId: later.taskId },
      );
  }
}

async function checkNoCycle(tx: TaskTransaction, { before, after }: TaskWrite): Promise<void> {
  if (after.parentId === null || after.parentId === before.parentId) return;
  if ((await ancestorsOf(tx.store, after.spaceId, [after.parentId])).has(after.id)) {
    throw conflict(
      msg('task {parentId} has become a subtask of task {id} since', { parentId: after.parentId, id: after.id }),
      { taskId: after.id },
    );
  }
}

async function checkNoDependencyCycle(tx: TaskTransaction, writes: readonly TaskWrite[]): Promise<void> {
  const relinked = writes.filter(({ before, after }) => after.blockedBy.some((id) => !before.blockedBy.includes(id)));
  for (const spaceId of new Set(relinked.map(({ after }) => after.spaceId))) {
    const [taskId] = linksInCycles(await blockersInSpace(tx.store, spaceId))[0] ?? [];
    if (taskId) throw conflict(msg('task {taskId} would wait for itself', { taskId }), { taskId });
  }
}

/** Puts back the fields that each entry changed, unless they have changed again. */
export async function reverseTaskChanges(
  tx: TaskTransaction,
  entries: readonly Entry[],
  unitId: string,
): Promise<void> {
  const ids = entries.flatMap((entry) => entry.after?.id ?? []);
  const tasks = new Map((await selectTasks(tx.store, tx.lockedSpaceIds, 'id', ids)).map((task) => [task.id, task]));
  const writes = entries.map((entry) => reverse(tx, entry, tasks.get(entry.after?.id ?? 0), unitId));
  const editedAgain = writes.filter(({ before }, index) => before.version !== entries[index]?.after?.version);
  if (editedAgain.length > 0) await checkNotSetAgain(tx, editedAgain);
  await checkNothingAdded(tx, writes);
  await tx.save(writes);
  for (const write of writes) await checkNoCycle(tx, write);
  await checkNoDependencyCycle(tx, writes);
}
