import type { ReactNode } from 'react';
import { useCan } from '../../data/me.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { type Tab, TabbedPage } from '../../ui/tabbed-page.tsx';
import { KeySettings } from './api-keys.tsx';
import { GeneralSettings } from './general-settings.tsx';
import { MyAccess } from './my-access.tsx';

const ReminderSettings = lazyComponent(() => import('../notifications/reminder-settings.tsx'), 'ReminderSettings');
const TransferSettings = lazyComponent(() => import('../transfer/transfer-settings.tsx'), 'TransferSettings');

export function SettingsPage(): ReactNode {
  const tabs: Tab[] = [
    { id: '', label: 'General', content: <GeneralSettings /> },
    { id: 'reminders', label: 'Reminders', content: <ReminderSettings /> },
    { id: 'transfer', label: 'Import and export', content: <TransferSettings /> },
    ...(useCan('keys') ? [{ id: 'keys', label: 'API keys', content: <KeySettings /> }] : []),
    { id: 'access', label: 'My access', content: <MyAccess /> },
  ];
  return <TabbedPage title="Settings" path="/settings" tabs={tabs} />;
}
