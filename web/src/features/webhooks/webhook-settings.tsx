import { Ellipsis, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuTrigger } from 'react-aria-components';
import type { Webhook } from '../../../../core/src/api/schemas/webhooks.ts';
import { useWebhookActions, useWebhookSpaces, useWebhooks } from '../../data/webhooks.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Section } from '../../ui/section.tsx';
import { useToast } from '../../ui/toast.tsx';
import { DeliveriesDialog } from './deliveries-dialog.tsx';
import { formatLabels, hostOf, reasonLabels } from './labels.ts';
import { WebhookDialog } from './webhook-dialog.tsx';

function Status({ webhook: { disabledReason } }: { webhook: Webhook }): ReactNode {
  if (!disabledReason) return <Badge tone="accent">{t('webhook|On')}</Badge>;
  const reason = reasonLabels[disabledReason];
  return (
    <>
      <Badge tone={reason ? 'warning' : 'neutral'}>{t('webhook|Off')}</Badge>
      {reason && <span className="block text-xs text-muted">{t(reason)}</span>}
    </>
  );
}

function Actions({ webhook }: { webhook: Webhook }): ReactNode {
  const toast = useToast();
  const { update, remove } = useWebhookActions();
  const [dialog, setDialog] = useState<'deliveries' | 'edit' | 'delete'>();
  const { id, enabled } = webhook;
  const host = hostOf(webhook.url);
  const close = (): void => setDialog(undefined);
  return (
    <span className="inline-flex items-center gap-1">
      <Button size="sm" aria-label={t('Deliveries to {host}', { host })} onPress={() => setDialog('deliveries')}>
        {t('Deliveries')}
      </Button>
      <MenuTrigger>
        <IconButton size="sm" icon={Ellipsis} label={t('More for {host}', { host })} />
        <Menu placement="bottom end">
          <MenuItem onAction={() => setDialog('edit')}>{t('Edit')}</MenuItem>
          <MenuItem onAction={() => update(id, { enabled: !enabled }).catch(toast.error)}>
            {enabled ? t('Switch off') : t('Switch on')}
          </MenuItem>
          <MenuItem danger onAction={() => setDialog('delete')}>
            {t('Delete')}
          </MenuItem>
        </Menu>
      </MenuTrigger>
      {dialog === 'deliveries' && <DeliveriesDialog webhook={webhook} onClose={close} />}
      {dialog === 'edit' && <WebhookDialog webhook={webhook} onClose={close} />}
      {dialog === 'delete' && (
        <ConfirmDialog
          title={t('Delete this webhook?')}
          action={t('Delete')}
          onConfirm={() => remove(id).catch(toast.error)}
          onClose={close}
        >
          {t('{host} will get no more changes. This cannot be undone.', { host })}
        </ConfirmDialog>
      )}
    </span>
  );
}

export function WebhookSettings(): ReactNode {
  const webhooks = useWebhooks();
  const spaces = useWebhookSpaces();
  const [isCreating, setCreating] = useState(false);
  const spaceColumn: Column<Webhook> = {
    title: t('Space'),
    cell: ({ spaceId }) => <bdi>{spaces.find(({ id }) => id === spaceId)?.name}</bdi>,
  };
  const columns: Column<Webhook>[] = [
    { title: t('Address'), cell: ({ url }) => <span className="font-medium wrap-anywhere">{hostOf(url)}</span> },
    ...(spaces.length > 1 ? [spaceColumn] : []),
    { title: t('Format'), cell: ({ format }) => formatLabels[format] },
    { title: t('Status'), cell: (webhook) => <Status webhook={webhook} /> },
    { title: t('Action'), kind: 'action', cell: (webhook) => <Actions webhook={webhook} /> },
  ];
  return (
    <Section
      title={t('Webhooks')}
      description={t(
        'Post changes to a chat such as Slack, or send them to a program such as n8n. An organization’s admins can do so for its space.',
      )}
      action={
        <Button variant="primary" icon={Plus} onPress={() => setCreating(true)}>
          {t('New webhook')}
        </Button>
      }
    >
      <Loaded query={webhooks}>
        {(found) => (
          <DataTable
            label={t('Webhooks')}
            columns={columns}
            rows={found.webhooks}
            emptyText={t('There are no webhooks yet.')}
          />
        )}
      </Loaded>
      {isCreating && <WebhookDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
