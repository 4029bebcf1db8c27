import { ECDH } from 'node:crypto';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { type Route, route } from '../../http/route.ts';
import type { Directory } from '../../identity/directory.ts';
import { requireRight } from '../../identity/policy.ts';
import type { OutboundClient } from '../../lib/outbound.ts';
import type { NotificationDb } from '../tables.ts';
import type { PushSubscriptions } from './subscriptions.ts';
import { loadVapidKeys } from './vapid-keys.ts';

interface RouteDeps {
  db: NotificationDb;
  subscriptions: PushSubscriptions;
  directory: Directory;
  outbound: OutboundClient;
}

function requirePublicKey(key: string): void {
  try {
    ECDH.convertKey(key, 'prime256v1', 'base64url');
  } catch {
    throw invalidInput('keys.p256dh: must be a public key on the curve P-256');
  }
}

export function pushRoutes({ db, subscriptions, directory, outbound }: RouteDeps): Route[] {
  return [
    route('GET /api/push/key', async () => ({ publicKey: (await loadVapidKeys(db)).publicKey })),
    route('POST /api/push/subscribe', async ({ principal, body }) => {
      // A subscription outlives the token, as an API key does, so a token that may only read cannot make one.
      requireRight(principal, 'keys');
      const refusal = outbound.refusalOf(body.endpoint);
      if (refusal) throw invalidInput(`endpoint: ${refusal}`);
      requirePublicKey(body.keys.p256dh);
      await subscriptions.save(principal.person.id, directory.signInOf(principal), body);
    }),
    route('POST /api/push/unsubscribe', ({ principal, body }) =>
      subscriptions.remove(principal.person.id, body.endpoint),
    ),
  ];
}
