import { clsx } from 'clsx';
import { Building, Check, Minus, User } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Right, rights } from '../../../../core/src/api/rights.ts';
import type { Me } from '../../../../core/src/api/schemas/account.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useSession } from '../../auth/session.ts';
import { useMe } from '../../data/me.ts';
import { spaceName } from '../../data/spaces.ts';
import { Badge } from '../../ui/badge.tsx';
import { t } from '../../ui/i18n.ts';
import { Section } from '../../ui/section.tsx';
import { TeamHint } from '../common/team-hint.tsx';
import { claimLabels, rightLabels, roleDescriptions } from './access-labels.ts';

const positions: Record<Me['spaces'][number]['position'], Message> = {
  admin: msg('You are one of its admins'),
  member: msg('You are a member'),
  visitor: msg('You are visiting'),
};

export function MyAccess(): ReactNode {
  const { roles, spaces, access } = useMe();
  return (
    <>
      <Section
        title={t('Roles')}
        description={
          access.followsKeycloak
            ? t('An administrator grants these in Keycloak. Taking one away takes effect here within seconds.')
            : t('An administrator grants these in Keycloak.')
        }
      >
        <ul className="space-y-2">
          {roles.map((role) => (
            <li key={role} className="flex items-baseline gap-3">
              <Badge tone="accent">{role}</Badge>
              {t(roleDescriptions[role])}
            </li>
          ))}
        </ul>
      </Section>
      <Section
        title={t('What you can do')}
        description={t('The assistant and your API keys can never do more than this.')}
      >
        <ul className="space-y-2.5">
          {rights.map((right) => (
            <RightRow key={right} right={right} />
          ))}
        </ul>
      </Section>
      <Section
        title={t('Spaces')}
        description={t('Every task is in one space. Each of your organizations has its own.')}
      >
        <ul className="space-y-2.5">
          {spaces.map(({ id, name, kind, position }) => (
            <li key={id} className="flex flex-wrap items-center gap-x-2.5">
              {kind === 'personal' ? <User className="text-muted" /> : <Building className="text-muted" />}
              <bdi className="font-medium">{spaceName({ kind, name })}</bdi>
              <span className="text-muted">
                {kind === 'personal' ? t('Only you can see it') : t(positions[position])}
              </span>
            </li>
          ))}
        </ul>
        {spaces.every(({ kind }) => kind === 'personal') && (
          <div className="mt-4">
            <TeamHint />
          </div>
        )}
      </Section>
      <Claims />
    </>
  );
}

function RightRow({ right }: { right: Right }): ReactNode {
  const { scopes, access } = useMe();
  const isHeld = scopes.includes(right);
  const whyNot = access.allowedScopes.includes(right)
    ? t('This sign-in does not carry it')
    : t('Not part of your roles');
  const Icon = isHeld ? Check : Minus;
  return (
    <li className={clsx('flex items-start gap-2.5', !isHeld && 'text-muted')}>
      <Icon role="img" aria-label={isHeld ? t('Yes') : t('No')} className={clsx('mt-0.5', isHeld && 'text-accent')} />
      <span className="grow">
        {t(rightLabels[right])}
        {!isHeld && <span className="block text-[13px]">{whyNot}</span>}
      </span>
      <Badge>{right}</Badge>
    </li>
  );
}

function Claims(): ReactNode {
  const claims = useSession().claims();
  return (
    <Section
      title={t('What Keycloak says about you')}
      description={t('The claims in the token that this tab shows to Remit.')}
    >
      <dl className="grid gap-x-6 @xl:grid-cols-[auto_1fr] @xl:gap-y-2">
        {Object.entries(claimLabels)
          .filter(([claim]) => claims[claim])
          .map(([claim, wording]) => (
            <div key={claim} className="contents">
              <dt className="text-muted">{t(wording)}</dt>
              <dd className="wrap-anywhere @max-xl:mb-3">{[claims[claim]].flat().join(', ')}</dd>
            </div>
          ))}
      </dl>
      <details className="mt-4">
        <summary className="w-fit cursor-pointer rounded-sm text-muted hover:text-ink">
          {t('All claims, as they were sent')}
        </summary>
        <pre className="mt-2 rounded-lg border bg-sunken p-3 text-xs wrap-anywhere whitespace-pre-wrap">
          {JSON.stringify(claims, null, 2)}
        </pre>
      </details>
    </Section>
  );
}
