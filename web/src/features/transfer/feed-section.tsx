import { type ReactNode, useState } from 'react';
import type { CreatedFeed, Feed } from '../../../../core/src/api/schemas/account.ts';
import { useCalendarFeed } from '../../data/transfer.ts';
import { Button } from '../../ui/button.tsx';
import { Secret } from '../../ui/copy-button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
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
      title="Calendar feed"
      description="See due tasks in Apple Calendar, Google Calendar, Outlook or Thunderbird, by subscribing to a secret address. It reads nothing else."
    >
      <Loaded query={status}>
        {({ feed }) =>
          feed ? (
            <div className="space-y-3">
              {change.result && <Secret value={change.result.url} copyLabel="Copy the address" />}
              <p className="text-muted">
                {change.result ? 'Copy it now: it is shown only this once.' : <FeedUse feed={feed} />}
              </p>
              <div className="flex gap-2">
                <Button onPress={() => setAsking('Replace')}>Replace the address</Button>
                <Button onPress={() => setAsking('Revoke')}>Revoke</Button>
              </div>
            </div>
          ) : (
            <Button isPending={change.isPending} onPress={() => change.run(create)}>
              Create an address
            </Button>
          )
        }
      </Loaded>
      <p className="mt-4 text-[13px] leading-relaxed text-muted">
        A calendar that asks for a password can use <code className="break-all text-ink">{passwordUrl}</code> instead,
        with any user name and an API key.
      </p>
      {asking && (
        <ConfirmDialog
          title={`${asking} the address?`}
          action={asking}
          onConfirm={() => change.run(asking === 'Replace' ? create : revoke)}
          onClose={() => setAsking(undefined)}
        >
          Calendars that use the present address will stop getting your tasks.
        </ConfirmDialog>
      )}
    </Section>
  );
}

function FeedUse({ feed: { createdAt, lastUsedAt } }: { feed: Feed }): ReactNode {
  return (
    <>
      Your address was created <Timestamp value={createdAt} />. Last read:{' '}
      {lastUsedAt ? <Timestamp value={lastUsedAt} /> : 'never'}.
    </>
  );
}
