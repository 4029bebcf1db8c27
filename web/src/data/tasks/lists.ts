import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useLocation } from 'react-router';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Overview, Summary, Task, TaskFilter, TaskPage } from '../../../../core/src/api/schemas/tasks.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, uniqueById, useApi, useEndpoint } from '../api/queries.ts';
import { isNotFound } from '../errors.ts';
import { useVisitedSpaceId } from '../spaces.ts';
import { useOptimisticTasks } from './edits.ts';
import { asTaskFilter, type FilterParams } from './filters.ts';

export interface TaskPages {
  tasks: readonly Task[];
  isLoading: boolean;
  /** Set only if there are no cached tasks to show. */
  error: Error | null;
  hasMore: boolean;
  loadMore(): void;
  retry(): unknown;
}

export function useTaskPages(query: FilterParams): TaskPages {
  const api = useApi();
  const { pathname } = useLocation();
  const { data, error, isPending, hasNextPage, isFetching, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey: [...tasksKey, 'pages', query],
    queryFn: ({ pageParam: cursor, signal }) =>
      api.call('GET /api/tasks', { query: { ...asTaskFilter(query), cursor, limit: limits.pageRows }, signal }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    // Keeps the old rows while a changed filter loads, but not those of another page.
    meta: { pathname },
    placeholderData: (previous, before) => (before?.meta?.pathname === pathname ? previous : undefined),
  });

  const read = useMemo(() => uniqueById(data?.pages.flatMap((page) => page.tasks)), [data]);
  const edited = useOptimisticTasks(read);
  const isTrash = query.trashed === 'true';
  const tasks = useMemo(() => edited.filter(({ deletedAt }) => (deletedAt !== null) === isTrash), [edited, isTrash]);
  return {
    tasks,
    isLoading: isPending,
    error: data ? null : error,
    hasMore: hasNextPage,
    loadMore: () => void (hasNextPage && !isFetching && !error && fetchNextPage()),
    retry: refetch,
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
  const query = { trashed: true, spaceId: useVisitedSpaceId() };
  const { data, error, refetch } = useEndpoint(tasksKey, 'GET /api/tasks/{id}', id ? { params: { id }, query } : null);
  const isMissing = isNotFound(error);
  const [task] = useOptimisticTasks(useMemo(() => (data && !isMissing ? [data] : []), [data, isMissing]));
  return { task, isMissing, error, retry: refetch };
}

/** The first page of a list. A null filter reads nothing. */
export function useFirstTasks(filter: TaskFilter | null, limit: number): TaskPage | undefined {
  return useEndpoint(tasksKey, 'GET /api/tasks', filter && { query: { ...filter, limit } }).data;
}

/** The current state of tasks that were listed earlier, such as in a chat reply, and the ids of those that are gone. */
export function useCurrentTasks(listed: Task[]): { tasks: readonly Task[]; goneIds: number[] } {
  const ids = listed.slice(0, limits.pageRows).map(({ id }) => id);
  const page = useFirstTasks(ids.length > 0 ? { ids } : null, limits.pageRows);
  const current = useMemo(() => new Map(page?.tasks.map((task) => [task.id, task])), [page]);
  const tasks = useOptimisticTasks(
    useMemo(() => listed.map((task) => current.get(task.id) ?? task), [listed, current]),
  );
  return { tasks, goneIds: page ? ids.filter((id) => !current.has(id)) : [] };
}

export function useSummary(spaceId?: string): Summary | undefined {
  return useEndpoint(tasksKey, 'GET /api/tasks/summary', { query: { spaceId } }).data;
}

export function useOverview(spaceId: string, days: number): Loadable<Overview> {
  return useEndpoint(tasksKey, 'GET /api/tasks/overview', { query: { spaceId, days } });
}
