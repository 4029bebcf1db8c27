import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { limits } from '../../../core/src/api/limits.ts';
import type { Thread, ThreadPage } from '../../../core/src/api/schemas/chat.ts';
import type { Task, TaskPage } from '../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { useDebounced } from '../ui/use-debounced.ts';

interface Found {
  tasks: Task[];
  threads: Thread[];
}

/** The few tasks and conversations that best match what is being typed. */
export function useFound(text: string): Found & { isSearching: boolean; error: Error | null } {
  const api = useApi();
  const canChat = useCan('chat');
  const typed = [...text.trim()].slice(0, limits.searchLength).join('');
  const q = useDebounced(typed);
  const { data, isFetching, error } = useQuery({
    queryKey: ['found', q],
    enabled: q !== '',
    gcTime: 0,
    placeholderData: keepPreviousData,
    async queryFn({ signal }): Promise<Found> {
      const [{ tasks }, { threads }] = await Promise.all([
        api.get<TaskPage>('/api/tasks', { query: { q, sort: '-updatedAt', limit: 8 }, signal }),
        canChat ? api.get<ThreadPage>('/api/Chat/threads', { query: { q, pageSize: 4 }, signal }) : { threads: [] },
      ]);
      return { tasks, threads };
    },
  });
  return { tasks: [], threads: [], ...(typed && data), isSearching: isFetching || q !== typed, error };
}
