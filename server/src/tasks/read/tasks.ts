import { notFound } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Task, TaskPage, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { abilities, presentTask, readableSpaceIds } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { selectPage } from '../store/task-pages.ts';
import { selectTasks } from '../store/task-rows.ts';

export async function listTasks(deps: TaskDeps, principal: Principal, query: TaskQuery): Promise<TaskPage> {
  const spaceIds = await readableSpaceIds(deps, principal, query.spaceId);
  const { tasks, nextCursor } = await selectPage(deps.store, spaceIds, query, principal.person);
  return { tasks: tasks.map((task) => Object.assign(task, { can: abilities(principal, task) })), nextCursor };
}

/** With `trashed`, finds the task whether or not it is in the trash. */
export async function readTask(
  deps: TaskDeps,
  principal: Principal,
  id: number,
  { spaceId, trashed }: { spaceId?: string; trashed?: boolean } = {},
): Promise<TaskRecord> {
  const [task] = await selectTasks(deps.store, await readableSpaceIds(deps, principal, spaceId), 'id', [id]);
  if (!task || (task.deletedAt !== null && !trashed)) throw notFound('Task', id);
  return task;
}

export async function readTasks(deps: TaskDeps, principal: Principal, ids: readonly number[]): Promise<Task[]> {
  const tasks = await selectTasks(deps.store, await readableSpaceIds(deps, principal), 'id', ids);
  return tasks.filter((task) => task.deletedAt === null).map((task) => presentTask(principal, task));
}
