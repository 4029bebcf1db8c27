import { ExternalLink, Monitor, Moon, Sun } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useMe, usePreferences } from '../../data/me.ts';
import { LinkButton } from '../../ui/button.tsx';
import { ComboBox } from '../../ui/combo-box.tsx';
import { rich, t } from '../../ui/i18n.ts';
import type { Option } from '../../ui/option-list.tsx';
import { Section } from '../../ui/section.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';
import { localeOptions, timeZoneOptions } from './regions.ts';
import { type Theme, useTheme } from './theme.ts';

function themes(): Option<Theme>[] {
  return [
    { id: 'system', label: t('System'), icon: <Monitor /> },
    { id: 'light', label: t('Light'), icon: <Sun /> },
    { id: 'dark', label: t('Dark'), icon: <Moon /> },
  ];
}

export function GeneralSettings(): ReactNode {
  const { name, email, links } = useMe();
  const [theme, setTheme] = useTheme();
  return (
    <>
      <RegionSettings />
      <Section
        title={t('Appearance')}
        description={t('Kept in this browser.')}
        action={<SegmentedControl label={t('Theme')} options={themes()} value={theme} onChange={setTheme} />}
      />
      <Section
        title={t('Account')}
        description={rich(
          'You are signed in as {person}. Your name, password, passkeys and signed-in devices are managed in Keycloak.',
          {
            person: (
              <>
                <bdi className="font-medium text-ink">{name}</bdi>
                {email && ` (${email})`}
              </>
            ),
          },
        )}
        action={
          links.account && (
            <LinkButton href={links.account} target="_blank" icon={ExternalLink}>
              {t('Manage account')}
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
    <Section
      title={t('Language and time')}
      description={t('These start out as your browser’s, and follow you to every device.')}
    >
      <div className="grid gap-5 @xl:grid-cols-2">
        <ComboBox
          label={t('Time zone')}
          description={t('Decides what “today” means, and when reminders come.')}
          options={zones}
          value={timeZone}
          onChange={(chosen) => save({ timeZone: chosen })}
        />
        <ComboBox
          label={t('Locale')}
          description={t('The language, and how dates are written and read. It is now {now}.', { now })}
          options={locales}
          value={locale}
          onChange={(chosen) => save({ locale: chosen })}
        />
      </div>
    </Section>
  );
}
