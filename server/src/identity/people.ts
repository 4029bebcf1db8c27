import { type Selectable, sql } from 'kysely';
import type { Preferences } from '../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../config/identity.ts';
import type { AccessSnapshot } from './access/snapshot.ts';
import type { Grant, Membership, Profile } from './grant.ts';
import { personIdOf } from './names.ts';
import type { IdentityDb, PeopleTable } from './tables.ts';
import type { Logout } from './tokens/verifier.ts';

export type PersonRow = Selectable<PeopleTable>;

export interface SnapshotRead {
  snapshot: AccessSnapshot;
  at: number;
  position: number;
}

/** The `people` table: profiles, preferences and the last access snapshot, which is in the column `standing`. */
export class People {
  readonly #db: IdentityDb;

  constructor(db: IdentityDb) {
    this.#db = db;
  }

  find(id: string): Promise<PersonRow | undefined> {
    return this.#db.selectFrom('people').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** Those of the people, or with null of everyone, whose snapshots were read most recently. */
  recentlyActive(ids: readonly string[] | null, count: number): Promise<PersonRow[]> {
    return this.#db
      .selectFrom('people')
      .selectAll()
      .$if(ids !== null, (query) => query.where(sql<boolean>`id = any(${ids}::uuid[])`))
      .where('provider', '=', homeProvider)
      .where('standing', 'is not', null)
      .orderBy('standing_at', 'desc')
      .limit(count)
      .execute();
  }

  /** Whether anyone comes from a directory such as LDAP. */
  async hasFederated(): Promise<boolean> {
    const federated = this.#db.selectFrom('people').select('id').where(sql<boolean>`standing ? 'federated'`);
    return (await federated.limit(1).executeTakeFirst()) !== undefined;
  }

  /** Adds those who are not known yet. */
  async addMissing(profiles: readonly Profile[]): Promise<void> {
    await sql`
      insert into people (id, provider, subject, name, email)
      select id, provider, subject, name, email
      from jsonb_populate_recordset(null::people, ${JSON.stringify(profiles.map(columnsOf))})
      on conflict do nothing`.execute(this.#db);
  }

  /** Stores the snapshot unless a newer one is there, and returns the resulting row. */
  async record(profile: Profile, { snapshot, at, position }: SnapshotRead): Promise<PersonRow> {
    const row = {
      ...columnsOf(profile),
      standing: JSON.stringify(snapshot),
      standing_at: new Date(at).toISOString(),
      standing_position: position,
    };
    const isNewer = sql<boolean>`people.standing_at is null or people.standing_at <= excluded.standing_at`;
    const written = await this.#db
      .insertInto('people')
      .values(row)
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row).where(isNewer))
      .returningAll()
      .executeTakeFirst();
    return written ?? this.#db.selectFrom('people').selectAll().where('id', '=', row.id).executeTakeFirstOrThrow();
  }

  async savePreferences(id: string, { timeZone, locale }: Preferences): Promise<void> {
    if (timeZone === undefined && locale === undefined) return;
    await this.#db.updateTable('people').set({ time_zone: timeZone, locale }).where('id', '=', id).execute();
  }

  async names(ids: readonly string[]): Promise<Map<string, string>> {
    if (ids.length === 0) return new Map();
    const rows = await this.#db
      .selectFrom('people')
      .select(['id', 'name'])
      .where(sql<boolean>`id = any(${ids}::uuid[])`)
      .execute();
    return new Map(rows.map(({ id, name }) => [id, name]));
  }

  /** The people whose last snapshot includes the space. */
  seenIn(spaceId: string): Promise<PersonRow[]> {
    return this.#db
      .selectFrom('people')
      .selectAll()
      .where(sql<boolean>`standing -> 'organizations' @> ${JSON.stringify([{ id: spaceId }])}`)
      .orderBy('name')
      .execute();
  }

  /** Every organization that someone was last seen in. */
  async organizationsSeen(): Promise<Pick<Membership, 'id' | 'name'>[]> {
    const { rows } = await sql<{ id: string; name: string }>`
      select distinct on (1) organization ->> 'id' as id, organization ->> 'name' as name
      from people, jsonb_array_elements(standing -> 'organizations') organization
      order by 1, standing_at desc`.execute(this.#db);
    return rows;
  }

  async endSession({ personId, sessionId, at }: Logout): Promise<void> {
    await this.#db
      .insertInto('ended_sessions')
      .values({ person_id: personId, session_id: sessionId, ended_at: new Date(at).toISOString() })
      .execute();
  }

  async hasSessionEnded({ personId, signIn }: Grant): Promise<boolean> {
    if (!signIn) return false;
    const ending = await this.#db
      .selectFrom('ended_sessions')
      .select('ended_at')
      .where(({ or, eb }) =>
        or([
          eb('session_id', '=', signIn.sessionId ?? ''),
          eb('session_id', 'is', null).and('person_id', '=', personId),
        ]),
      )
      // Keycloak counts in whole seconds.
      .where('ended_at', '>', new Date(signIn.at - 1000).toISOString())
      .executeTakeFirst();
    return ending !== undefined;
  }
}

function columnsOf({ provider, subject, name, email }: Profile): Profile & { id: string } {
  return { id: personIdOf(provider, subject), provider, subject, name, email };
}
