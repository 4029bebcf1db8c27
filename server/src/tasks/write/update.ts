import { AppError } from '../../../../core/src/api/errors.ts';
import { changedFields, type TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { advanceRepeat, applyPatch, toPatch } from '../../../../core/src/tasks/patch.ts';
import { ownSpace, requireOwnership } from '../access.ts';
import { journalOf, readNewest } from '../journal/entries.ts';
import type { Edit } from '../service.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import { checkVersion } from './bulk.ts';
import { checkReferences, isMember } from './references.ts';
import { newUnitId, type TaskTransaction, type TaskWrite } from './transaction.ts';

const entriesSearched = 500;

/** Clears the project, and the assignee unless they are in the new space too. */
async function moveToSpace(tx: TaskTransaction, task: TaskRecord, spaceId: string): Promise<TaskRecord> {
  requireOwnership(tx.principal, task, `move task ${task.id} out of its space`);
  const keepsAssignee = task.assigneeId !== null && (await isMember(tx, spaceId, task.assigneeId));
  return { ...task, spaceId, projectId: null, assigneeId: keepsAssignee ? task.assigneeId : null };
}

/** Subtasks follow their task to another space, and to another project if they shared the old one. */
async function moveSubtasks(tx: TaskTransaction, before: TaskRecord, after: TaskRecord): Promise<TaskWrite[]> {
  const moves = before.spaceId !== after.spaceId;
  if (!moves && before.projectId === after.projectId) return [];
  const writes: TaskWrite[] = [];
  for (const subtask of (await subtaskLevels(tx.store, before)).flat()) {
    if (!moves && subtask.projectId !== before.projectId) continue;
    const moved = moves ? await moveToSpace(tx, subtask, after.spaceId) : subtask;
    writes.push({ action: 'updated', before: subtask, after: { ...moved, projectId: after.projectId } });
  }
  return writes;
}

/** Refuses to complete a repeating task again for a date that is already done. A date that only moved is still open. */
async function checkNotCompletedSince(
  { store }: TaskTransaction,
  task: TaskRecord,
  seenDue: string | undefined,
): Promise<void> {
  if (seenDue === undefined || task.repeat === null || task.due === seenDue) return;
  const inForce = journalOf(store)
    .where('task_id', '=', task.id)
    .where('undone_at', 'is', null)
    .where('undo_of', 'is', null);
  const entries = await readNewest(store, inForce, entriesSearched);
  const since = entries.slice(0, entries.findIndex(({ before }) => before?.due === seenDue) + 1);
  if (!since.some(({ action }) => action === 'completed')) return;
  throw new AppError(
    'conflict',
    'AlreadyCompleted',
    'That date had already been completed, so the next one stays open.',
  );
}

export async function updateTask(tx: TaskTransaction, { id, version, moveDue, ...update }: Edit): Promise<TaskRecord> {
  const before = await tx.liveTask(id);
  checkVersion(before, version);
  if (update.status === 'Completed') await checkNotCompletedSince(tx, before, update.seenDue);
  const due = (before.due && moveDue?.(before.due)) ?? update.due;
  const patch = toPatch(before, { ...update, due }, tx.principal.person.timeZone);
  const space = ownSpace(tx.principal, patch.spaceId ?? before.spaceId);
  const placed =
    space.id === before.spaceId ? before : { ...(await moveToSpace(tx, before, space.id)), parentId: null };
  const patched = applyPatch(placed, patch, { person: tx.principal.person, now: tx.now });
  if (changedFields(before, patched).length === 0) return before;
  await checkReferences(tx, before, patched);

  const completes = patched.status === 'Completed' && before.status !== 'Completed';
  const after = completes ? advanceRepeat(patched, tx.now) : patched;
  const writes: TaskWrite[] = [
    { action: completes ? 'completed' : 'updated', before, after },
    ...(await moveSubtasks(tx, before, after)),
  ];
  const unitId = newUnitId();
  const [saved] = await tx.save(writes.map((write) => ({ ...write, unitId })));
  return saved as TaskRecord;
}
