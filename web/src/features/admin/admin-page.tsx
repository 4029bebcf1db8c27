import type { ReactNode } from 'react';
import { useCan } from '../../data/me.ts';
import { t } from '../../ui/i18n.ts';
import { NotFoundPage } from '../../ui/not-found-page.tsx';
import { Section } from '../../ui/section.tsx';
import { type Tab, TabbedPage } from '../../ui/tabbed-page.tsx';
import { KeyTable } from '../settings/api-keys.tsx';
import { AuditLog } from './audit-log.tsx';
import { People } from './people.tsx';
import { UsageReport } from './usage-report.tsx';

function tabs(): Tab[] {
  return [
    { id: '', label: t('Audit log'), content: <AuditLog /> },
    {
      id: 'keys',
      label: t('Keys'),
      content: (
        <Section
          title={t('Everyone’s API keys')}
          description={t('The keys themselves are never stored, so nobody can read them here.')}
        >
          <KeyTable whose="everyone" />
        </Section>
      ),
    },
    { id: 'usage', label: t('Usage'), content: <UsageReport /> },
    { id: 'people', label: t('People'), content: <People /> },
  ];
}

export function AdminPage(): ReactNode {
  return useCan('admin') ? <TabbedPage title={t('Administration')} path="/admin" tabs={tabs()} /> : <NotFoundPage />;
}
