import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { NIL } from 'uuid';
import type { Bus, Topic } from '../../db/bus.ts';
import type { IdentityDb } from '../tables.ts';

/** The longest that any access decision is cached. */
export const maxCacheMs = 5 * 60_000;

/** In place of a person, for a change in Keycloak that outdates no snapshot by itself. */
export const nobody = NIL;

export interface Invalidation {
  /** Null for everyone. */
  personId: string | null;
  /** Whether to reread Keycloak, and not only our own tables. */
  fromKeycloak: boolean;
  /** A deduplication key, such as the id of a Keycloak event. */
  source?: string;
}

/**
 * A log that tells every replica to drop what it has cached about someone. Entries are rows, so none is lost. The bus
 * only speeds up delivery.
 */
export class Invalidations {
  readonly #db: IdentityDb;
  readonly #posted: Topic<null>;
  readonly #lastAbout = new LRUCache<string, number>({ ttl: 2 * maxCacheMs, ttlAutopurge: true });
  #lastAboutEveryone = 0;
  #position = 0;
  #lastKeycloakChange = 0;
  #caughtUpAt = 0;
  #keycloakSyncedAt = 0;

  constructor(db: IdentityDb, bus: Bus) {
    this.#db = db;
    this.#posted = bus.topic('access-notices');
  }

  /** The last entry read. Capture it before reading the data to be cached. */
  get position(): number {
    return this.#position;
  }

  /** The position of the last change in Keycloak. */
  get lastKeycloakChange(): number {
    return this.#lastKeycloakChange;
  }

  /** Every entry posted before this time has been read. */
  get caughtUpAt(): number {
    return this.#caughtUpAt;
  }

  /** Every Keycloak event before this time has been read from the log. */
  get keycloakSyncedAt(): number {
    return this.#keycloakSyncedAt;
  }

  affects(personId: string, since: number): boolean {
    if (since === this.#position) return false;
    return this.#lastAboutEveryone > since || (this.#lastAbout.get(personId) ?? 0) > since;
  }

  /** Whether a change in Keycloak after this position may concern the person. */
  async isOutdated(personId: string, since: number): Promise<boolean> {
    const invalidation = await this.#db
      .selectFrom('access_notices')
      .select('position')
      .where(({ eb }) => eb('person_id', '=', personId).or('person_id', 'is', null))
      .where('position', '>', since)
      .where('outdates_standing', '=', true)
      .limit(1)
      .executeTakeFirst();
    return invalidation !== undefined;
  }

  /** Those of the sources that are in the log. */
  async posted(sources: readonly string[]): Promise<Set<string | null>> {
    if (sources.length === 0) return new Set();
    const rows = await this.#db.selectFrom('access_notices').select('source').where('source', 'in', sources).execute();
    return new Set(rows.map(({ source }) => source));
  }

  /** Takes effect on this replica before it resolves. Returns the sources that were new. */
  async post(invalidations: readonly Invalidation[]): Promise<Set<string | null>> {
    if (invalidations.length === 0) return new Set();
    const rows = invalidations.map(({ personId, fromKeycloak, source }) => ({
      person_id: personId,
      outdates_standing: fromKeycloak,
      source,
    }));
    const added = await this.#db.transaction().execute(async (transaction) => {
      // Positions must become visible in order, or a reader could skip one.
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
  async invalidate(personId: string | null): Promise<void> {
    await this.post([{ personId, fromKeycloak: false }]);
  }

  /** Starts at the end of the log, since nothing is cached yet. Returns a function that stops listening. */
  async listen(): Promise<() => void> {
    const { last } = await this.#db
      .selectFrom('access_notices')
      .select(({ fn }) => fn.max('position').as('last'))
      .executeTakeFirstOrThrow();
    this.#position = last ?? 0;
    // The next regular poll makes up for a failure here.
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
      if (outdates_standing) this.#lastKeycloakChange = position;
      this.#position = position;
    }
    this.#caughtUpAt = Math.max(this.#caughtUpAt, startedAt);
    this.#keycloakSyncedAt = Math.max(this.#keycloakSyncedAt, startedAt - (rows[0]?.age ?? startedAt));
  }
}
