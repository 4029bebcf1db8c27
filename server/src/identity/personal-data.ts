import { sql } from 'kysely';
import { validate as isUuid } from 'uuid';
import type { DepartedList } from '../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../config/identity.ts';
import type { AccessSnapshot } from './access/snapshot.ts';
import type { KeycloakConnection } from './keycloak/connection.ts';
import type { PersonRow } from './people.ts';
import type { IdentityStores } from './stores.ts';

/** Exports or erases what identity stores about a person. */
export interface IdentityData {
  /** Profile, preferences, credentials without their secrets, and audit entries. */
  export(personId: string): Promise<object>;
  /** Removes credentials and preferences, and also the name and address of someone who can no longer sign in. */
  erase(personId: string): Promise<void>;
  /** The status in Keycloak now. Without a service account, everyone counts as enabled. */
  status(personId: string): Promise<AccessSnapshot['status'] | 'unknown'>;
  /** Those who were deleted from Keycloak and have not been erased. */
  departed(): Promise<DepartedList['people']>;
}

interface Deps extends IdentityStores {
  keycloak: KeycloakConnection | undefined;
}

export function createIdentityData({ db, people, invalidations, keycloak }: Deps): IdentityData {
  async function statusOf(person: PersonRow): Promise<AccessSnapshot['status']> {
    if (!keycloak || person.provider !== homeProvider) return 'enabled';
    return (await keycloak.access.read(person, person, Date.now())).snapshot.status;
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
      await invalidations.invalidate(personId);
    },

    async status(personId) {
      const person = isUuid(personId) ? await people.find(personId) : undefined;
      return person ? statusOf(person) : 'unknown';
    },

    async departed() {
      if (!keycloak) return [];
      // Anyone whom an event has named since their last snapshot may have been deleted.
      const invalidated = await db
        .selectFrom('people')
        .selectAll()
        .where('provider', '=', homeProvider)
        .where(sql<boolean>`exists (
          select from access_notices
          where person_id = people.id and position > standing_position and source is not null)`)
        .limit(200)
        .execute();
      for (const person of invalidated) await statusOf(person);
      return db
        .selectFrom('people')
        .select(['id', 'name', 'email'])
        .where(sql<boolean>`standing ->> 'status' = 'gone'`)
        .orderBy('name')
        .execute();
    },
  };
}
