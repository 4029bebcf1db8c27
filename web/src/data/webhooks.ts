import type { Space } from '../../../core/src/api/rights.ts';
import type {
  CreatedWebhook,
  NewWebhook,
  Webhook,
  WebhookDelivery,
  WebhookPatch,
} from '../../../core/src/api/schemas/webhooks.ts';
import type { Loadable } from '../ui/loaded.tsx';
import { useApi, useEndpoint, useInvalidate } from './api/queries.ts';
import { useMe } from './me.ts';

const webhooksKey = ['webhooks'] as const;

/** The spaces in which the person may have webhooks. */
export function useWebhookSpaces(): Space[] {
  return useMe().spaces.filter(({ position }) => position === 'admin');
}

export function useWebhooks(): Loadable<{ webhooks: Webhook[] }> {
  return useEndpoint(webhooksKey, 'GET /api/webhooks', {}, { staleTime: 0 });
}

export function useDeliveries(id: string): Loadable<{ deliveries: WebhookDelivery[] }> {
  const request = { params: { id }, query: { limit: 20 } };
  return useEndpoint(webhooksKey, 'GET /api/webhooks/{id}/deliveries', request, { staleTime: 0 });
}

interface WebhookActions {
  create(webhook: NewWebhook): Promise<CreatedWebhook>;
  update(id: string, patch: WebhookPatch): Promise<Webhook>;
  remove(id: string): Promise<void>;
  /** Without a delivery, sends a test. */
  send(id: string, deliveryId?: string): Promise<WebhookDelivery>;
}

export function useWebhookActions(): WebhookActions {
  const api = useApi();
  const refetch = useInvalidate(webhooksKey);
  return {
    create: (body) => api.call('POST /api/webhooks', { body }).finally(refetch),
    update: (id, body) => api.call('PATCH /api/webhooks/{id}', { params: { id }, body }).finally(refetch),
    remove: (id) => api.call('DELETE /api/webhooks/{id}', { params: { id } }).finally(refetch),
    send: (id, deliveryId) =>
      (deliveryId
        ? api.call('POST /api/webhooks/{id}/deliveries/{deliveryId}/resend', { params: { id, deliveryId } })
        : api.call('POST /api/webhooks/{id}/test', { params: { id } })
      ).finally(refetch),
  };
}
