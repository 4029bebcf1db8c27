import { notFound } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Task, TaskPage, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { presentTask, readableSpaceIds } from '../access.ts';
import type { TaskContext } from '../deps.ts';
import { selectPage } from '../store/task-pages.ts';
import { selectTasks } from '../store/task-rows.ts';

export async function listTasks(context: TaskContext, principal: Principal, query: TaskQuery): Promise<TaskPage> {
  const spaceIds = await readableSpaceIds(context, principal, query.spaceId);
  const { tasks, nextCursor } = await selectPage(context.store, spaceIds, query, principal.person);
  return { tasks: tasks.map((task) => presentTask(principal, task)), nextCursor };
}

/** With `trashed`, finds the task whether or not it is in the trash. */
export async function readTask(
  context: TaskContext,
  principal: Principal,
  id: number,
  { spaceId, trashed }: { spaceId?: string; trashed?: boolean } = {},
): Promise<TaskRecord> {
  const [task] = await selectTasks(context.store, await readableSpaceIds(context, principal, spaceId), 'id', [id]);
  if (!task || (task.deletedAt !== null && !trashed)) throw notFound('Task', id);
  return task;
}

export async function readTasks(context: TaskContext, principal: Principal, ids: readonly number[]): Promise<Task[]> {
  const tasks = await selectTasks(context.store, await readableSpaceIds(context, principal), 'id', ids);
  return tasks.filter((task) => task.deletedAt === null).map((task) => presentTask(principal, task));
}
