import { sql } from 'kysely';
import type { Person } from '../../../core/src/api/rights.ts';
import { translatorFor } from '../lib/i18n.ts';
import { AddressRefusedError, secondsAskedFor } from '../lib/outbound.ts';
import { version } from '../lib/package-info.ts';
import { mayOwn } from './access.ts';
import { timeoutMs } from './deliveries.ts';
import type { WebhookDeps } from './deps.ts';
import { bodyOf } from './formats.ts';
import { signedHeaders } from './signature.ts';
import { switchOff } from './switch-off.ts';
import type { DeliveryRow, WebhookRow } from './tables.ts';

const hour = 3600;
/** The seconds between attempts, which add up to a little over a day. */
const gaps = [2, 5, 15, 60, 300, 1800, hour, 2 * hour, 4 * hour, 8 * hour, 9 * hour];

interface Outcome {
  status: number | null;
  error: string | null;
  /** What the receiver's `Retry-After` asks for. */
  waitSeconds: number;
}

function isAccepted({ status }: Outcome): boolean {
  return status !== null && status >= 200 && status < 300;
}

function describe(error: unknown): string {
  if (error instanceof AddressRefusedError) return error.message;
  const { name, code, message } = error as NodeJS.ErrnoException;
  return name === 'TimeoutError' ? `No answer within ${timeoutMs / 1000} seconds` : (code ?? message);
}

/** The answer's body is not kept, so that nobody can read a page through a webhook. */
async function post(
  { outbound, directory, publicUrl }: WebhookDeps,
  { url, secret, format }: WebhookRow,
  { id, payload }: DeliveryRow,
  { locale }: Person,
  signal?: AbortSignal,
): Promise<Outcome> {
  const { actorId } = payload.data;
  const actorName = format === 'json' ? undefined : (await directory.names([actorId])).get(actorId);
  const body = bodyOf(payload, format, { t: translatorFor(locale), actorName, publicUrl });
  const headers = {
    'content-type': 'application/json',
    'user-agent': `Remit/${version}`,
    ...signedHeaders(secret, id, body),
  };
  try {
    const reply = await outbound.post(url, { headers, body, signal, timeoutMs });
    return { status: reply.status, error: null, waitSeconds: secondsAskedFor(reply, 4 * hour) };
  } catch (error) {
    return { status: null, error: describe(error), waitSeconds: 0 };
  }
}

/** `retryAt` counts only if the delivery is still waiting. Undefined leaves its schedule as it is. */
async function record(
  { db }: WebhookDeps,
  delivery: DeliveryRow,
  outcome: Outcome,
  retryAt?: string | null,
): Promise<DeliveryRow | undefined> {
  const { status, error } = outcome;
  if (isAccepted(outcome)) {
    const webhook = db.updateTable('webhooks').where('id', '=', delivery.webhook_id);
    await webhook.set({ delivered_at: new Date().toISOString() }).execute();
  }
  const next = isAccepted(outcome) ? null : retryAt;
  return db
    .updateTable('webhook_deliveries')
    .set({
      status,
      error,
      is_delivered: isAccepted(outcome),
      attempts: sql`attempts + 1`,
      attempt_at: next && sql`case when attempt_at is not null then ${next}::timestamptz end`,
    })
    .where('id', '=', delivery.id)
    .returningAll()
    .executeTakeFirst();
}

/** An attempt that someone asked for. It is not repeated, and never switches the webhook off. */
export async function sendNow(
  deps: WebhookDeps,
  webhook: WebhookRow,
  delivery: DeliveryRow,
  person: Person,
): Promise<DeliveryRow | undefined> {
  return record(deps, delivery, await post(deps, webhook, delivery, person));
}

/** One attempt at a claimed delivery. If the owner's rights cannot be checked it throws, and the claim runs out. */
export async function sendClaimed(deps: WebhookDeps, delivery: DeliveryRow, stopping: AbortSignal): Promise<void> {
  const { db, directory } = deps;
  const webhook = await db.selectFrom('webhooks').selectAll().where('id', '=', delivery.webhook_id).executeTakeFirst();
  if (!webhook || webhook.disabled_reason) return;
  const owner = await directory.principalFor(webhook.owner_id);
  if (!owner || !mayOwn(owner, webhook.space_id)) return switchOff(deps, webhook, 'access', delivery.id);

  const outcome = await post(deps, webhook, delivery, owner.person, stopping);
  if (stopping.aborted && outcome.status === null) {
    const claimed = db
      .updateTable('webhook_deliveries')
      .where('id', '=', delivery.id)
      .where('attempt_at', 'is not', null);
    await claimed.set({ attempt_at: new Date().toISOString() }).execute();
    return;
  }
  const gap = gaps[delivery.attempts];
  const hasFailedAllDay = !gap && !isAccepted(outcome) && (webhook.delivered_at ?? '') < delivery.created_at;
  if (outcome.status === 410) await switchOff(deps, webhook, 'gone', delivery.id);
  else if (hasFailedAllDay) await switchOff(deps, webhook, 'failing', delivery.id);
  // Random, so that deliveries that failed together are not tried again together.
  const waitSeconds = gap && Math.max(gap * (1 + Math.random() / 10), outcome.waitSeconds);
  await record(deps, delivery, outcome, waitSeconds ? new Date(Date.now() + waitSeconds * 1000).toISOString() : null);
}
