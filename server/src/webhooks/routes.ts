import { randomUUID } from 'node:crypto';
import { notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { WebhookDelivery } from '../../../core/src/api/schemas/webhooks.ts';
import { type Route, route } from '../http/route.ts';
import type { RateLimit } from '../identity/rate-limits.ts';
import { presentDelivery } from './deliveries.ts';
import type { WebhookDeps } from './deps.ts';
import type { Payload } from './payload.ts';
import { sendNow } from './send.ts';
import type { Subscriptions } from './subscriptions.ts';
import type { DeliveryRow, WebhookRow } from './tables.ts';

export function webhookRoutes(deps: WebhookDeps, subscriptions: Subscriptions, limitRate: RateLimit): Route[] {
  const { db } = deps;
  const deliveries = db.selectFrom('webhook_deliveries').selectAll();

  async function send({ person }: Principal, webhook: WebhookRow, delivery: DeliveryRow): Promise<WebhookDelivery> {
    const sent = await sendNow(deps, webhook, delivery, person);
    if (!sent) throw notFound('Webhook', webhook.id);
    return presentDelivery(sent);
  }

  return [
    route('GET /api/webhooks', async ({ principal, query }) => ({
      webhooks: await subscriptions.list(principal, query.spaceId),
    })),
    route('POST /api/webhooks', ({ principal, body }) => subscriptions.create(principal, body)),
    route('PATCH /api/webhooks/{id}', ({ principal, params, body }) =>
      subscriptions.update(principal, params.id, body),
    ),
    route('DELETE /api/webhooks/{id}', ({ principal, params }) => subscriptions.remove(principal, params.id)),
    route('POST /api/webhooks/{id}/test', async ({ principal, params }) => {
      const webhook = await subscriptions.find(principal, params.id);
      await limitRate(principal.person.id);
      const data = { spaceId: webhook.space_id, actorId: principal.person.id };
      const payload: Payload = { type: 'webhook.test', timestamp: new Date().toISOString(), data };
      const insert = db.insertInto('webhook_deliveries').values({ webhook_id: webhook.id, key: randomUUID(), payload });
      return send(principal, webhook, await insert.returningAll().executeTakeFirstOrThrow());
    }),
    route('GET /api/webhooks/{id}/deliveries', async ({ principal, params, query }) => {
      const { id } = await subscriptions.find(principal, params.id);
      const rows = await deliveries.where('webhook_id', '=', id).orderBy('number', 'desc').limit(query.limit).execute();
      return { deliveries: rows.map(presentDelivery) };
    }),
    route('POST /api/webhooks/{id}/deliveries/{deliveryId}/resend', async ({ principal, params }) => {
      const webhook = await subscriptions.find(principal, params.id);
      await limitRate(principal.person.id);
      const own = deliveries.where('webhook_id', '=', webhook.id);
      const delivery = await own.where('id', '=', params.deliveryId).executeTakeFirst();
      if (!delivery) throw notFound('Delivery', params.deliveryId);
      return send(principal, webhook, delivery);
    }),
  ];
}
