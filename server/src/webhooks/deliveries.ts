import { sql } from 'kysely';
import { limits } from '../../../core/src/api/limits.ts';
import type { WebhookDelivery } from '../../../core/src/api/schemas/webhooks.ts';
import type { DeliveryRow, WebhookDb } from './tables.ts';

export const timeoutMs = 15_000;
/** Longer than an attempt can take. After a crash, the delivery is due again this much later. */
const claimMs = timeoutMs + 5000;

export async function webhooksWithDueDeliveries(db: WebhookDb): Promise<string[]> {
  const due = db
    .selectFrom('webhook_deliveries')
    .select('webhook_id')
    .where('webhook_id', '=', sql.ref<string>('webhooks.id'))
    .where('attempt_at', '<=', new Date().toISOString());
  const webhooks = await db
    .selectFrom('webhooks')
    .select('id')
    .where((eb) => eb.exists(due))
    .execute();
  return webhooks.map(({ id }) => id);
}

/** Claims the next due delivery by postponing it, so that no connection is held while it is sent. */
export function claimDelivery(db: WebhookDb, webhookId: string): Promise<DeliveryRow | undefined> {
  const next = db
    .selectFrom('webhook_deliveries')
    .select('id')
    .where('webhook_id', '=', webhookId)
    .where('attempt_at', '<=', new Date().toISOString())
    .orderBy('attempt_at')
    .orderBy('number')
    .limit(1)
    .forUpdate()
    .skipLocked();
  return db
    .updateTable('webhook_deliveries')
    .set({ attempt_at: new Date(Date.now() + claimMs).toISOString() })
    .where('id', '=', next)
    .returningAll()
    .executeTakeFirst();
}

export function presentDelivery(row: DeliveryRow): WebhookDelivery {
  const { id, payload, attempts, status, error } = row;
  const undelivered = row.attempt_at === null ? 'failed' : 'pending';
  return {
    id,
    type: payload.type,
    taskId: payload.data.task?.id ?? null,
    title: payload.data.task?.title ?? null,
    state: row.is_delivered ? 'delivered' : undelivered,
    attempts,
    status,
    error,
    createdAt: row.created_at,
    nextAttemptAt: row.attempt_at,
  };
}

/** A delivery holds its task's text, so it is kept only for a short time. */
export async function dropOldDeliveries(db: WebhookDb): Promise<void> {
  const oldest = new Date(Date.now() - limits.webhookDeliveryDays * 86_400_000).toISOString();
  await db.deleteFrom('webhook_deliveries').where('created_at', '<', oldest).where('attempt_at', 'is', null).execute();
}
