import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { limits } from '../../../core/src/api/limits.ts';
import type { Thread } from '../../../core/src/api/schemas/chat.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { useDebounced } from '../ui/use-debounced.ts';
import { useApi } from './api/queries.ts';
import { useCan } from './me.ts';
import { useIsOnline } from './sync/provider.tsx';
import { useTaskPages } from './tasks/lists.ts';

interface SearchResults {
  tasks: readonly Task[];
  threads: Thread[];
}

/** The best few matching tasks and conversations, for the command palette. */
export function useSearch(text: string): SearchResults & { isSearching: boolean; error: Error | null } {
  const api = useApi();
  const canChat = useCan('chat');
  const typed = [...text.trim()].slice(0, limits.searchLength).join('');
  const q = useDebounced(typed);
  const { tasks, isLoading } = useTaskPages(typed ? { q: typed, sort: '-updatedAt' } : null, 8);
  const isOnline = useIsOnline();
  const { data, isFetching, error } = useQuery({
    queryKey: ['found', q],
    enabled: canChat && isOnline && q !== '',
    gcTime: 0,
    placeholderData: keepPreviousData,
    queryFn: ({ signal }) => api.call('GET /api/Chat/threads', { query: { q, pageSize: 4 }, signal }),
  });
  return { tasks, threads: (typed && data?.threads) || [], isSearching: isLoading || isFetching || q !== typed, error };
}
