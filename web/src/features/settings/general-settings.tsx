import { ExternalLink, Monitor, Moon, Sun } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useMe, usePreferences } from '../../data/me.ts';
import { LinkButton } from '../../ui/button.tsx';
import { ComboBox } from '../../ui/combo-box.tsx';
import type { Option } from '../../ui/option-list.tsx';
import { Section } from '../../ui/section.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';
import { localeOptions, timeZoneOptions } from './regions.ts';
import { type Theme, useTheme } from './theme.ts';

const themes: Option<Theme>[] = [
  { id: 'system', label: 'System', icon: <Monitor /> },
  { id: 'light', label: 'Light', icon: <Sun /> },
  { id: 'dark', label: 'Dark', icon: <Moon /> },
];

export function GeneralSettings(): ReactNode {
  const { name, email, links } = useMe();
  const [theme, setTheme] = useTheme();
  return (
    <>
      <RegionSettings />
      <Section
        title="Appearance"
        description="Kept in this browser."
        action={<SegmentedControl label="Theme" options={themes} value={theme} onChange={setTheme} />}
      />
      <Section
        title="Account"
        description={
          <>
            You are signed in as <bdi className="font-medium text-ink">{name}</bdi>
            {email && ` (${email})`}. Your name, password, passkeys and signed-in devices are managed in Keycloak.
          </>
        }
        action={
          links.account && (
            <LinkButton href={links.account} target="_blank" icon={ExternalLink}>
              Manage account
            </LinkButton>
          )
        }
      />
    </>
  );
}

function RegionSettings(): ReactNode {
  const [{ timeZone, locale }, save] = usePreferences();
  const zones = useMemo(() => timeZoneOptions(timeZone), [timeZone]);
  const locales = useMemo(() => localeOptions(locale), [locale]);
  const now = new Date().toLocaleString(locale, { dateStyle: 'short', timeStyle: 'short', timeZone });

  return (
    <Section title="Dates and times" description="These start out as your browser’s, and follow you to every device.">
      <div className="grid gap-5 @xl:grid-cols-2">
        <ComboBox
          label="Time zone"
          description="Decides what “today” means, and when reminders come."
          options={zones}
          value={timeZone}
          onChange={(chosen) => save({ timeZone: chosen })}
        />
        <ComboBox
          label="Locale"
          description={`How dates are written and read. It is now ${now}.`}
          options={locales}
          value={locale}
          onChange={(chosen) => save({ locale: chosen })}
        />
      </div>
    </Section>
  );
}
