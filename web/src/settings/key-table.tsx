import { useInfiniteQuery, useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { ApiKey, KeyList } from '../../../core/src/api/schemas/account.ts';
import { useApi } from '../api/use-api.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Timestamp } from '../ui/timestamp.tsx';
import { useToast } from '../ui/toast.tsx';

export const keysKey = ['keys'] as const;

const owner: Column<ApiKey> = { title: 'Owner', cell: (key) => <bdi>{key.owner.name}</bdi> };

const name: Column<ApiKey> = {
  title: 'Name',
  cell: (key) => (
    <>
      <bdi className="font-medium wrap-anywhere">{key.name}</bdi>
      <code className="block text-xs text-muted">{key.hint}…</code>
    </>
  ),
};

const details: Column<ApiKey>[] = [
  {
    title: 'Scopes',
    cell: ({ scopes }) => (
      <span className="flex flex-wrap gap-1">
        {scopes.map((scope) => (
          <Badge key={scope}>{scope}</Badge>
        ))}
      </span>
    ),
  },
  { title: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <Timestamp value={lastUsedAt} /> : 'Never') },
  { title: 'Expires', cell: ({ expiresAt }) => <Expiry at={expiresAt} /> },
];

function Expiry({ at }: { at: string | null }): ReactNode {
  if (!at) return 'Never';
  return Date.parse(at) < Date.now() ? <Badge tone="warning">Expired</Badge> : <Timestamp value={at} />;
}

export function KeyTable({ whose }: { whose: 'mine' | 'everyone' }): ReactNode {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const path = whose === 'mine' ? '/api/keys' : '/api/admin/keys';
  const [doomed, setDoomed] = useState<ApiKey>();

  const keys = useInfiniteQuery({
    queryKey: [...keysKey, whose],
    queryFn: ({ pageParam }) => api.get<KeyList>(path, { query: { cursor: pageParam } }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    staleTime: 0,
  });
  const revoke = useMutation({
    mutationFn: ({ id }: ApiKey) => api.write('DELETE', `${path}/${id}`),
    onSuccess: () => toast.show('Key revoked'),
    onError: toast.error,
    onSettled: () => queryClient.invalidateQueries({ queryKey: keysKey }),
  });

  const action: Column<ApiKey> = {
    title: 'Action',
    kind: 'action',
    cell: (key) => (
      <Button size="sm" aria-label={`Revoke ${key.name}`} onPress={() => setDoomed(key)}>
        Revoke
      </Button>
    ),
  };
  const columns = [name, ...(whose === 'mine' ? [] : [owner]), ...details, action];

  return (
    <>
      <Loaded query={keys}>
        {({ pages }) => (
          <DataTable
            label="API keys"
            columns={columns}
            rows={pages.flatMap((page) => page.keys)}
            whenEmpty="There are no keys yet."
          />
        )}
      </Loaded>
      {doomed && (
        <ConfirmDialog
          title="Revoke this key?"
          action="Revoke"
          onConfirm={() => revoke.mutate(doomed)}
          onClose={() => setDoomed(undefined)}
        >
          Whatever uses “<bdi>{doomed.name}</bdi>” stops working at once. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
