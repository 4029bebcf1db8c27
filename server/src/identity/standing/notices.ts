import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Bus, Topic } from '../../db/bus.ts';
import type { IdentityDb } from '../tables.ts';

/** Nothing is kept in memory for longer than this without being worked out again. */
export const longestMemoryMs = 5 * 60_000;

export interface Notice {
  /** Null for everyone. */
  personId: string | null;
  /** Whether Keycloak must be asked again, and not only our own tables. */
  outdatesStanding: boolean;
  /** A notice is posted once for each source. */
  source?: string;
}

/**
 * Tells every replica that what it remembers of someone no longer holds. A notice is a row, so none is lost;
 * the bus only hurries it along.
 */
export class Notices {
  readonly #db: IdentityDb;
  readonly #posted: Topic<null>;
  readonly #lastAbout = new LRUCache<string, number>({ ttl: 2 * longestMemoryMs, ttlAutopurge: true });
  #lastAboutEveryone = 0;
  #position = 0;
  #lastOutdating = 0;
  #caughtUpAt = 0;
  #keycloakHeardAt = 0;

  constructor(db: IdentityDb, bus: Bus) {
    this.#db = db;
    this.#posted = bus.topic('access-notices');
  }

  /** The last notice read. Take it before reading what is to be remembered. */
  get position(): number {
    return this.#position;
  }

  /** Moves whenever something has changed in Keycloak. */
  get lastOutdating(): number {
    return this.#lastOutdating;
  }

  /** Every notice posted before this time has been read. */
  get caughtUpAt(): number {
    return this.#caughtUpAt;
  }

  /** Every event in Keycloak before this time has been read as a notice. */
  get keycloakHeardAt(): number {
    return this.#keycloakHeardAt;
  }

  concern(personId: string, since: number): boolean {
    if (since === this.#position) return false;
    return this.#lastAboutEveryone > since || (this.#lastAbout.get(personId) ?? 0) > since;
  }

  /** Whether a standing has been outdated since a position, by a notice for the person or by one for everyone. */
  async outdating(personId: string, since: number): Promise<'person' | 'everyone' | undefined> {
    const notice = await this.#db
      .selectFrom('access_notices')
      .select('person_id')
      .where(({ eb }) => eb('person_id', '=', personId).or('person_id', 'is', null))
      .where('position', '>', since)
      .where('outdates_standing', '=', true)
      .orderBy('person_id', (order) => order.asc().nullsLast())
      .limit(1)
      .executeTakeFirst();
    return notice && (notice.person_id ? 'person' : 'everyone');
  }

  /** Holds on this replica once it resolves. Returns the sources that had not been posted before. */
  async post(notices: readonly Notice[]): Promise<Set<string | null>> {
    if (notices.length === 0) return new Set();
    const rows = notices.map(({ personId, outdatesStanding, source }) => ({
      person_id: personId,
      outdates_standing: outdatesStanding,
      source,
    }));
    const added = await this.#db.transaction().execute(async (transaction) => {
      // Positions must become visible in order, or a reader would step over one.
      await sql`lock table access_notices in exclusive mode`.execute(transaction);
      const insert = transaction.insertInto('access_notices').values(rows);
      return insert
        .onConflict((conflict) => conflict.doNothing())
        .returning('source')
        .execute();
    });
    await this.catchUp();
    this.#posted.publish(null);
    return new Set(added.map(({ source }) => source));
  }

  /** For a change to the person's own rows, such as a revoked key. */
  async forget(personId: string | null): Promise<void> {
    await this.post([{ personId, outdatesStanding: false }]);
  }

  /** Starts after the notices so far, since nothing is remembered yet. Returns the function that stops listening. */
  async listen(): Promise<() => void> {
    const { last } = await this.#db
      .selectFrom('access_notices')
      .select(({ fn }) => fn.max('position').as('last'))
      .executeTakeFirstOrThrow();
    this.#position = last ?? 0;
    // A failure here is made good by the next regular catching up.
    return this.#posted.subscribe(() => this.catchUp().catch(() => {}));
  }

  async catchUp(): Promise<void> {
    const startedAt = Date.now();
    const rows = await this.#db
      .selectFrom('keycloak_cursor')
      .leftJoin('access_notices', (join) => join.on('position', '>', this.#position))
      .select(['position', 'person_id', 'outdates_standing'])
      .select(sql<number | null>`extract(epoch from now() - polled_at)::float8 * 1000`.as('age'))
      .orderBy('position')
      .execute();
    for (const { position, person_id, outdates_standing } of rows) {
      if (position === null || position <= this.#position) continue;
      if (person_id) this.#lastAbout.set(person_id, position);
      else this.#lastAboutEveryone = position;
      if (outdates_standing) this.#lastOutdating = position;
      this.#position = position;
    }
    this.#caughtUpAt = Math.max(this.#caughtUpAt, startedAt);
    this.#keycloakHeardAt = Math.max(this.#keycloakHeardAt, startedAt - (rows[0]?.age ?? startedAt));
  }
}
