import { notFound } from '../../../../core/src/api/errors.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { requireOwnership } from '../access.ts';
import type { Target } from '../service.ts';
import { selectProjects } from '../store/project-rows.ts';
import { levelsBelow } from '../store/task-tree.ts';
import { checkVersion } from './bulk.ts';
import { newUnitId, type Work } from './transaction.ts';

/** The task, and those below it that went, or will go, to the trash together with it. */
async function withCompanions(work: Work, task: TaskRecord): Promise<TaskRecord[]> {
  const below = (await levelsBelow(work.store, task)).flat();
  return [task, ...below.filter((subtask) => subtask.deletedAt === task.deletedAt)];
}

export async function trashTask(work: Work, { id, version }: Target): Promise<TaskRecord> {
  const task = await work.findTask(id);
  // It went with its parent, earlier in this very request.
  if (task?.deletedAt === work.now) return task;
  if (task?.deletedAt !== null) throw notFound('Task', id);
  checkVersion(task, version);
  const tasks = await withCompanions(work, task);
  // Each one, or putting a teammate's task under your own would let you delete it.
  for (const each of tasks) {
    requireOwnership(
      work.principal,
      each,
      each === task ? `delete task ${id}` : `delete subtask ${each.id} of task ${id}`,
    );
  }
  const unitId = newUnitId();
  const [saved] = await work.save(
    tasks.map((before) => ({ action: 'deleted', unitId, before, after: { ...before, deletedAt: work.now } })),
  );
  return saved as TaskRecord;
}

/** A task comes back without a parent that is still in the trash, or a project that is gone. */
export async function restoreTask(work: Work, { id }: Target): Promise<TaskRecord> {
  const task = await work.findTask(id);
  if (!task) throw notFound('Task', id);
  if (task.deletedAt === null) return task;
  requireOwnership(work.principal, task, `restore task ${id}`);
  const parent = task.parentId === null ? undefined : await work.findTask(task.parentId);
  const parentId = parent?.deletedAt === null ? parent.id : null;
  const projects = await selectProjects(work.store, [task.spaceId]);
  const unitId = newUnitId();
  const [saved] = await work.save(
    (await withCompanions(work, task)).map((before) => ({
      action: 'restored',
      unitId,
      before,
      after: {
        ...before,
        deletedAt: null,
        parentId: before === task ? parentId : before.parentId,
        projectId: projects.find((project) => project.id === before.projectId)?.id ?? null,
      },
    })),
  );
  return saved as TaskRecord;
}
