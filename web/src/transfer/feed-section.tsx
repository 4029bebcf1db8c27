import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { CreatedFeed, Feed, FeedStatus } from '../../../core/src/api/schemas/account.ts';
import { useApi } from '../api/use-api.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Secret } from '../ui/secret.tsx';
import { Section } from '../ui/section.tsx';
import { Timestamp } from '../ui/timestamp.tsx';
import { useToast } from '../ui/toast.tsx';

const path = '/api/feed';

export function FeedSection(): ReactNode {
  const api = useApi();
  const toast = useToast();
  const status = useQuery({ queryKey: ['feed'], queryFn: () => api.get<FeedStatus>(path) });
  const change = useMutation({
    mutationFn: async (method: 'POST' | 'DELETE') => (await api.write<CreatedFeed | undefined>(method, path)).data,
    onError: toast.error,
    onSettled: () => status.refetch(),
  });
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
              {change.data && <Secret value={change.data.url} copyLabel="Copy the address" />}
              <p className="text-muted">
                {change.data ? 'Copy it now: it is shown only this once.' : <FeedUse feed={feed} />}
              </p>
              <div className="flex gap-2">
                <Button onPress={() => setAsking('Replace')}>Replace the address</Button>
                <Button onPress={() => setAsking('Revoke')}>Revoke</Button>
              </div>
            </div>
          ) : (
            <Button isPending={change.isPending} onPress={() => change.mutate('POST')}>
              Create an address
            </Button>
          )
        }
      </Loaded>
      <p className="mt-4 text-[13px] leading-relaxed text-muted">
        A calendar that asks for a password can use{' '}
        <code className="break-all text-ink">{api.url('/api/calendar.ics').href}</code> instead, with any user name and
        an API key.
      </p>
      {asking && (
        <ConfirmDialog
          title={`${asking} the address?`}
          action={asking}
          onConfirm={() => change.mutate(asking === 'Replace' ? 'POST' : 'DELETE')}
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
