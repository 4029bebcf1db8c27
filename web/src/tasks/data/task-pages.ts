import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useLocation } from 'react-router';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Task, TaskFilter, TaskPage } from '../../../../core/src/api/schemas/tasks.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useApi } from '../../api/use-api.ts';
import { useEdited } from './edits.ts';

/** A filter as an address spells it. */
export type Query = Partial<Record<keyof TaskFilter, string>>;

export interface TaskPages {
  tasks: readonly Task[];
  isLoading: boolean;
  /** Only when there is nothing to show instead. */
  error: Error | null;
  hasMore: boolean;
  isFetching: boolean;
  loadMore(): void;
  retry(): unknown;
}

export function useTaskPages(query: Query): TaskPages {
  const api = useApi();
  const { pathname } = useLocation();
  const { data, error, isPending, hasNextPage, isFetching, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey: [...tasksKey, 'pages', query],
    queryFn: ({ pageParam: cursor, signal }) =>
      api.get<TaskPage>('/api/tasks', { query: { ...query, cursor, limit: limits.pageRows }, signal }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    // Narrowing a list keeps its rows until the new ones come. Another list's rows would only mislead.
    meta: { pathname },
    placeholderData: (previous, before) => (before?.meta?.pathname === pathname ? previous : undefined),
  });

  // A task that moves in the order between two pages' readings is on both.
  const read = useMemo(
    () => [...new Map(data?.pages.flatMap((page) => page.tasks).map((task) => [task.id, task])).values()],
    [data],
  );
  const edited = useEdited(read);
  const isTrash = query.trashed === 'true';
  const tasks = useMemo(() => edited.filter(({ deletedAt }) => (deletedAt !== null) === isTrash), [edited, isTrash]);
  return {
    tasks,
    isLoading: isPending,
    error: data ? null : error,
    hasMore: hasNextPage,
    isFetching,
    loadMore: () => void (hasNextPage && !isFetching && !error && fetchNextPage()),
    retry: refetch,
  };
}
