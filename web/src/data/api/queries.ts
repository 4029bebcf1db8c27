import {
  type QueryKey,
  skipToken,
  type UseQueryOptions,
  useInfiniteQuery,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { createContext } from 'react';
import type { EndpointName } from '../../../../core/src/api/endpoints/all.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { useProvided } from '../../ui/use-provided.ts';
import type { Api, RequestOf, ResponseOf } from './client.ts';

export const ApiContext = createContext<Api | null>(null);

export function useApi(): Api {
  return useProvided(ApiContext);
}

/** The key prefix of every query that a change to a task may make stale. A query about one task adds its id. */
export const tasksKey = ['tasks'] as const;

type QueryOptions<Data> = Pick<UseQueryOptions<Data>, 'enabled' | 'staleTime' | 'placeholderData'>;

/** Reads an endpoint, cached under the key prefix. A null request is not sent. */
export function useEndpoint<Name extends EndpointName>(
  prefix: QueryKey,
  name: Name,
  request: RequestOf<Name> | null,
  options?: QueryOptions<ResponseOf<Name>>,
): Loadable<ResponseOf<Name>> {
  const api = useApi();
  return useQuery({
    queryKey: [...prefix, name, request],
    queryFn: request ? () => api.call(name, request) : skipToken,
    ...options,
  });
}

/** Reads a list that is paged by a cursor, as one array. */
export function useCursorPages<Page extends { nextCursor: string | null }, Item>(
  options: { queryKey: QueryKey; staleTime?: number },
  fetchPage: (cursor: string) => Promise<Page>,
  itemsOf: (page: Page) => Item[],
): Loadable<Item[]> {
  return useInfiniteQuery({
    ...options,
    queryFn: ({ pageParam }) => fetchPage(pageParam),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(itemsOf),
  });
}

/** Gives a function that refetches the queries under a key prefix. */
export function useInvalidate(queryKey: QueryKey): () => Promise<void> {
  const queryClient = useQueryClient();
  return () => queryClient.invalidateQueries({ queryKey });
}

/** Pages shift as items are added or reordered, so an item can be on two of them. */
export function uniqueById<Item extends { id: unknown }>(items: Item[] = []): Item[] {
  return [...new Map(items.map((item) => [item.id, item])).values()];
}
