import type { Logger } from 'pino';
import type { PushMessage } from '../../../../core/src/api/schemas/notifications.ts';
import { AddressRefusedError, secondsAskedFor } from '../../lib/outbound.ts';
import { oneLine } from '../format.ts';
import { findRemindedTask, readingPrincipal, type TaskDeps } from '../reminder-job.ts';
import type { NotificationDb, NotificationRow, PushDelivery } from '../tables.ts';
import { wordNotification } from '../wording.ts';
import type { SendPush } from './sender.ts';

/** How long a reminder is worth showing: both our retries and the push service's end then. */
const lifeSeconds = 4 * 3600;
const maxRetrySeconds = 300;

export interface DeliveryDeps extends TaskDeps {
  db: NotificationDb;
  log: Logger;
  send: SendPush;
}

/** Undefined if the notification has become outdated, or the person may no longer see it. */
async function composeMessage({ tasks, directory }: TaskDeps, row: NotificationRow): Promise<PushMessage | undefined> {
  const principal = await readingPrincipal(directory, row.person_id);
  if (!principal) return undefined;
  const worded = wordNotification(row, principal.person);
  const subject = row.task_id === null ? worded : await findRemindedTask(tasks, principal, row.task_id, row);
  return subject && { id: row.id, taskId: row.task_id, title: oneLine(subject.title), body: worded.body };
}

/** Makes one attempt. Returns how many seconds to wait before the next, or undefined if there is to be none. */
export async function deliver(
  { db, log, send, ...sources }: DeliveryDeps,
  { subscription_id: subscriptionId, notification_id: id, origin, attempts }: PushDelivery,
  signal: AbortSignal,
): Promise<number | undefined> {
  const backoffSeconds = Math.min(2 ** (attempts - 1), maxRetrySeconds);
  // The rest of the address is a secret.
  const logged = { notification: id, service: origin };
  try {
    const row = await db.selectFrom('notifications').selectAll().where('id', '=', id).executeTakeFirst();
    if (!row || row.read_at) return undefined;
    const ttlSeconds = Math.floor(lifeSeconds - (Date.now() - Date.parse(row.created_at)) / 1000);
    const message = ttlSeconds > 0 && (await composeMessage(sources, row));
    if (!message) return undefined;
    const subscription = await db
      .selectFrom('push_subscriptions')
      .selectAll()
      .where('id', '=', subscriptionId)
      .where('person_id', '=', row.person_id)
      .executeTakeFirst();
    if (!subscription) return undefined;

    const reply = await send(subscription, message, { ttlSeconds, signal });
    const { status } = reply;
    if (status === 408 || status === 429 || status >= 500) {
      log.warn({ ...logged, status }, 'A push message will be tried again');
      return Math.max(backoffSeconds, secondsAskedFor(reply, lifeSeconds));
    }
    if (status === 404 || status === 410) {
      await db.deleteFrom('push_subscriptions').where('id', '=', subscriptionId).execute();
    } else if (status >= 300) {
      log.warn({ ...logged, status }, 'A push message was refused');
    }
    return undefined;
  } catch (err) {
    const isFinal = err instanceof AddressRefusedError;
    log.warn({ ...logged, err }, `A push message ${isFinal ? 'was not sent' : 'will be tried again'}`);
    return isFinal ? undefined : backoffSeconds;
  }
}
