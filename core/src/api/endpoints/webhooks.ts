import { z } from 'zod';
import { SpaceId } from '../../tasks/values.ts';
import { pageSizeParameter } from '../input.ts';
import {
  CreatedWebhook,
  NewWebhook,
  Webhook,
  WebhookDelivery,
  WebhookDeliveryList,
  WebhookList,
  WebhookPatch,
} from '../schemas/webhooks.ts';
import { tagged } from './endpoint.ts';

const params = z.object({ id: z.uuid() });

// A webhook outlives the credential that made it, as an API key does, so a token for tasks alone is not enough.
export const webhookEndpoints = tagged('Webhooks', {
  'GET /api/webhooks': {
    summary: 'Lists the webhooks of one space, or of all the spaces that the caller is an admin of',
    needs: 'keys',
    query: z.object({ spaceId: SpaceId.optional() }),
    response: WebhookList,
  },
  'POST /api/webhooks': {
    summary: "Subscribes an address to a space's events",
    needs: 'keys',
    body: NewWebhook,
    status: 201,
    response: CreatedWebhook,
  },
  'PATCH /api/webhooks/{id}': {
    summary: 'Changes a webhook, or switches it on or off. The caller becomes its owner',
    needs: 'keys',
    params,
    body: WebhookPatch,
    response: Webhook,
  },
  'DELETE /api/webhooks/{id}': { summary: 'Deletes a webhook and its deliveries', needs: 'keys', params },
  'POST /api/webhooks/{id}/test': {
    summary: 'Sends a test, and answers with how it went',
    needs: 'keys',
    params,
    response: WebhookDelivery,
  },
  'GET /api/webhooks/{id}/deliveries': {
    summary: "Lists a webhook's recent deliveries",
    needs: 'keys',
    params,
    query: z.object({ limit: pageSizeParameter.default(50) }),
    response: WebhookDeliveryList,
  },
  'POST /api/webhooks/{id}/deliveries/{deliveryId}/resend': {
    summary: 'Sends a delivery again, and answers with how it went',
    needs: 'keys',
    params: params.extend({ deliveryId: z.uuid() }),
    response: WebhookDelivery,
  },
});
