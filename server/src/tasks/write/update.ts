import { AppError } from '../../../../core/src/api/errors.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { changedFields, type TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { followNextDate, nextDate, skipDate } from '../../../../core/src/tasks/next-date.ts';
import { applyPatch, sectionOfSubtask, startFor, toPatch } from '../../../../core/src/tasks/patch.ts';
import { ownSpace, requireOwnership } from '../access.ts';
import { journalOf, readNewest } from '../journal/entries.ts';
import type { Edit, Target } from '../service.ts';
import { dependentIds } from '../store/task-blockers.ts';
import { type Revision, selectTasks } from '../store/task-rows.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import { checkVersion } from './bulk.ts';
import { checkReferences, isMember } from './references.ts';
import { newUnitId, type TaskTransaction } from './transaction.ts';

const entriesSearched = 500;

/** Clears the project, and the assignee unless they are in the new space too. */
async function moveToSpace(tx: TaskTransaction, task: TaskRecord, spaceId: string): Promise<TaskRecord> {
  requireOwnership(tx.principal, task, msg('move task {id} out of its space', { id: task.id }));
  const keepsAssignee = task.assigneeId !== null && (await isMember(tx, spaceId, task.assigneeId));
  return { ...task, spaceId, projectId: null, sectionId: null, assigneeId: keepsAssignee ? task.assigneeId : null };
}

/**
 * Subtasks follow their task to another space, and to another project or section if they shared the old one. They also
 * follow it to its next date, if it has moved on by `days`.
 */
async function reviseSubtasks(tx: TaskTransaction, { before, after }: Revision, days?: number): Promise<Revision[]> {
  const changesSpace = before.spaceId !== after.spaceId;
  const changesProject = before.projectId !== after.projectId;
  const changesSection = before.sectionId !== after.sectionId;
  if (!changesSpace && !changesProject && !changesSection && days === undefined) return [];
  const revisions: Revision[] = [];
  for (const subtask of (await subtaskLevels(tx.store, [before])).flat()) {
    let revised = changesSpace ? await moveToSpace(tx, subtask, after.spaceId) : subtask;
    if (changesSpace || subtask.projectId === before.projectId) {
      revised = { ...revised, projectId: after.projectId, sectionId: sectionOfSubtask(subtask, before, after) };
    }
    if (days !== undefined) revised = followNextDate(revised, days);
    if (changedFields(subtask, revised).length > 0) revisions.push({ before: subtask, after: revised });
  }
  return revisions;
}

/** Tasks that leave a space stop waiting for those that stay, and the other way round. Links among them are kept. */
async function cutLinks(tx: TaskTransaction, spaceId: string, leaving: readonly Revision[]): Promise<Revision[]> {
  const ids = new Set(leaving.map(({ before }) => before.id));
  const stayingIds = (await dependentIds(tx.store, [...ids])).filter((id) => !ids.has(id));
  const staying = await selectTasks(tx.store, [spaceId], 'id', stayingIds);
  const without = (task: TaskRecord, isCut: (id: number) => boolean): TaskRecord => ({
    ...task,
    blockedBy: task.blockedBy.filter((id) => !isCut(id)),
  });
  return [
    ...leaving.map(({ before, after }) => ({
      before,
      after: without(after, (id) => !ids.has(id) && before.blockedBy.includes(id)),
    })),
    ...staying.map((before) => ({ before, after: without(before, (id) => ids.has(id)) })),
  ];
}

/** Saves an edit together with what it does to other tasks, to be undone as one. */
export async function saveEdit(
  tx: TaskTransaction,
  action: Action,
  edit: Revision,
  days?: number,
): Promise<TaskRecord> {
  const { spaceId } = edit.before;
  const family = [edit, ...(await reviseSubtasks(tx, edit, days))];
  const revisions = edit.after.spaceId === spaceId ? family : await cutLinks(tx, spaceId, family);
  const unitId = newUnitId();
  const [saved] = await tx.save(
    revisions.map((revision, index) => ({ ...revision, unitId, action: index === 0 ? action : 'updated' })),
  );
  return saved as TaskRecord;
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
    msg('That date had already been completed, so the next one stays open.'),
  );
}

export async function updateTask(tx: TaskTransaction, { id, version, moveDue, ...update }: Edit): Promise<TaskRecord> {
  const before = await tx.liveTask(id);
  checkVersion(before, version);
  if (update.status === 'Completed') await checkNotCompletedSince(tx, before, update.seenDue);
  const { timeZone } = tx.principal.person;
  const due = (before.due && moveDue?.(before.due)) ?? update.due;
  const start = moveDue && due && update.start === undefined ? startFor(before, due, timeZone) : update.start;
  const patch = toPatch(before, { ...update, start, due }, timeZone);
  const space = ownSpace(tx.principal, patch.spaceId ?? before.spaceId);
  const placed =
    space.id === before.spaceId ? before : { ...(await moveToSpace(tx, before, space.id)), parentId: null };
  const patched = applyPatch(placed, patch, tx.editor);
  if (changedFields(before, patched).length === 0) return before;
  await checkReferences(tx, before, patched);

  const completes = patched.status === 'Completed' && before.status !== 'Completed';
  const next = completes ? nextDate(patched, tx.now) : undefined;
  return saveEdit(tx, completes ? 'completed' : 'updated', { before, after: next?.task ?? patched }, next?.days);
}

export async function skipTask(tx: TaskTransaction, { id }: Target): Promise<TaskRecord> {
  const before = await tx.liveTask(id);
  const { task: after, days } = skipDate(before, tx.now);
  return saveEdit(tx, 'skipped', { before, after }, days);
}
