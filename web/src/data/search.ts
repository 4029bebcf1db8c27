import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { limits } from '../../../core/src/api/limits.ts';
import type { Thread } from '../../../core/src/api/schemas/chat.ts';
import type { IndexedFile, SearchResult, SearchResults } from '../../../core/src/api/schemas/search.ts';
import type { Attachment, Task } from '../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../core/src/sync/changes.ts';
import { t } from '../ui/i18n.ts';
import { useDebounced } from '../ui/use-debounced.ts';
import { tasksKey, useApi } from './api/queries.ts';
import { useCan } from './me.ts';
import { useVisitedSpaceId } from './spaces.ts';
import { useIsOnline } from './sync/provider.tsx';
import type { FilterParams } from './tasks/filters.ts';
import { useTaskPages } from './tasks/lists.ts';

const pollMs = 2000;
/** Fewer letters than this mean nothing yet. */
const leastLength = 2;
const maxWeakMatches = 5;

/** The results whose task the filter finds, as the local copy has it now, so that a tick or a deletion shows at once. */
function useCurrentResults(results: readonly SearchResult[], filter: FilterParams): SearchResult[] {
  const ids = results.map(({ task }) => task.id).join();
  const { tasks } = useTaskPages(ids ? { ...filter, ids } : null);
  return results.flatMap((result) => {
    const task = tasks.find(({ id }) => id === result.task.id);
    return task ? [{ ...result, task }] : [];
  });
}

export interface FurtherMatches {
  inFiles: SearchResult[];
  byMeaning: SearchResult[];
  closest: SearchResult[];
  pending: number;
  /** Why there may be fewer than usual. */
  notice: string | undefined;
  /** The matches are then those of an earlier text. */
  isSearching: boolean;
}

/** What only the server can find: matches in files and by meaning. The local copy finds those by words. */
export function useFurtherMatches({ q: typed = '', ...filter }: FilterParams, limit: number): FurtherMatches {
  const api = useApi();
  const q = useDebounced(typed);
  const isOnline = useIsOnline();
  const isWanted = isOnline && typed.trim().length >= leastLength;
  const query = { q, spaceId: filter.spaceId, limit };
  const { data, error, isLoading, isPlaceholderData } = useQuery<SearchResults>({
    queryKey: [...tasksKey, 'search', query],
    enabled: isWanted && q === typed,
    gcTime: 0,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.pending ? pollMs : false),
    queryFn: ({ signal }) => api.call('GET /api/search', { query, signal }),
  });
  const answer = isWanted ? data : undefined;
  const results = useCurrentResults(answer?.results.filter(({ matched }) => matched !== 'words') ?? [], filter);
  const strong = results.filter(({ isWeak }) => !isWeak);
  return {
    inFiles: strong.filter(({ file }) => file),
    byMeaning: strong.filter(({ file }) => !file),
    closest: results.filter(({ isWeak }) => isWeak).slice(0, maxWeakMatches),
    pending: answer?.pending ?? 0,
    notice: isOnline ? (error?.message ?? answer?.notice ?? undefined) : t('You are offline.'),
    isSearching: isWanted && (q !== typed || isLoading || isPlaceholderData),
  };
}

interface PaletteResults {
  tasks: readonly Task[];
  further: FurtherMatches;
  threads: Thread[];
  isSearching: boolean;
  error: Error | null;
}

/** The best few matching tasks and conversations, for the command palette. */
export function useSearch(text: string): PaletteResults {
  const api = useApi();
  const canChat = useCan('chat');
  const typed = [...text.trim()].slice(0, limits.searchLength).join('');
  const q = useDebounced(typed);
  const { tasks, isLoading } = useTaskPages(typed ? { q: typed, sort: '-updatedAt' } : null, 8);
  const further = useFurtherMatches({ q: typed }, 8);
  const isOnline = useIsOnline();
  const { data, isFetching, error } = useQuery({
    queryKey: ['found', q],
    enabled: canChat && isOnline && q !== '',
    gcTime: 0,
    placeholderData: keepPreviousData,
    queryFn: ({ signal }) => api.call('GET /api/Chat/threads', { query: { q, pageSize: 4 }, signal }),
  });
  const isSearching = isLoading || isFetching || q !== typed || further.isSearching;
  return { tasks, further, threads: (typed && data?.threads) || [], isSearching, error };
}

/** An open task that is likely the same as this one, or as one that is about to get this title. */
export function useLikelyDuplicate({ id, title: typed }: { id?: number; title: string }): Task | undefined {
  const api = useApi();
  const spaceId = useVisitedSpaceId();
  const title = useDebounced(typed, 400);
  const isValid = title.trim().length >= leastLength && title.length <= limits.titleLength;
  const { data } = useQuery({
    queryKey: ['similar', id, title],
    enabled: useIsOnline() && isValid && !(id && isTemporaryId(id)),
    gcTime: 0,
    retry: false,
    queryFn: ({ signal }) =>
      id
        ? api.call('GET /api/tasks/{id}/similar', { params: { id }, query: { spaceId }, signal })
        : api.call('GET /api/search/similar', { query: { title }, signal }),
  });
  const likely = (typed && data?.results.filter(({ isWeak }) => !isWeak)) || [];
  return useCurrentResults(likely, { spaceId, status: 'Pending,InProgress' })[0]?.task;
}

export function useIndexedFile({ id, taskId }: Attachment): IndexedFile | undefined {
  const api = useApi();
  const request = { params: { id: taskId }, query: { spaceId: useVisitedSpaceId() } };
  const { data } = useQuery({
    queryKey: [...tasksKey, taskId, 'indexed files', request],
    enabled: useIsOnline(),
    refetchInterval: ({ state }) => (state.data?.files.some((file) => file.state === 'pending') ? pollMs : false),
    queryFn: () => api.call('GET /api/tasks/{id}/indexed-files', request),
  });
  return data?.files.find((file) => file.id === id);
}
