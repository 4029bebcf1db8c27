import type { ReactNode } from 'react';
import type { Webhook, WebhookDelivery } from '../../../../core/src/api/schemas/webhooks.ts';
import { useDeliveries, useWebhookActions } from '../../data/webhooks.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog, DialogActions } from '../../ui/dialog.tsx';
import { FormError } from '../../ui/field.tsx';
import { t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Timestamp } from '../common/timestamp.tsx';
import { describeAnswer, hostOf, typeLabels } from './labels.ts';

function State({ state }: Pick<WebhookDelivery, 'state'>): ReactNode {
  if (state === 'delivered') return <Badge>{t('Delivered')}</Badge>;
  return state === 'pending' ? (
    <Badge tone="warning">{t('delivery|Waiting')}</Badge>
  ) : (
    <Badge tone="danger">{t('delivery|Failed')}</Badge>
  );
}

function Summary({ delivery }: { delivery: WebhookDelivery }): ReactNode {
  const { type, title, state, createdAt } = delivery;
  const answer = state !== 'delivered' && describeAnswer(delivery);
  return (
    <div className="min-w-0 grow">
      <p className="truncate">
        <span className="font-medium">{t(typeLabels[type])}</span> <bdi className="text-muted">{title}</bdi>
      </p>
      <p className="text-xs wrap-anywhere text-muted">
        <Timestamp value={createdAt} />
        {answer && ` · ${answer}`}
      </p>
    </div>
  );
}

export function DeliveriesDialog({ webhook, onClose }: { webhook: Webhook; onClose(): void }): ReactNode {
  const deliveries = useDeliveries(webhook.id);
  const { send } = useWebhookActions();
  const sending = useAction((deliveryId: string | undefined) => send(webhook.id, deliveryId));
  const isSending = (id: string | undefined): boolean => sending.isPending && sending.input === id;

  return (
    <Dialog wide title={t('Deliveries to {host}', { host: hostOf(webhook.url) })} onClose={onClose}>
      <Loaded query={deliveries}>
        {(found) =>
          found.deliveries.length === 0 ? (
            <p className="text-muted">{t('Nothing was sent in the last week.')}</p>
          ) : (
            <ul aria-label={t('Deliveries')} className="divide-y border-y">
              {found.deliveries.map((delivery) => (
                <li key={delivery.id} className="flex items-center gap-3 py-2.5">
                  <Summary delivery={delivery} />
                  <State state={delivery.state} />
                  <Button size="sm" isPending={isSending(delivery.id)} onPress={() => sending.run(delivery.id)}>
                    {t('Send again')}
                  </Button>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      <FormError error={sending.error} className="mt-2" />
      <DialogActions>
        <p role="status" className="grow self-center text-muted">
          {sending.result &&
            (sending.result.state === 'delivered'
              ? t('It arrived.')
              : t('It did not arrive: {answer}', { answer: describeAnswer(sending.result) }))}
        </p>
        <Button variant="primary" isPending={isSending(undefined)} onPress={() => sending.run(undefined)}>
          {t('Send a test')}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
