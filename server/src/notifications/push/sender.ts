import type { PushMessage } from '../../../../core/src/api/schemas/notifications.ts';
import type { OutboundClient, OutboundReply } from '../../lib/outbound.ts';
import type { NotificationDb, PushSubscriptionRow } from '../tables.ts';
import { loadVapidKeys, type VapidKeys } from './vapid-keys.ts';

export type SendPush = (
  subscription: PushSubscriptionRow,
  message: PushMessage,
  options: { ttlSeconds: number; signal: AbortSignal },
) => Promise<OutboundReply>;

/** Encrypts a message for one browser, signs it, and posts it to that browser's push service. */
export function pushSender(db: NotificationDb, outbound: OutboundClient, publicUrl: string): SendPush {
  const { protocol, hostname } = new URL(publicUrl);
  // Push services take only an https or mailto address as the sender's contact.
  const subject = protocol === 'https:' ? publicUrl : `mailto:remit@${hostname}`;
  let keys: VapidKeys | undefined;

  return async ({ endpoint, p256dh, auth }, message, { ttlSeconds, signal }) => {
    const { generateRequestDetails } = await import('web-push');
    keys ??= await loadVapidKeys(db);
    const { headers, body } = generateRequestDetails({ endpoint, keys: { p256dh, auth } }, JSON.stringify(message), {
      vapidDetails: { subject, ...keys },
      TTL: ttlSeconds,
      // A sleeping phone holds back anything less urgent.
      urgency: 'high',
    });
    return outbound.post(endpoint, { headers, body, signal });
  };
}
