import { limits } from '../../../../core/src/api/limits.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { presentTask, readableSpaceIds } from '../access.ts';
import { attachmentsOf } from '../attachments.ts';
import { commentsOf } from '../comments.ts';
import type { TaskDeps } from '../deps.ts';
import type { ExportedTask } from '../service.ts';
import { selectProjects } from '../store/project-rows.ts';
import { selectPage } from '../store/task-pages.ts';
import { selectTasks } from '../store/task-rows.ts';

export async function* exportTasks(
  deps: TaskDeps,
  principal: Principal,
  filter: TaskFilter,
): AsyncGenerator<ExportedTask[]> {
  const { store } = deps;
  const spaceIds = await readableSpaceIds(deps, principal, filter.spaceId);
  const projectNames = new Map((await selectProjects(store, spaceIds)).map(({ id, name }) => [id, name]));
  let cursor: string | undefined;
  do {
    const query = { sort: 'createdAt' as const, ...filter, limit: limits.pageRows, cursor };
    const { tasks, nextCursor } = await selectPage(store, spaceIds, query, principal.person);
    const withParents = tasks.flatMap(({ id, parentId }) => (parentId === null ? id : [id, parentId]));
    const stored = new Map((await selectTasks(store, spaceIds, 'id', withParents)).map((task) => [task.id, task]));
    const records = tasks.flatMap(({ id }) => stored.get(id) ?? []);
    const comments = Map.groupBy(await commentsOf(deps, principal, records), (comment) => comment.taskId);
    const attachments = Map.groupBy(await attachmentsOf(deps, principal, records), (file) => file.taskId);
    yield records.map((task) => ({
      ...presentTask(principal, task),
      parentUid: (task.parentId !== null && stored.get(task.parentId)?.uid) || null,
      project: (task.projectId !== null && projectNames.get(task.projectId)) || null,
      comments: comments.get(task.id) ?? [],
      attachments: attachments.get(task.id) ?? [],
    }));
    cursor = nextCursor ?? undefined;
  } while (cursor);
}
