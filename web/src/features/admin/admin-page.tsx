import type { ReactNode } from 'react';
import { useCan } from '../../data/me.ts';
import { NotFoundPage } from '../../ui/not-found-page.tsx';
import { Section } from '../../ui/section.tsx';
import { type Tab, TabbedPage } from '../../ui/tabbed-page.tsx';
import { KeyTable } from '../settings/api-keys.tsx';
import { AuditLog } from './audit-log.tsx';
import { People } from './people.tsx';
import { UsageReport } from './usage-report.tsx';

const tabs: Tab[] = [
  { id: '', label: 'Audit log', content: <AuditLog /> },
  {
    id: 'keys',
    label: 'Keys',
    content: (
      <Section
        title="Everyone’s API keys"
        description="The keys themselves are never stored, so nobody can read them here."
      >
        <KeyTable whose="everyone" />
      </Section>
    ),
  },
  { id: 'usage', label: 'Usage', content: <UsageReport /> },
  { id: 'people', label: 'People', content: <People /> },
];

export function AdminPage(): ReactNode {
  return useCan('admin') ? <TabbedPage title="Administration" path="/admin" tabs={tabs} /> : <NotFoundPage />;
}
