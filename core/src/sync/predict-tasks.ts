import type { NewTask, Task, TaskEdit, TaskMove } from '../api/schemas/tasks.ts';
import { dependencyCycle, leadsTo } from '../tasks/dependencies.ts';
import { followNextDate, nextDate, skipDate } from '../tasks/next-date.ts';
import { applyPatch, blankTask, sectionOfSubtask, toPatch } from '../tasks/patch.ts';
import { placeAmong } from '../tasks/position.ts';
import { isOpen } from '../tasks/status.ts';
import { everything, type Prediction } from './prediction.ts';

export function createTask(prediction: Prediction, { uid = '', ...fields }: NewTask): void {
  const parent = prediction.find('tasks', fields.parentId);
  const home = parent ?? prediction.find('projects', fields.projectId);
  const spaceId = fields.spaceId ?? home?.spaceId ?? prediction.personalSpaceId;
  const { remindAt, announceAt, ...blank } = blankTask(uid, spaceId, prediction.editor);
  const { projectId = null, sectionId = null } = parent?.spaceId === spaceId ? parent : {};
  prediction.add('tasks', {
    ...applyPatch({ ...blank, projectId, sectionId }, fields, prediction.editor),
    can: everything,
  });
}

/** Only the server knows whether another assignee is in the new space. They are kept until it answers. */
function movedTo(prediction: Prediction, task: Task, spaceId: string): Task {
  if (spaceId === task.spaceId) return task;
  const keepsAssignee = spaceId !== prediction.personalSpaceId || task.assigneeId === prediction.context.me.id;
  return { ...task, spaceId, projectId: null, sectionId: null, assigneeId: keepsAssignee ? task.assigneeId : null };
}

function moveSubtasks(prediction: Prediction, before: Task, after: Task): void {
  const { spaceId, projectId } = after;
  const changesSpace = spaceId !== before.spaceId;
  if (!changesSpace && projectId === before.projectId && after.sectionId === before.sectionId) return;
  for (const subtask of prediction.below(before)) {
    if (!changesSpace && subtask.projectId !== before.projectId) continue;
    const sectionId = sectionOfSubtask(subtask, before, after);
    prediction.set('tasks', subtask, { ...movedTo(prediction, subtask, spaceId), projectId, sectionId });
  }
}

function withBlockers(prediction: Prediction): Task[] {
  return prediction.tasksWhere((task) => task.blockedBy.length > 0);
}

function cutLinksBetweenSpaces(prediction: Prediction): void {
  const waiting = withBlockers(prediction);
  const blockerIds = new Set(waiting.flatMap((task) => task.blockedBy));
  const spaceIds = new Map(
    prediction.tasksWhere(({ id }) => blockerIds.has(id)).map((task) => [task.id, task.spaceId]),
  );
  for (const task of waiting) {
    const blockedBy = task.blockedBy.filter((id) => (spaceIds.get(id) ?? task.spaceId) === task.spaceId);
    prediction.set('tasks', task, { blockedBy });
  }
}

function checkNoCycle(prediction: Prediction, before: Task, after: Task): void {
  const added = after.blockedBy.filter((id) => !before.blockedBy.includes(id));
  if (added.length === 0) return;
  const blockers = new Map(withBlockers(prediction).map((task) => [task.id, task.blockedBy]));
  if (leadsTo(added, after.id, (id) => blockers.get(id))) throw dependencyCycle();
}

function reopenSubtasks(prediction: Prediction, task: Task, days: number): void {
  for (const subtask of prediction.below(task)) prediction.set('tasks', subtask, followNextDate(subtask, days));
}

export function updateTask(prediction: Prediction, { id, version, ...update }: TaskEdit): void {
  const before = prediction.find('tasks', id);
  if (!before) return;
  const { editor } = prediction;
  const patch = toPatch(before, update, editor.person.timeZone);
  const moved = movedTo(prediction, before, patch.spaceId ?? before.spaceId);
  const patched = applyPatch(moved === before ? before : { ...moved, parentId: null }, patch, editor);
  checkNoCycle(prediction, before, patched);
  const completes = patched.status === 'Completed' && before.status !== 'Completed';
  const next = completes ? nextDate(patched, editor.now) : undefined;
  prediction.set('tasks', before, next?.task ?? patched);
  moveSubtasks(prediction, before, patched);
  if (next) reopenSubtasks(prediction, before, next.days);
  if (moved !== before) cutLinksBetweenSpaces(prediction);
}

export function skipTask(prediction: Prediction, id: number): void {
  const before = prediction.find('tasks', id);
  if (!before) return;
  const { task, days } = skipDate(before, prediction.context.now);
  prediction.set('tasks', before, task);
  reopenSubtasks(prediction, before, days);
}

export function moveTask(prediction: Prediction, id: number, { afterId, sectionId }: TaskMove): void {
  if (sectionId !== undefined) updateTask(prediction, { id, sectionId });
  const task = prediction.find('tasks', id);
  const previous = prediction.find('tasks', afterId);
  if (!task || (afterId !== null && !previous)) return;
  const inSpace = prediction.tasksWhere(({ spaceId }) => spaceId === task.spaceId);
  for (const [row, position] of placeAmong(inSpace, task, previous)) prediction.set('tasks', row, { position });
}

export function withSubtasks(prediction: Prediction, task: Task): Task[] {
  return [task, ...prediction.below(task).filter((subtask) => subtask.deletedAt === task.deletedAt)];
}

export function trashTask(prediction: Prediction, id: number): void {
  const task = prediction.find('tasks', id);
  if (task?.deletedAt !== null) return;
  for (const each of withSubtasks(prediction, task))
    prediction.set('tasks', each, { deletedAt: prediction.context.now });
}

export function restoreTask(prediction: Prediction, id: number): void {
  const task = prediction.find('tasks', id);
  if (!task?.deletedAt) return;
  const parentId = prediction.find('tasks', task.parentId)?.deletedAt === null ? task.parentId : null;
  for (const each of withSubtasks(prediction, task)) {
    prediction.set('tasks', each, {
      deletedAt: null,
      projectId: prediction.find('projects', each.projectId)?.id ?? null,
      sectionId: prediction.find('sections', each.sectionId)?.id ?? null,
      parentId: each === task ? parentId : each.parentId,
    });
  }
}

/** The last step of every write: sets `blocked` on the tasks that it changed, and on those that wait for them. */
export function refreshBlocked(prediction: Prediction): void {
  const edited = new Map(prediction.editedTasks.map((task) => [task.id, task]));
  if (edited.size === 0) return;
  const { tasks } = prediction.context.rows;
  const waiting = tasks.filter((task) => task.blockedBy.some((id) => edited.has(id)) && !edited.has(task.id));
  const affected = [...edited.values(), ...waiting].filter((task) => task.blocked || task.blockedBy.length > 0);
  if (affected.length === 0) return;
  const all = [...prediction.tasksWhere(() => true), ...edited.values()];
  const openIds = new Set(all.filter(isOpen).map((task) => task.id));
  for (const task of affected) prediction.set('tasks', task, { blocked: task.blockedBy.some((id) => openIds.has(id)) });
}
