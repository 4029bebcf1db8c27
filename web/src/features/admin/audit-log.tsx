import { type ReactNode, useState } from 'react';
import type { AuditEntry, AuditKind } from '../../../../core/src/api/schemas/account.ts';
import { useAuditLog } from '../../data/admin.ts';
import { Badge } from '../../ui/badge.tsx';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import type { Option } from '../../ui/option-list.tsx';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { Timestamp } from '../common/timestamp.tsx';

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

const kindOptions: Option<AuditKind | 'all'>[] = [
  { id: 'all', label: 'All events' },
  ...Object.entries(kindNames).map(([id, label]) => ({ id: id as AuditKind, label })),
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
  const [kind, setKind] = useState<AuditKind | 'all'>('all');
  const log = useAuditLog(kind === 'all' ? undefined : kind);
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
        {(entries) => (
          <DataTable label="Audit log" columns={columns} rows={entries} emptyText="Nothing has been recorded." />
        )}
      </Loaded>
    </Section>
  );
}
