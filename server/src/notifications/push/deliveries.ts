import { sql } from 'kysely';
import type { NotificationDb, PushDelivery } from '../tables.ts';

/** Longer than an attempt takes. If a replica crashes during one, another takes over after this. */
const claimSeconds = 60;

function inSeconds(seconds: number): string {
  return new Date(Date.now() + seconds * 1000).toISOString();
}

/** Queues a notification for each of the person's browsers. Call it in the transaction that stores the notification. */
export async function queueDeliveries(
  transaction: NotificationDb,
  { id, personId, spaceId }: { id: number; personId: string; spaceId: string },
): Promise<void> {
  // The lock skips a subscription that is being deleted, which would otherwise fail the foreign key.
  await sql`
    insert into push_deliveries (subscription_id, notification_id, origin, attempt_at)
    select id, ${id}, origin, ${inSeconds(0)} from push_subscriptions
    where person_id = ${personId} and (space_ids is null or ${spaceId} = any(space_ids))
    for key share`.execute(transaction);
}

/** How many deliveries are due, for each push service. */
export function dueByOrigin(db: NotificationDb): Promise<{ origin: string; count: number }[]> {
  return db
    .selectFrom('push_deliveries')
    .select(({ fn }) => ['origin', fn.countAll<number>().as('count')])
    .where('attempt_at', '<=', inSeconds(0))
    .groupBy('origin')
    .execute();
}

/** Takes a due delivery by postponing it, so that no connection is held while a push service is slow. */
export async function claimDelivery(db: NotificationDb, origin: string): Promise<PushDelivery | undefined> {
  const { rows } = await sql<PushDelivery>`
    update push_deliveries set attempt_at = ${inSeconds(claimSeconds)}, attempts = attempts + 1
    where (subscription_id, notification_id) = (
      select subscription_id, notification_id from push_deliveries
      where origin = ${origin} and attempt_at <= ${inSeconds(0)}
      order by attempt_at limit 1 for update skip locked)
    returning *`.execute(db);
  return rows[0];
}

/** Removes the delivery, or keeps it for another attempt after the wait. */
export async function settleDelivery(db: NotificationDb, delivery: PushDelivery, waitSeconds?: number): Promise<void> {
  const isThis = sql<boolean>`subscription_id = ${delivery.subscription_id} and notification_id = ${delivery.notification_id}`;
  if (waitSeconds === undefined) await db.deleteFrom('push_deliveries').where(isThis).execute();
  else
    await db
      .updateTable('push_deliveries')
      .set({ attempt_at: inSeconds(waitSeconds) })
      .where(isThis)
      .execute();
}
