import type { ReactNode } from 'react';
import { useMe } from '../../data/me.ts';
import { useNotificationPreferences } from '../../data/notifications.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { LoadFailure } from '../../ui/empty-state.tsx';
import { Section } from '../../ui/section.tsx';
import { Select } from '../../ui/select.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { BrowserSection } from './browser-section.tsx';

const occasions = [
  ['mentions', 'Someone mentions me'],
  ['comments', 'Someone comments on a task that I created or am assigned'],
  ['unblocked', 'A task of mine has nothing left to wait for'],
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
      <Section title="Also notify me when">
        <div className="space-y-3">
          {occasions.map(([name, label]) => (
            <Checkbox key={name} isSelected={preferences[name]} onChange={(isOn) => save({ [name]: isOn })}>
              {label}
            </Checkbox>
          ))}
        </div>
      </Section>
      <Section
        title="By e-mail"
        description={
          !preferences.emailAvailable &&
          'This needs an e-mail address in your account, and a mail server that your administrator has set up.'
        }
      >
        {preferences.emailAvailable && (
          <Checkbox isSelected={preferences.email} onChange={(isOn) => save({ email: isOn })}>
            Send reminders to {email}
          </Checkbox>
        )}
      </Section>
      <Section title="Morning digest" description="One summary of what is due that day, and what is overdue.">
        <Select<number | 'off'>
          label="Send it at"
          description={`In your time zone, ${timeZone}`}
          options={[{ id: 'off', label: 'No digest' }, ...hours]}
          value={preferences.digestHour ?? 'off'}
          onChange={(hour) => save({ digestHour: hour === 'off' ? null : hour })}
          className="max-w-xs"
        />
      </Section>
    </>
  );
}
