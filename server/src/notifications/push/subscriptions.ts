import { limits } from '../../../../core/src/api/limits.ts';
import type { PushSubscription } from '../../../../core/src/api/schemas/notifications.ts';
import type { SignIn } from '../../identity/directory.ts';
import type { SignOut } from '../../identity/sign-outs.ts';
import type { NotificationDb } from '../tables.ts';

/** The browsers that people have turned push on in. Deleting a subscription deletes its waiting deliveries. */
export class PushSubscriptions {
  readonly #db: NotificationDb;

  constructor(db: NotificationDb) {
    this.#db = db;
  }

  /** Adds or renews one. If it was someone else's, what was waiting for them is dropped. */
  async save(personId: string, signIn: SignIn, { endpoint, keys }: PushSubscription): Promise<void> {
    const row = {
      person_id: personId,
      endpoint,
      origin: new URL(endpoint).origin,
      p256dh: keys.p256dh,
      auth: keys.auth,
      space_ids: signIn.onlySpaceIds ?? null,
      session_id: signIn.sessionId ?? null,
      signed_in_at: new Date(signIn.at).toISOString(),
      renewed_at: new Date().toISOString(),
    };
    await this.#db.transaction().execute(async (transaction) => {
      const deleting = transaction.deleteFrom('push_subscriptions');
      await deleting.where('endpoint', '=', endpoint).where('person_id', '!=', personId).execute();
      await transaction
        .insertInto('push_subscriptions')
        .values(row)
        .onConflict((conflict) => conflict.column('endpoint').doUpdateSet(row))
        .execute();
      const surplus = transaction
        .selectFrom('push_subscriptions')
        .select('id')
        .where('person_id', '=', personId)
        .orderBy('renewed_at', 'desc')
        .orderBy('id', 'desc')
        .offset(limits.pushSubscriptions);
      await deleting.where('id', 'in', surplus).execute();
    });
  }

  /** Removes one of the person's subscriptions, or all of them without an endpoint. */
  async remove(personId: string, endpoint?: string): Promise<void> {
    const theirs = this.#db.deleteFrom('push_subscriptions').where('person_id', '=', personId);
    await (endpoint === undefined ? theirs : theirs.where('endpoint', '=', endpoint)).execute();
  }

  async endWith({ personId, sessionId, at }: SignOut): Promise<void> {
    let ended = this.#db.deleteFrom('push_subscriptions').where('signed_in_at', '<=', new Date(at).toISOString());
    if (sessionId) ended = ended.where('session_id', '=', sessionId);
    else if (personId) ended = ended.where('person_id', '=', personId);
    await ended.execute();
  }

  /** A subscription outlives a session that expires, so this is what stops reminders to a forgotten browser. */
  async dropUnused(): Promise<void> {
    const oldest = Temporal.Now.instant().subtract({ hours: limits.pushDays * 24 });
    await this.#db.deleteFrom('push_subscriptions').where('renewed_at', '<', oldest.toString()).execute();
  }

  /** Leaves out the full address and the keys, which are secrets. */
  export(personId: string): Promise<object[]> {
    return this.#db
      .selectFrom('push_subscriptions')
      .select(['origin as service', 'renewed_at as renewedAt'])
      .where('person_id', '=', personId)
      .orderBy('id')
      .execute();
  }
}
