import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { limits } from '../../../core/src/api/limits.ts';
import type { Thread } from '../../../core/src/api/schemas/chat.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { useDebounced } from '../ui/use-debounced.ts';
import { useApi } from './api/queries.ts';
import { useCan } from './me.ts';

interface SearchResults {
  tasks: Task[];
  threads: Thread[];
}

/** The best few matching tasks and conversations, for the command palette. */
export function useSearch(text: string): SearchResults & { isSearching: boolean; error: Error | null } {
  const api = useApi();
  const canChat = useCan('chat');
  const typed = [...text.trim()].slice(0, limits.searchLength).join('');
  const q = useDebounced(typed);
  const { data, isFetching, error } = useQuery({
    queryKey: ['found', q],
    enabled: q !== '',
    gcTime: 0,
    placeholderData: keepPreviousData,
    async queryFn({ signal }): Promise<SearchResults> {
      const [{ tasks }, { threads }] = await Promise.all([
        api.call('GET /api/tasks', { query: { q, sort: '-updatedAt', limit: 8 }, signal }),
        canChat ? api.call('GET /api/Chat/threads', { query: { q, pageSize: 4 }, signal }) : { threads: [] },
      ]);
      return { tasks, threads };
    },
  });
  return { tasks: [], threads: [], ...(typed && data), isSearching: isFetching || q !== typed, error };
}
