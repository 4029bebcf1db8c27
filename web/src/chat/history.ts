import { type InfiniteData, type QueryClient, skipToken, useInfiniteQuery } from '@tanstack/react-query';
import type { Message, MessagePage } from '../../../core/src/api/schemas/chat.ts';
import { tasksKey } from '../api/query-client.ts';
import { useApi } from '../api/use-api.ts';
import type { ThreadId } from './threads.ts';

const awaitReplyMs = 1000;

type Pages = InfiniteData<Pick<MessagePage, 'messages' | 'page' | 'hasMore'>, number>;

/** Under the tasks' key, because replies show tasks as they are now. */
export function historyKey(threadId: ThreadId): readonly unknown[] {
  return [...tasksKey, 'conversation', threadId];
}

/** Oldest first. A message can be on two pages, since each new one shifts them. */
function messagesIn(history: Pages | undefined): Message[] {
  const newestFirst = history?.pages.flatMap(({ messages }) => messages) ?? [];
  return [...new Map(newestFirst.map((message) => [message.id, message])).values()].reverse();
}

export interface History {
  messages: Message[];
  isLoading: boolean;
  error: Error | null;
  reload(): unknown;
  loadEarlier?(): unknown;
}

/** `isPaused` while this tab draws a turn itself, or the message that started it would show twice. */
export function useHistory(threadId: ThreadId, isPaused: boolean): History {
  const api = useApi();
  const path = `/api/Chat/threads/${encodeURIComponent(threadId ?? '')}/messages`;
  const { data, isLoading, error, refetch, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: historyKey(threadId),
    queryFn: threadId
      ? ({ pageParam }) => api.get<MessagePage>(path, { query: { sortOrder: 'desc', page: pageParam } })
      : skipToken,
    initialPageParam: 1,
    getNextPageParam: ({ hasMore, page }) => (hasMore ? page + 1 : undefined),
    enabled: !isPaused,
    // The reply is being written for another tab, or for this one before it was reloaded.
    refetchInterval: ({ state }) => state.data?.pages[0]?.messages[0]?.role === 'user' && !state.error && awaitReplyMs,
  });
  return {
    messages: messagesIn(data as Pages | undefined),
    isLoading,
    error: data ? null : error,
    reload: refetch,
    loadEarlier: hasNextPage ? fetchNextPage : undefined,
  };
}

/** Shows messages that the server has just stored, ahead of reading them back. */
export function addToHistory(queryClient: QueryClient, threadId: string, added: Message[]): void {
  queryClient.setQueryData<Pages>(historyKey(threadId), (history) => {
    const [newest = { messages: [], page: 1, hasMore: false }, ...earlier] = history?.pages ?? [];
    const messages = [...added.toReversed(), ...newest.messages];
    return { pages: [{ ...newest, messages }, ...earlier], pageParams: history?.pageParams ?? [1] };
  });
}
