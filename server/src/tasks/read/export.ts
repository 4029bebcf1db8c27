import { limits } from '../../../../core/src/api/limits.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { presentTask, readableSpaceIds } from '../access.ts';
import { attachmentsOf } from '../attachments.ts';
import { commentsOf } from '../comments.ts';
import type { TaskDeps } from '../deps.ts';
import type { ExportedTask } from '../service.ts';
import { selectProjects } from '../store/project-rows.ts';
import { selectSections } from '../store/section-rows.ts';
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
  const sections = new Map(
    (await selectSections(store, [...projectNames.keys()])).map((section) => [section.id, section]),
  );
  let cursor: string | undefined;
  do {
    const query = { sort: 'createdAt' as const, ...filter, limit: limits.pageRows, cursor };
    const { tasks, nextCursor } = await selectPage(store, spaceIds, query, principal.person);
    const ids = new Set(tasks.flatMap(({ id, parentId, blockedBy }) => [id, parentId ?? id, ...blockedBy]));
    const stored = new Map((await selectTasks(store, spaceIds, 'id', [...ids])).map((task) => [task.id, task]));
    const records = tasks.flatMap(({ id }) => stored.get(id) ?? []);
    const comments = Map.groupBy(await commentsOf(deps, principal, records), (comment) => comment.taskId);
    const attachments = Map.groupBy(await attachmentsOf(deps, principal, records), (file) => file.taskId);
    yield records.map((task) => ({
      ...presentTask(principal, task),
      parentUid: (task.parentId !== null && stored.get(task.parentId)?.uid) || null,
      blockerUids: task.blockedBy
        .flatMap((id) => stored.get(id) ?? [])
        .filter(({ deletedAt }) => !deletedAt)
        .map(({ uid }) => uid),
      section: sections.get(task.sectionId ?? 0)?.name ?? null,
      sectionPosition: sections.get(task.sectionId ?? 0)?.position ?? null,
      project: (task.projectId !== null && projectNames.get(task.projectId)) || null,
      comments: comments.get(task.id) ?? [],
      attachments: attachments.get(task.id) ?? [],
    }));
    cursor = nextCursor ?? undefined;
  } while (cursor);
}
