import { useInfiniteQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Comment, Overview, Summary, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../core/src/sync/changes.ts';
import { queryTasks, summarizeTasks } from '../../../../core/src/tasks/query.ts';
import { t } from '../../ui/i18n.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, uniqueById, useApi, useEndpoint } from '../api/queries.ts';
import { useDates } from '../dates.ts';
import { isNotFound } from '../errors.ts';
import { useMe } from '../me.ts';
import { useVisitedSpaceId } from '../spaces.ts';
import { withRealIds } from '../sync/outbox.ts';
import { useCopy, useSync } from '../sync/provider.tsx';
import { asTaskFilter, type FilterParams } from './filters.ts';
import { useTasksToCount } from './use-tasks-to-count.ts';

export interface TaskPages {
  tasks: readonly Task[];
  isLoading: boolean;
  /** Set only if there are no tasks to show. */
  error: Error | null;
  hasMore: boolean;
  loadMore(): void;
  retry(): unknown;
}

const noTasks: readonly Task[] = [];
const commentGroups = new WeakMap<readonly Comment[], Map<number, Comment[]>>();

function commentsByTask(comments: readonly Comment[]): Map<number, Comment[]> {
  if (!commentGroups.has(comments))
    commentGroups.set(
      comments,
      Map.groupBy(comments, ({ taskId }) => taskId),
    );
  return commentGroups.get(comments) as Map<number, Comment[]>;
}

/** The first `limit` tasks in the local copy that a filter finds. A null filter finds none. */
function useLocalTasks(params: FilterParams | null, limit: number, among?: readonly Task[]): readonly Task[] | Error {
  const person = useMe();
  const { now } = useDates();
  const tasks = useCopy(({ rows }) => (params ? (among ?? rows.tasks) : noTasks));
  const comments = useCopy(({ rows }) => (params?.q ? rows.comments : undefined));
  const projects = useCopy(({ rows }) => (params?.q ? rows.projects : undefined));
  const realIds = useCopy((snapshot) => snapshot.realIds);
  const key = JSON.stringify(params ?? {});
  return useMemo(() => {
    const commentsOf = (id: number): Comment[] => (comments && commentsByTask(comments).get(id)) ?? [];
    try {
      return queryTasks(
        tasks,
        withRealIds(asTaskFilter(JSON.parse(key)), realIds),
        { person, now, commentsOf, projects },
        limit,
      );
    } catch {
      return new Error(t('The filter in this address is not valid.'));
    }
  }, [tasks, comments, projects, realIds, key, person, now, limit]);
}

/** The server's pages of a list, for while the local copy fills, and for a space that support staff are visiting. */
function useServerPages(params: FilterParams | null, limit: number, isVisit: boolean): TaskPages {
  const api = useApi();
  const { copy } = useSync();
  const enabled = useCopy(({ isComplete }) => params !== null && (isVisit || !isComplete));
  const { data, error, isPending, hasNextPage, isFetching, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey: ['pages', params, limit],
    enabled,
    gcTime: 0,
    async queryFn({ pageParam: cursor, signal }) {
      const page = await api.call('GET /api/tasks', {
        query: { ...asTaskFilter(params ?? {}), cursor, limit },
        signal,
      });
      if (!isVisit) copy.preview('tasks', page.tasks);
      return page;
    },
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
  });
  return {
    tasks: useMemo(() => uniqueById(data?.pages.flatMap((page) => page.tasks)), [data]),
    isLoading: enabled && isPending,
    error: enabled && !data ? error : null,
    hasMore: enabled && hasNextPage,
    loadMore: () => void (enabled && hasNextPage && !isFetching && !error && fetchNextPage()),
    retry: refetch,
  };
}

/** A list, `pageSize` tasks at a time, so that a screen never has to lay out more than it shows. It may be Infinity. */
export function useTaskPages(params: FilterParams | null, pageSize: number = limits.pageRows): TaskPages {
  const { spaces } = useMe();
  const isVisit = Boolean(params?.spaceId) && !spaces.some(({ id }) => id === params?.spaceId);
  const server = useServerPages(params, Math.min(pageSize, limits.pageRows), isVisit);
  const key = JSON.stringify([params, String(pageSize)]);
  const [shown, setShown] = useState({ key, count: pageSize });
  const count = shown.key === key ? shown.count : pageSize;
  const found = useLocalTasks(isVisit ? null : params, count + 1);
  const tasks = useMemo(() => (found instanceof Error ? noTasks : found.slice(0, count)), [found, count]);
  if (isVisit) return server;
  const hasMoreHere = !(found instanceof Error) && found.length > count;
  return {
    tasks,
    isLoading: server.isLoading && tasks.length === 0,
    error: found instanceof Error ? found : (tasks.length === 0 && server.error) || null,
    hasMore: hasMoreHere || server.hasMore,
    loadMore() {
      if (hasMoreHere) setShown({ key, count: count + pageSize });
      server.loadMore();
    },
    retry: server.retry,
  };
}

interface TaskState {
  task: Task | undefined;
  /** It does not exist, or is not this person's to see. */
  isMissing: boolean;
  error: Error | null;
  retry(): unknown;
}

/** One task, in the trash or out of it. */
export function useTask(id: number | null | undefined): TaskState {
  const spaceId = useVisitedSpaceId();
  const local = useCopy((_, copy) => (id ? copy.task(id) : undefined));
  // A link from a notification or a reply can be quicker than the change feed.
  const request = id && !local && !isTemporaryId(id) ? { params: { id }, query: { trashed: true, spaceId } } : null;
  const { data, error, refetch } = useEndpoint([...tasksKey, id], 'GET /api/tasks/{id}', request);
  const { copy } = useSync();
  useEffect(() => {
    if (data && !spaceId) copy.preview('tasks', [data]);
  }, [copy, data, spaceId]);
  const isMissing = !local && Boolean(id) && (!request || isNotFound(error));
  return { task: local ?? (isMissing ? undefined : data), isMissing, error, retry: refetch };
}

/** The current state of tasks that were listed earlier, such as in a chat reply, and the ids of those that are gone. */
export function useCurrentTasks(listed: readonly Task[]): { tasks: readonly Task[]; goneIds: number[] } {
  const ids = listed.slice(0, limits.pageRows).map(({ id }) => id);
  const { tasks: current, isLoading } = useTaskPages(ids.length > 0 ? { ids: ids.join() } : null);
  const tasks = useMemo(
    () => listed.map((task) => current.find(({ id }) => id === task.id) ?? task),
    [listed, current],
  );
  return { tasks, goneIds: isLoading ? [] : ids.filter((id) => !current.some((task) => task.id === id)) };
}

export function useSummary(spaceId?: string): Summary | undefined {
  const { timeZone, spaces } = useMe();
  const { now } = useDates();
  const isOwn = !spaceId || spaces.some(({ id }) => id === spaceId);
  const tasks = useTasksToCount(isOwn);
  const { data } = useEndpoint(tasksKey, 'GET /api/tasks/summary', tasks === undefined ? { query: { spaceId } } : null);
  const local = useMemo(
    () => tasks && summarizeTasks(spaceId ? tasks.filter((task) => task.spaceId === spaceId) : tasks, timeZone, now),
    [tasks, spaceId, timeZone, now],
  );
  return local ?? data;
}

/** The estimates of the open tasks that a filter finds, by person. There are none until the local copy is complete. */
export function useEstimates(params: FilterParams): Summary['estimates'] {
  const { timeZone } = useMe();
  const { now } = useDates();
  const all = useCopy(({ rows, isComplete }) => (isComplete ? rows.tasks : noTasks));
  const estimated = useMemo(() => all.filter(({ estimate }) => estimate), [all]);
  const found = useLocalTasks(estimated.length > 0 ? params : null, Number.POSITIVE_INFINITY, estimated);
  return useMemo(
    () => (found instanceof Error ? [] : summarizeTasks(found, timeZone, now).estimates),
    [found, timeZone, now],
  );
}

export function useOverview(spaceId: string, days: number): Loadable<Overview> {
  return useEndpoint(tasksKey, 'GET /api/tasks/overview', { query: { spaceId, days } });
}
