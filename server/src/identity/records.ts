import { sql } from 'kysely';
import { validate as isUuid } from 'uuid';
import type { DepartedList } from '../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../config/identity.ts';
import type { KeycloakConnection } from './keycloak/connection.ts';
import type { People, PersonRow } from './people.ts';
import type { Notices } from './standing/notices.ts';
import type { Standing } from './standing/standing.ts';
import type { IdentityDb } from './tables.ts';

/** What identity holds about a person, for handing over and for erasing. */
export interface Records {
  /** Profile, preferences, credentials without their secrets, and audit entries. */
  export(personId: string): Promise<object>;
  /** Removes credentials and preferences. Of someone who can no longer sign in, it removes name and address too. */
  erase(personId: string): Promise<void>;
  /** As Keycloak has it now. Where it cannot be asked, nobody counts as gone. */
  status(personId: string): Promise<Standing['status'] | 'unknown'>;
  /** Those who were deleted from Keycloak and have not been erased. */
  departed(): Promise<DepartedList['people']>;
}

interface Parts {
  db: IdentityDb;
  people: People;
  notices: Notices;
  keycloak: KeycloakConnection | undefined;
}

export function createRecords({ db, people, notices, keycloak }: Parts): Records {
  async function statusOf(person: PersonRow): Promise<Standing['status']> {
    if (!keycloak || person.provider !== homeProvider) return 'enabled';
    return (await keycloak.standings.read(person, person, Date.now())).standing.status;
  }

  return {
    async export(personId) {
      const [profile, credentials, audit] = await Promise.all([
        db
          .selectFrom('people')
          .select(['id', 'provider', 'subject', 'name', 'email', 'time_zone as timeZone', 'locale'])
          .where('id', '=', personId)
          .executeTakeFirst(),
        db
          .selectFrom('credentials')
          .select([
            'kind',
            'name',
            'scopes',
            'created_at as createdAt',
            'expires_at as expiresAt',
            'last_used_at as lastUsedAt',
          ])
          .where('person_id', '=', personId)
          .where('kind', '!=', 'cookie')
          .orderBy('created_at')
          .execute(),
        db
          .selectFrom('audit_entries')
          .select(['at', 'kind', 'scheme', 'address', 'detail'])
          .where('person_id', '=', personId)
          .orderBy('id')
          .execute(),
      ]);
      return { profile, credentials, audit };
    },

    async erase(personId) {
      const person = await people.find(personId);
      if (!person) return;
      const hasLeft = (await statusOf(person)) !== 'enabled';
      await db.transaction().execute(async (transaction) => {
        await transaction.deleteFrom('credentials').where('person_id', '=', personId).execute();
        if (hasLeft) {
          await transaction.deleteFrom('people').where('id', '=', personId).execute();
          await transaction
            .updateTable('audit_entries')
            .set({ address: null })
            .where('person_id', '=', personId)
            .execute();
        } else {
          await transaction
            .updateTable('people')
            .set({ time_zone: null, locale: null })
            .where('id', '=', personId)
            .execute();
        }
      });
      await notices.forget(personId);
    },

    async status(personId) {
      const person = isUuid(personId) ? await people.find(personId) : undefined;
      return person ? statusOf(person) : 'unknown';
    },

    async departed() {
      if (!keycloak) return [];
      // Whoever an event has named since their last reading may have been deleted by it.
      const doubtful = await db
        .selectFrom('people')
        .selectAll()
        .where('provider', '=', homeProvider)
        .where(sql<boolean>`exists (
          select from access_notices
          where person_id = people.id and position > standing_position and outdates_standing)`)
        .limit(200)
        .execute();
      for (const person of doubtful) await statusOf(person);
      return db
        .selectFrom('people')
        .select(['id', 'name', 'email'])
        .where(sql<boolean>`standing ->> 'status' = 'gone'`)
        .orderBy('name')
        .execute();
    },
  };
}
