import type { DisabledReason } from '../../../core/src/api/schemas/webhooks.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { WebhookDeps } from './deps.ts';
import { lockSpace, unfollowIfUnused } from './follow.ts';
import type { WebhookDb, WebhookRow } from './tables.ts';

/** The rest of an address is often a secret. */
export function hostOf({ url }: Pick<WebhookRow, 'url'>): string {
  return new URL(url).host;
}

function explain(reason: Exclude<DisabledReason, 'manual'>, host: string): Message {
  if (reason === 'failing') return msg('{host} has accepted no delivery for a day.', { host });
  if (reason === 'gone') return msg('{host} answered that the address no longer exists.', { host });
  return msg('You no longer have the right to send this space’s changes to {host}.', { host });
}

/** What was waiting is given up, and can still be sent again by hand. The caller holds the space's lock. */
export async function markDisabled(tx: WebhookDb, webhook: WebhookRow, reason: DisabledReason): Promise<void> {
  await tx.updateTable('webhooks').set({ disabled_reason: reason }).where('id', '=', webhook.id).execute();
  const waiting = tx.updateTable('webhook_deliveries').where('webhook_id', '=', webhook.id);
  await waiting.set({ attempt_at: null }).where('attempt_at', 'is not', null).execute();
  await unfollowIfUnused(tx, webhook.space_id);
}

/** The notice comes first and is stored once, so a crash in between neither loses nor repeats it. */
export async function switchOff(
  { db, inbox, log }: WebhookDeps,
  webhook: WebhookRow,
  reason: Exclude<DisabledReason, 'manual'>,
  deliveryId: string,
): Promise<void> {
  await inbox.add({
    person_id: webhook.owner_id,
    key: `webhook ${deliveryId}`,
    kind: 'webhook',
    space_id: personalSpaceId(webhook.owner_id),
    title: '',
    wording: explain(reason, hostOf(webhook)),
  });
  await db.transaction().execute(async (tx) => {
    await lockSpace(tx, webhook.space_id);
    await markDisabled(tx, webhook, reason);
  });
  log.warn({ webhook: webhook.id, host: hostOf(webhook), reason }, 'A webhook was switched off');
}
