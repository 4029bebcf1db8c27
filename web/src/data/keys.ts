import type { ApiKey, CreatedKey, NewKey } from '../../../core/src/api/schemas/account.ts';
import type { Loadable } from '../ui/loaded.tsx';
import { useApi, useCursorPages, useInvalidate } from './api/queries.ts';

const keysKey = ['keys'] as const;

export type KeyOwner = 'mine' | 'everyone';

export function useKeys(whose: KeyOwner): Loadable<ApiKey[]> {
  const api = useApi();
  return useCursorPages(
    { queryKey: [...keysKey, whose], staleTime: 0 },
    (cursor) => api.call(whose === 'mine' ? 'GET /api/keys' : 'GET /api/admin/keys', { query: { cursor } }),
    ({ keys }) => keys,
  );
}

export function useCreateKey(): (key: NewKey) => Promise<CreatedKey> {
  const api = useApi();
  const refetch = useInvalidate(keysKey);
  return (body) => api.call('POST /api/keys', { body }).finally(refetch);
}

export function useRevokeKey(whose: KeyOwner): (id: string) => Promise<void> {
  const api = useApi();
  const refetch = useInvalidate(keysKey);
  const endpoint = whose === 'mine' ? 'DELETE /api/keys/{id}' : 'DELETE /api/admin/keys/{id}';
  return (id) => api.call(endpoint, { params: { id } }).finally(refetch);
}

export function useApiDocsUrl(): string {
  return useApi().url('GET /api/docs').href;
}
