import type { NotificationDb } from '../tables.ts';

export interface VapidKeys {
  publicKey: string;
  privateKey: string;
}

/** The pair that signs every push message. It is made at first use, and the first replica to store one wins. */
export async function loadVapidKeys(db: NotificationDb): Promise<VapidKeys> {
  const stored = db.selectFrom('push_keys').select(['public_key as publicKey', 'private_key as privateKey']);
  const found = await stored.executeTakeFirst();
  if (found) return found;
  const { generateVAPIDKeys } = await import('web-push');
  const { publicKey, privateKey } = generateVAPIDKeys();
  await db
    .insertInto('push_keys')
    .values({ public_key: publicKey, private_key: privateKey })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return stored.executeTakeFirstOrThrow();
}
