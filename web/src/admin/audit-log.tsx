import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { AuditEntry, AuditKind, AuditPage } from '../../../core/src/api/schemas/account.ts';
import { useApi } from '../api/use-api.ts';
import { Badge } from '../ui/badge.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Section } from '../ui/section.tsx';
import { Select } from '../ui/select.tsx';
import { Timestamp } from '../ui/timestamp.tsx';

const kindNames: Record<AuditKind, string> = {
  'credential.refused': 'Credential refused',
  'access.denied': 'Access denied',
  'key.created': 'Key created',
  'key.used': 'Key used',
  'key.revoked': 'Key revoked',
  'feed.created': 'Feed created',
  'feed.used': 'Feed used',
  'feed.revoked': 'Feed revoked',
  'session.ended': 'Session ended',
  'access.reduced': 'Access reduced',
  'keycloak.changed': 'Changed in Keycloak',
  'support.read': 'Read by support',
  'admin.action': 'Admin action',
};
const refusals: AuditKind[] = ['credential.refused', 'access.denied'];

const kindOptions = [
  { id: 'all', label: 'All events' },
  ...Object.entries(kindNames).map(([id, label]) => ({ id, label })),
];

const columns: Column<AuditEntry>[] = [
  { title: 'When', cell: ({ at }) => <Timestamp value={at} /> },
  {
    title: 'Event',
    cell: ({ kind }) => <Badge tone={refusals.includes(kind) ? 'danger' : 'neutral'}>{kindNames[kind]}</Badge>,
  },
  {
    title: 'Who',
    cell: ({ person, scheme, address }) => (
      <>
        <bdi>{person?.name ?? '–'}</bdi>
        <span className="block text-xs whitespace-nowrap text-muted">
          {[scheme, address].filter(Boolean).join(' · ')}
        </span>
      </>
    ),
  },
  { title: 'Detail', cell: ({ detail }) => <span className="wrap-anywhere">{detail}</span> },
];

export function AuditLog(): ReactNode {
  const api = useApi();
  const [kind, setKind] = useState('all');
  const log = useInfiniteQuery({
    queryKey: ['audit', kind],
    queryFn: ({ pageParam }) =>
      api.get<AuditPage>('/api/admin/audit', { query: { kind: kind === 'all' ? null : kind, cursor: pageParam } }),
    initialPageParam: '',
    getNextPageParam: ({ nextCursor }) => nextCursor,
    staleTime: 0,
  });
  return (
    <Section
      title="Audit log"
      description="Refusals, keys, revocations, support reads and admin actions, newest first."
      action={
        <Select
          label="Kind of event"
          hideLabel
          options={kindOptions}
          value={kind}
          onChange={setKind}
          className="w-52"
        />
      }
    >
      <Loaded query={log}>
        {({ pages }) => (
          <DataTable
            label="Audit log"
            columns={columns}
            rows={pages.flatMap(({ entries }) => entries)}
            whenEmpty="Nothing has been recorded."
          />
        )}
      </Loaded>
    </Section>
  );
}
