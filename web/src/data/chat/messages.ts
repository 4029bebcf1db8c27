import { type InfiniteData, type QueryClient, skipToken, useInfiniteQuery } from '@tanstack/react-query';
import type { Message, MessagePage } from '../../../../core/src/api/schemas/chat.ts';
import { uniqueById, useApi } from '../api/queries.ts';
import { historyKey, type ThreadId } from './threads.ts';

const replyPollMs = 1000;

type Pages = InfiniteData<Pick<MessagePage, 'messages' | 'page' | 'hasMore'>, number>;

export interface History {
  /** Oldest first. */
  messages: Message[];
  isLoading: boolean;
  error: Error | null;
  reload(): unknown;
  loadEarlier?(): unknown;
}

/** Pause it while this tab streams a turn, or the message that started the turn would show twice. */
export function useHistory(threadId: ThreadId, isPaused: boolean): History {
  const api = useApi();
  const { data, isLoading, error, refetch, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: historyKey(threadId),
    queryFn: threadId
      ? ({ pageParam }) =>
          api.call('GET /api/Chat/threads/{id}/messages', {
            params: { id: threadId },
            query: { sortOrder: 'desc', page: pageParam },
          })
      : skipToken,
    initialPageParam: 1,
    getNextPageParam: ({ hasMore, page }) => (hasMore ? page + 1 : undefined),
    enabled: !isPaused,
    // Polls while the last message is unanswered: its reply is streaming to another tab, or was before a reload.
    refetchInterval: ({ state }) => state.data?.pages[0]?.messages[0]?.role === 'user' && !state.error && replyPollMs,
  });
  return {
    messages: uniqueById(data?.pages.flatMap(({ messages }) => messages)).reverse(),
    isLoading,
    error: data ? null : error,
    reload: refetch,
    loadEarlier: hasNextPage ? fetchNextPage : undefined,
  };
}

/** Adds newly stored messages to the cache, so that they show before the refetch. */
export function addToHistory(queryClient: QueryClient, threadId: string, added: Message[]): void {
  queryClient.setQueryData<Pages>(historyKey(threadId), (history) => {
    const [newest = { messages: [], page: 1, hasMore: false }, ...earlier] = history?.pages ?? [];
    const messages = [...added.toReversed(), ...newest.messages];
    return { pages: [{ ...newest, messages }, ...earlier], pageParams: history?.pageParams ?? [1] };
  });
}
