import { keepPreviousData } from '@tanstack/react-query';
import type { AuditEntry, AuditKind, DepartedList } from '../../../core/src/api/schemas/account.ts';
import type { Usage } from '../../../core/src/api/schemas/chat.ts';
import type { Loadable } from '../ui/loaded.tsx';
import { useApi, useCursorPages, useEndpoint, useInvalidate } from './api/queries.ts';

const departedKey = ['departed'] as const;

export function useAuditLog(kind?: AuditKind): Loadable<AuditEntry[]> {
  const api = useApi();
  return useCursorPages(
    { queryKey: ['audit', kind], staleTime: 0 },
    (cursor) => api.call('GET /api/admin/audit', { query: { kind, cursor: Number(cursor) || undefined } }),
    ({ entries }) => entries,
  );
}

export function useUsage(days: number): Loadable<Usage> {
  return useEndpoint(
    ['usage'],
    'GET /api/admin/usage',
    { query: { days } },
    { placeholderData: keepPreviousData, staleTime: 0 },
  );
}

export function useDepartedPeople(): Loadable<DepartedList> {
  return useEndpoint(departedKey, 'GET /api/admin/people/departed', {}, { staleTime: 0 });
}

export function useErasePerson(): (id: string) => Promise<void> {
  const api = useApi();
  const refetch = useInvalidate(departedKey);
  return (id) => api.call('DELETE /api/admin/people/{id}/data', { params: { id } }).finally(refetch);
}
