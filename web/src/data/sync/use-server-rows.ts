import { useQuery } from '@tanstack/react-query';
import type { Rows, TableName } from '../../../../core/src/sync/tables.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import type { Api } from '../api/client.ts';
import { useApi } from '../api/queries.ts';
import { useCopy, useSync } from './provider.tsx';

interface ServerRows<Row> extends Loadable<Row[]> {
  /** Whether the server has been asked and has not answered yet. */
  isLoading: boolean;
}

/**
 * Asks the server for rows that the local copy may not hold: while it fills, when they are added to it, and in a space
 * that support staff are visiting, when they are only returned. A null `key` asks for nothing.
 */
export function useServerRows<Name extends TableName>(
  table: Name,
  key: unknown,
  visitedSpaceId: string | undefined,
  read: (api: Api) => Promise<Rows[Name][]>,
): ServerRows<Rows[Name]> {
  const api = useApi();
  const { copy } = useSync();
  const enabled = useCopy(({ isComplete }) => key !== null && (!isComplete || visitedSpaceId !== undefined));
  const { data, error, refetch, isPending } = useQuery({
    queryKey: ['rows', table, key, visitedSpaceId],
    enabled,
    gcTime: 0,
    async queryFn() {
      const rows = await read(api);
      if (!visitedSpaceId) copy.preview(table, rows);
      return rows;
    },
  });
  return { data, refetch, error: enabled ? error : null, isLoading: enabled && isPending };
}
