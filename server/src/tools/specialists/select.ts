import type { Task, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import { isShared, recordTaskShown } from '../taint.ts';
import type { ToolContext } from '../tool.ts';

export const open = { status: ['Pending', 'InProgress'] } satisfies TaskQuery;

export function distinct(tasks: readonly Task[]): Task[] {
  return [...new Map(tasks.map((task) => [task.id, task])).values()];
}

/** The person's own work: personal tasks, and shared ones that they were given, or added and gave to nobody. */
export async function listOwn(query: TaskQuery, { principal, tasks, projects }: ToolContext): Promise<Task[]> {
  const { person, spaces } = principal;
  const shared = spaces.length > 1 ? [{ assigneeId: 'me' }, { assigneeId: 'none' }] : [];
  const pages = await Promise.all(
    [{ spaceId: spaces[0].id }, ...shared].map((scope) => tasks.list(principal, { ...query, ...scope })),
  );
  const archived = new Set(projects.filter((project) => project.archived).map(({ id }) => id));
  return distinct(pages.flatMap((page) => page.tasks)).filter(
    ({ spaceId, assigneeId, createdBy, projectId }) =>
      (!isShared(principal, spaceId) || (assigneeId ?? createdBy) === person.id) && !archived.has(projectId ?? 0),
  );
}

/** The open tasks that these wait for, by id. */
export async function loadBlockers(waiting: readonly Task[], context: ToolContext): Promise<Map<number, Task>> {
  const { principal, tasks, taint } = context;
  const ids = new Set(waiting.flatMap(({ blocked, blockedBy }) => (blocked ? blockedBy : [])));
  const blockers = (await tasks.getMany(principal, [...ids])).filter(({ status }) => status !== 'Completed');
  for (const task of blockers) recordTaskShown(taint, principal, task);
  return new Map(blockers.map((task) => [task.id, task]));
}
