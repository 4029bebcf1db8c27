import { keepPreviousData, type QueryKey, useInfiniteQuery, useQueryClient } from '@tanstack/react-query';
import type { Assistant, Thread, ThreadPatch } from '../../../../core/src/api/schemas/chat.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, uniqueById, useApi, useEndpoint, useInvalidate } from '../api/queries.ts';
import { useRefetchTasks } from '../live-updates.ts';

/** Undefined for a new conversation, until its first message is sent. */
export type ThreadId = string | undefined;

export const threadsKey = ['threads'] as const;

/** Under `tasksKey`, because receipts say what has been undone. */
export function historyKey(threadId: ThreadId): QueryKey {
  return [...tasksKey, 'conversation', threadId];
}

export function useAssistant(): Assistant | undefined {
  return useEndpoint(['assistant'], 'GET /api/Chat/assistant', {}).data;
}

export function useThread(id: ThreadId): Loadable<Thread> {
  return useEndpoint([...threadsKey, id], 'GET /api/Chat/threads/{id}', id ? { params: { id } } : null);
}

export function useThreads(
  isActive: boolean,
  q: string,
): Loadable<Thread[]> & { isFetching: boolean; fetchNextPage(): unknown } {
  const api = useApi();
  return useInfiniteQuery({
    queryKey: [...threadsKey, 'list', isActive, q],
    queryFn: ({ pageParam, signal }) =>
      api.call('GET /api/Chat/threads', { query: { isActive, q, page: pageParam }, signal }),
    initialPageParam: 1,
    getNextPageParam: ({ hasMore, page }) => (hasMore ? page + 1 : undefined),
    placeholderData: keepPreviousData,
    select: ({ pages }) => uniqueById(pages.flatMap(({ threads }) => threads)),
  });
}

export function useThreadEdits(id: string): { update(patch: ThreadPatch): Promise<void>; remove(): Promise<void> } {
  const api = useApi();
  const queryClient = useQueryClient();
  const refetch = useInvalidate(threadsKey);
  return {
    update: (body) => api.call('PATCH /api/Chat/threads/{id}', { params: { id }, body }).then(refetch),
    async remove() {
      await api.call('DELETE /api/Chat/threads/{id}', { params: { id } });
      queryClient.removeQueries({ queryKey: historyKey(id) });
      queryClient.removeQueries({ queryKey: [...threadsKey, id] });
      await refetch();
    },
  };
}

interface Answer {
  approve: boolean;
  without?: number[];
  attachFiles?: boolean;
}

export function useAnswerConfirmation(id: string): (answer: Answer) => Promise<unknown> {
  const api = useApi();
  const refetchTasks = useRefetchTasks();
  const refetchThreads = useInvalidate(threadsKey);
  return (body) =>
    api
      .call('POST /api/Chat/confirmations/{id}', { params: { id }, body })
      .finally(() => Promise.all([refetchTasks(), refetchThreads()]));
}
