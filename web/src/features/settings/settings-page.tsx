import type { ReactNode } from 'react';
import { useCan } from '../../data/me.ts';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { type Tab, TabbedPage } from '../../ui/tabbed-page.tsx';
import { KeySettings } from './api-keys.tsx';
import { GeneralSettings } from './general-settings.tsx';
import { MyAccess } from './my-access.tsx';

const ReminderSettings = lazyComponent(() => import('../notifications/reminder-settings.tsx'), 'ReminderSettings');
const TransferSettings = lazyComponent(() => import('../transfer/transfer-settings.tsx'), 'TransferSettings');
const DeviceSettings = lazyComponent(() => import('../devices/device-settings.tsx'), 'DeviceSettings');
const WebhookSettings = lazyComponent(() => import('../webhooks/webhook-settings.tsx'), 'WebhookSettings');

export function SettingsPage(): ReactNode {
  const canMakeKeys = useCan('keys');
  const canWrite = useCan('tasks:write');
  const tabs: Tab[] = [
    { id: '', label: t('General'), content: <GeneralSettings /> },
    { id: 'reminders', label: t('Reminders'), content: <ReminderSettings /> },
    { id: 'transfer', label: t('Import and export'), content: <TransferSettings /> },
    ...(canMakeKeys ? [{ id: 'devices', label: t('Devices'), content: <DeviceSettings /> }] : []),
    ...(canMakeKeys && canWrite ? [{ id: 'webhooks', label: t('Webhooks'), content: <WebhookSettings /> }] : []),
    ...(canMakeKeys ? [{ id: 'keys', label: t('API keys'), content: <KeySettings /> }] : []),
    { id: 'access', label: t('My access'), content: <MyAccess /> },
  ];
  return <TabbedPage title={t('Settings')} path="/settings" tabs={tabs} />;
}
