import { type ReactNode, useState } from 'react';
import type { AuditEntry, AuditKind } from '../../../../core/src/api/schemas/account.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useAuditLog } from '../../data/admin.ts';
import { Badge } from '../../ui/badge.tsx';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import type { Option } from '../../ui/option-list.tsx';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { Timestamp } from '../common/timestamp.tsx';

const kindNames: Record<AuditKind, Message> = {
  'credential.refused': msg('Credential refused'),
  'access.denied': msg('Access denied'),
  'key.created': msg('Key created'),
  'key.used': msg('Key used'),
  'key.revoked': msg('Key revoked'),
  'feed.created': msg('Feed created'),
  'feed.used': msg('Feed used'),
  'feed.revoked': msg('Feed revoked'),
  'session.ended': msg('Session ended'),
  'access.reduced': msg('Access reduced'),
  'keycloak.changed': msg('Changed in Keycloak'),
  'support.read': msg('Read by support'),
  'admin.action': msg('Admin action'),
};
const refusals: AuditKind[] = ['credential.refused', 'access.denied'];

function kindOptions(): Option<AuditKind | 'all'>[] {
  return [
    { id: 'all', label: t('All events') },
    ...Object.entries(kindNames).map(([id, label]) => ({ id: id as AuditKind, label: t(label) })),
  ];
}

function columns(): Column<AuditEntry>[] {
  return [
    { title: t('When'), cell: ({ at }) => <Timestamp value={at} /> },
    {
      title: t('Event'),
      cell: ({ kind }) => <Badge tone={refusals.includes(kind) ? 'danger' : 'neutral'}>{t(kindNames[kind])}</Badge>,
    },
    {
      title: t('Who'),
      cell: ({ person, scheme, address }) => (
        <>
          <bdi>{person?.name ?? '–'}</bdi>
          <span className="block text-xs whitespace-nowrap text-muted">
            {[scheme, address].filter(Boolean).join(' · ')}
          </span>
        </>
      ),
    },
    {
      title: t('Detail'),
      cell: ({ detail }) => (
        <span lang="en" className="wrap-anywhere">
          {detail}
        </span>
      ),
    },
  ];
}

export function AuditLog(): ReactNode {
  const [kind, setKind] = useState<AuditKind | 'all'>('all');
  const log = useAuditLog(kind === 'all' ? undefined : kind);
  return (
    <Section
      title={t('Audit log')}
      description={t('Refusals, keys, revocations, support reads and admin actions, newest first.')}
      action={
        <Select
          label={t('Kind of event')}
          hideLabel
          options={kindOptions()}
          value={kind}
          onChange={setKind}
          className="w-52"
        />
      }
    >
      <Loaded query={log}>
        {(entries) => (
          <DataTable
            label={t('Audit log')}
            columns={columns()}
            rows={entries}
            emptyText={t('Nothing has been recorded.')}
          />
        )}
      </Loaded>
    </Section>
  );
}
