import type { AppError } from '../../../../core/src/api/errors.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { changedFields, type TaskRecord, type UndoField } from '../../../../core/src/tasks/fields.ts';
import { requireOwnership } from '../access.ts';
import { selectTasks } from '../store/task-rows.ts';
import { lineage } from '../store/task-tree.ts';
import { partKinds } from '../task-items.ts';
import type { Step, Work } from '../write/transaction.ts';
import { type Entry, journalOf, readEntries } from './entries.ts';
import { conflict } from './undo-conflicts.ts';

/** Whether the undo takes the task out of its space, and with it whatever anyone has added there since. */
function takesAway({ before, after }: Pick<Step, 'before' | 'after'>): boolean {
  return after.spaceId !== before.spaceId || (after.deletedAt !== null && before.deletedAt === null);
}

function actionOf({ before, after }: Pick<Step, 'before' | 'after'>, undone: Entry): Action {
  if (before.deletedAt !== after.deletedAt) return after.deletedAt === null ? 'restored' : 'deleted';
  const completesAgain = undone.undoOf !== null && after.status === 'Completed' && before.status !== 'Completed';
  return completesAgain ? 'completed' : 'updated';
}

/** When it went to the trash matters less than whether it is there. */
function editedSince(left: TaskRecord, current: TaskRecord): UndoField[] {
  return changedFields(left, current).filter((field) => field !== 'deletedAt' || !left.deletedAt || !current.deletedAt);
}

function editConflict({ id: taskId, title }: TaskRecord, fields: UndoField[]): AppError {
  return conflict(`the ${fields.join(', ')} of task ${taskId} ("${title}") changed since`, { taskId, fields });
}

function reverse(work: Work, entry: Entry, current: TaskRecord | undefined, unitId: string): Step {
  const left = entry.after as TaskRecord;
  const taskId = left.id;
  if (!current) throw conflict(`task ${taskId} has been moved to another space since`, { taskId });
  if (current.deletedAt !== null && left.deletedAt === null)
    throw conflict(`task ${taskId} has been deleted since`, { taskId });

  const earlier = entry.before ?? { ...left, deletedAt: work.now };
  const fields = changedFields(earlier, left);
  const after: TaskRecord = { ...current, ...Object.fromEntries(fields.map((field) => [field, earlier[field]])) };
  if (fields.includes('deletedAt') && after.deletedAt !== null) after.deletedAt = work.now;
  const revision = { before: current, after };

  const clashes = editedSince(left, current).filter((field) => takesAway(revision) || fields.includes(field));
  if (clashes.length > 0) throw editConflict(current, clashes);
  if (takesAway(revision) || fields.includes('deletedAt'))
    requireOwnership(work.principal, current, `undo this for task ${taskId}`);
  return { ...revision, action: actionOf(revision, entry), unitId, undoOf: entry.id };
}

/** A field may hold what the change left there because someone else has since chosen that value too. */
async function checkNotChosenAgain({ store, by }: Work, steps: readonly Step[]): Promise<void> {
  const byTask = new Map(steps.map((step) => [step.after.id, step]));
  const othersEdits = journalOf(store)
    .where('task_id', 'in', [...byTask.keys()])
    .where('id', '>', Math.min(...steps.map((step) => step.undoOf ?? 0)))
    .where('actor_id', '<>', by.actorId)
    .where('undo_of', 'is', null)
    .where('undone_at', 'is', null);
  for (const { id, before, after } of await readEntries(othersEdits)) {
    const step = after && byTask.get(after.id);
    if (!before || !step || id < (step.undoOf ?? 0)) continue;
    const edited = changedFields(before, after);
    const clashes = changedFields(step.before, step.after).filter((field) => edited.includes(field));
    if (clashes.length > 0) throw editConflict(step.before, clashes);
  }
}

/** Refuses to take a task away with comments or files that were added after the change. */
async function checkNothingAdded({ store: { db } }: Work, steps: readonly Step[]): Promise<void> {
  const leaving = new Map(steps.filter(takesAway).map((step) => [step.after.id, step.undoOf ?? 0]));
  if (leaving.size === 0) return;
  for (const kind of Object.values(partKinds)) {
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
      throw conflict(`task ${later.taskId} has a new ${kind.name.toLowerCase()} since`, { taskId: later.taskId });
  }
}

async function checkNoCycle(work: Work, { before, after }: Step): Promise<void> {
  if (after.parentId === null || after.parentId === before.parentId) return;
  if ((await lineage(work.store, after.spaceId, [after.parentId])).has(after.id)) {
    throw conflict(`task ${after.parentId} has become a subtask of task ${after.id} since`, { taskId: after.id });
  }
}

/** Puts back the fields that each entry changed, provided they still hold what it left there. */
export async function reverseTaskChanges(work: Work, entries: readonly Entry[], unitId: string): Promise<void> {
  const ids = entries.flatMap((entry) => entry.after?.id ?? []);
  const tasks = new Map((await selectTasks(work.store, work.lockedSpaceIds, 'id', ids)).map((task) => [task.id, task]));
  const steps = entries.map((entry) => reverse(work, entry, tasks.get(entry.after?.id ?? 0), unitId));
  await checkNotChosenAgain(work, steps);
  await checkNothingAdded(work, steps);
  await work.save(steps);
  for (const step of steps) await checkNoCycle(work, step);
}
