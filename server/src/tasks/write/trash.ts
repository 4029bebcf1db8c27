import { notFound } from '../../../../core/src/api/errors.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { requireOwnership } from '../access.ts';
import type { Target } from '../service.ts';
import { selectProjects } from '../store/project-rows.ts';
import { selectSections } from '../store/section-rows.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import { checkVersion } from './bulk.ts';
import { newUnitId, type TaskTransaction } from './transaction.ts';

/** The task, and the subtasks that enter or leave the trash with it. */
async function withSubtasks(tx: TaskTransaction, task: TaskRecord): Promise<TaskRecord[]> {
  const below = (await subtaskLevels(tx.store, [task])).flat();
  return [task, ...below.filter((subtask) => subtask.deletedAt === task.deletedAt)];
}

export async function trashTask(tx: TaskTransaction, { id, version }: Target): Promise<TaskRecord> {
  const task = await tx.findTask(id);
  // Already deleted with its parent, earlier in this request.
  if (task?.deletedAt === tx.now) return task;
  if (task?.deletedAt !== null) throw notFound('Task', id);
  checkVersion(task, version);
  const tasks = await withSubtasks(tx, task);
  // Check each, or you could delete a teammate's task by making it your subtask.
  for (const each of tasks) {
    requireOwnership(
      tx.principal,
      each,
      each === task
        ? msg('delete task {id}', { id })
        : msg('delete subtask {subtaskId} of task {id}', { subtaskId: each.id, id }),
    );
  }
  const unitId = newUnitId();
  const [saved] = await tx.save(
    tasks.map((before) => ({ action: 'deleted', unitId, before, after: { ...before, deletedAt: tx.now } })),
  );
  return saved as TaskRecord;
}

/** A task comes back without a parent that is still in the trash, or a project or section that is gone. */
export async function restoreTask(tx: TaskTransaction, { id }: Target): Promise<TaskRecord> {
  const task = await tx.findTask(id);
  if (!task) throw notFound('Task', id);
  if (task.deletedAt === null) return task;
  requireOwnership(tx.principal, task, msg('restore task {id}', { id }));
  const parent = task.parentId === null ? undefined : await tx.findTask(task.parentId);
  const parentId = parent?.deletedAt === null ? parent.id : null;
  const projects = await selectProjects(tx.store, [task.spaceId]);
  const tasks = await withSubtasks(tx, task);
  const sections = await selectSections(tx.store, [
    ...new Set(tasks.flatMap((each) => (each.sectionId && each.projectId) || [])),
  ]);
  const unitId = newUnitId();
  const [saved] = await tx.save(
    tasks.map((before) => ({
      action: 'restored',
      unitId,
      before,
      after: {
        ...before,
        deletedAt: null,
        parentId: before === task ? parentId : before.parentId,
        projectId: projects.find((project) => project.id === before.projectId)?.id ?? null,
        sectionId: sections.find((section) => section.id === before.sectionId)?.id ?? null,
      },
    })),
  );
  return saved as TaskRecord;
}
