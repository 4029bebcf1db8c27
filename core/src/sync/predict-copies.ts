import type { ProjectCopy, Task } from '../api/schemas/tasks.ts';
import { copyOf } from '../tasks/copy.ts';
import { byPosition } from '../tasks/position.ts';
import { addProject, sectionsOf } from './predict-projects.ts';
import { moveTask, withSubtasks } from './predict-tasks.ts';
import { everything, type Prediction } from './prediction.ts';

/** Links among the tasks become links among the copies. The first task gets the first id. */
function addCopies(prediction: Prediction, tasks: readonly Task[], shiftDays?: number): void {
  const ids = new Map(tasks.map((task) => [task.id, prediction.nextId()]));
  const copyId = (id: number): number => ids.get(id) ?? id;
  for (const task of tasks.toSorted(byPosition)) {
    const copy = copyOf(task, '', prediction.editor, shiftDays);
    const links = { parentId: task.parentId && copyId(task.parentId), blockedBy: task.blockedBy.map(copyId) };
    prediction.add('tasks', { ...copy, ...links, can: everything }, copyId(task.id), task.id);
  }
}

export function duplicateTask(prediction: Prediction, id: number): void {
  const task = prediction.find('tasks', id);
  if (!task) return;
  addCopies(prediction, withSubtasks(prediction, task));
  moveTask(prediction, prediction.context.newId, { afterId: id });
}

export function duplicateProject(prediction: Prediction, id: number, { name, shiftDays }: ProjectCopy): void {
  const original = prediction.find('projects', id);
  if (!original) return;
  const { id: projectId } = addProject(prediction, original.spaceId, name, original.boardColumns);
  const sectionIds = new Map<number | null, number>(
    sectionsOf(prediction, id).map((section) => [
      section.id,
      prediction.add('sections', { ...section, projectId }, prediction.nextId(), section.id).id,
    ]),
  );
  const own = prediction.tasksWhere((task) => task.projectId === id && task.deletedAt === null);
  const tasks = new Map(own.flatMap((task) => withSubtasks(prediction, task)).map((task) => [task.id, task]));
  const placed = [...tasks.values()].map((task) => ({
    ...task,
    projectId,
    sectionId: sectionIds.get(task.sectionId) ?? null,
    parentId: tasks.has(task.parentId ?? 0) ? task.parentId : null,
  }));
  addCopies(prediction, placed, shiftDays);
}
