import type { ReactNode } from 'react';
import { msg } from '../../../../core/src/i18n/message.ts';
import { useMe } from '../../data/me.ts';
import { useNotificationPreferences } from '../../data/notifications.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { LoadFailure } from '../../ui/empty-state.tsx';
import { t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { BrowserSection } from './browser-section.tsx';

const occasions = [
  ['mentions', msg('Someone mentions me')],
  ['comments', msg('Someone comments on a task that I created or am assigned')],
  ['unblocked', msg('A task of mine has nothing left to wait for')],
] as const;

export function ReminderSettings(): ReactNode {
  const { email, locale, timeZone } = useMe();
  const [{ data: preferences, error, refetch }, save] = useNotificationPreferences();
  if (!preferences) return error ? <LoadFailure error={error} retry={refetch} /> : <Spinner />;

  const hours = Array.from({ length: 24 }, (_, hour) => ({
    id: hour,
    label: new Date(Date.UTC(2000, 0, 1, hour)).toLocaleTimeString(locale, { timeStyle: 'short', timeZone: 'UTC' }),
  }));
  return (
    <>
      <BrowserSection />
      <Section title={t('Also notify me when')}>
        <div className="space-y-3">
          {occasions.map(([name, label]) => (
            <Checkbox key={name} isSelected={preferences[name]} onChange={(isOn) => save({ [name]: isOn })}>
              {t(label)}
            </Checkbox>
          ))}
        </div>
      </Section>
      <Section
        title={t('By e-mail')}
        description={
          !preferences.emailAvailable &&
          t('This needs an e-mail address in your account, and a mail server that your administrator has set up.')
        }
      >
        {preferences.emailAvailable && (
          <Checkbox isSelected={preferences.email} onChange={(isOn) => save({ email: isOn })}>
            {t('Send reminders to {email}', { email: email ?? '' })}
          </Checkbox>
        )}
      </Section>
      <Section title={t('Morning digest')} description={t('One summary of what is due that day, and what is overdue.')}>
        <Select<number | 'off'>
          label={t('Send it at')}
          description={t('In your time zone, {timeZone}', { timeZone })}
          options={[{ id: 'off', label: t('No digest') }, ...hours]}
          value={preferences.digestHour ?? 'off'}
          onChange={(hour) => save({ digestHour: hour === 'off' ? null : hour })}
          className="max-w-xs"
        />
      </Section>
    </>
  );
}
