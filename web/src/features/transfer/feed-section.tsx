import { type ReactNode, useState } from 'react';
import type { CreatedFeed, Feed } from '../../../../core/src/api/schemas/account.ts';
import { useCalendarFeed } from '../../data/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { Secret } from '../../ui/copy-button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { rich, t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Section } from '../../ui/section.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Timestamp } from '../common/timestamp.tsx';

export function FeedSection(): ReactNode {
  const { status, passwordUrl, create, revoke } = useCalendarFeed();
  const change = useAction((request: () => Promise<CreatedFeed | undefined>) => request(), useToast().error);
  const [asking, setAsking] = useState<'Replace' | 'Revoke'>();

  return (
    <Section
      title={t('Calendar feed')}
      description={t(
        'See due tasks in Apple Calendar, Google Calendar, Outlook or Thunderbird, by subscribing to a secret address. It reads nothing else.',
      )}
    >
      <Loaded query={status}>
        {({ feed }) =>
          feed ? (
            <div className="space-y-3">
              {change.result && <Secret value={change.result.url} copyLabel={t('Copy the address')} />}
              <p className="text-muted">
                {change.result ? t('Copy it now: it is shown only this once.') : <FeedUse feed={feed} />}
              </p>
              <div className="flex gap-2">
                <Button onPress={() => setAsking('Replace')}>{t('Replace the address')}</Button>
                <Button onPress={() => setAsking('Revoke')}>{t('Revoke')}</Button>
              </div>
            </div>
          ) : (
            <Button isPending={change.isPending} onPress={() => change.run(create)}>
              {t('Create an address')}
            </Button>
          )
        }
      </Loaded>
      <p className="mt-4 text-[13px] leading-relaxed text-muted">
        {rich('A calendar that asks for a password can use {address} instead, with any user name and an API key.', {
          address: <code className="break-all text-ink">{passwordUrl}</code>,
        })}
      </p>
      {asking && (
        <ConfirmDialog
          title={asking === 'Replace' ? t('Replace the address?') : t('Revoke the address?')}
          action={asking === 'Replace' ? t('Replace') : t('Revoke')}
          onConfirm={() => change.run(asking === 'Replace' ? create : revoke)}
          onClose={() => setAsking(undefined)}
        >
          {t('Calendars that use the present address will stop getting your tasks.')}
        </ConfirmDialog>
      )}
    </Section>
  );
}

function FeedUse({ feed: { createdAt, lastUsedAt } }: { feed: Feed }): ReactNode {
  const created = <Timestamp value={createdAt} />;
  return lastUsedAt
    ? rich('Your address was created {created}. Last read: {read}.', {
        created,
        read: <Timestamp value={lastUsedAt} />,
      })
    : rich('Your address was created {created}. Last read: never.', { created });
}
