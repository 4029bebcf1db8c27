import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useCalDavUrl, useCreateDeviceKey } from '../../data/devices.ts';
import { useMe } from '../../data/me.ts';
import { Button } from '../../ui/button.tsx';
import { Secret } from '../../ui/copy-button.tsx';
import { Dialog, DialogActions } from '../../ui/dialog.tsx';
import { rich, t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';

interface App {
  name: Message;
  steps: Message;
  needsHttps?: boolean;
}

const apps: App[] = [
  {
    name: msg('Apple Reminders'),
    steps: msg('In the settings of your iPhone, iPad or Mac, add an account. Choose Other, and then CalDAV.'),
    needsHttps: true,
  },
  { name: msg('Tasks.org'), steps: msg('In the app’s settings, add an account and choose CalDAV.') },
  { name: msg('Thunderbird'), steps: msg('Create a new calendar, and choose On the Network.') },
  { name: msg('Another app'), steps: msg('In the app, add a CalDAV account.') },
];

export function DeviceSettings(): ReactNode {
  const createKey = useCreateDeviceKey();
  const connect = useAction((app: App) => createKey(`${t(app.name)} (CalDAV)`), useToast().error);
  return (
    <Section
      title={t('Connect a device')}
      description={t('Keep your tasks in an app on your phone or computer. Each project becomes a list there.')}
    >
      <div className="flex flex-wrap gap-2">
        {apps.map((app) => (
          <Button
            key={app.name.id}
            isPending={connect.isPending && connect.input === app}
            onPress={() => connect.run(app)}
          >
            {t(app.name)}
          </Button>
        ))}
      </div>
      <p className="mt-4 text-[13px] leading-relaxed text-muted">
        {rich('Each device gets a key that lasts a year. To disconnect one, revoke it under <link>API keys</link>.', {
          link: (text) => (
            <Link to="/settings/keys" className="link">
              {text}
            </Link>
          ),
        })}
      </p>
      {connect.input && connect.result && (
        <Steps app={connect.input} password={connect.result.key} onClose={connect.reset} />
      )}
    </Section>
  );
}

function Steps({ app, password, onClose }: { app: App; password: string; onClose(): void }): ReactNode {
  const url = useCalDavUrl();
  const { email } = useMe();
  const fields = [
    { label: t('Server'), value: url, copyLabel: t('Copy the address') },
    { label: t('User name'), value: email ?? 'remit', copyLabel: t('Copy the user name') },
    { label: t('Password'), value: password, copyLabel: t('Copy the password') },
  ];
  return (
    <Dialog title={t(app.name)} onClose={onClose}>
      <ol className="list-decimal space-y-2 ps-5 leading-relaxed">
        <li>{t(app.steps)}</li>
        <li>{t('Enter these details. The password is shown only this once.')}</li>
      </ol>
      <dl className="mt-4 space-y-3">
        {fields.map(({ label, value, copyLabel }) => (
          <div key={label}>
            <dt className="mb-1 text-[13px] font-medium">{label}</dt>
            <dd>
              <Secret value={value} copyLabel={copyLabel} />
            </dd>
          </div>
        ))}
      </dl>
      {app.needsHttps && !url.startsWith('https:') && (
        <p className="mt-3 text-[13px] text-warning">
          {t('Apple’s apps need HTTPS, which this server does not have. Ask whoever runs it.')}
        </p>
      )}
      <DialogActions>
        <Button variant="primary" onPress={onClose}>
          {t('close|Done')}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
