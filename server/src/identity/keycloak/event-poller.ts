import { sql } from 'kysely';
import { homeProvider } from '../../config/identity.ts';
import type { KeycloakAccess } from '../access/from-keycloak.ts';
import { personIdOf } from '../names.ts';
import type { IdentityStores } from '../stores.ts';
import type { AdminApi } from './admin-api.ts';
import { type EventsConfig, type RealmEvent, readAdminEvents, readUserEvents } from './events.ts';
import type { RealmReader } from './realm-reader.ts';

const settingsCheckMs = 30_000;
const maxPrefetched = 10;

interface Deps extends IdentityStores {
  realm: AdminApi;
  reader: RealmReader;
  access: KeycloakAccess;
}

/** Turns Keycloak's events into invalidations. Replicas take turns, for one poll a second in total. */
export class EventPoller {
  readonly #deps: Deps;
  #seen = new Set<string>();
  #settingsCheckedAt = 0;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  async poll(): Promise<void> {
    const { db, realm, reader } = this.#deps;
    await reader.check();
    const turn = await db
      .updateTable('keycloak_cursor')
      .set({ claimed_at: sql`now()` })
      .where('claimed_at', '<', sql<string>`now() - interval '900 milliseconds'`)
      .returningAll()
      .executeTakeFirst();
    if (!turn) return;

    const [adminEvents, userEvents] = await Promise.all([
      readAdminEvents(realm, turn.admin_events_at),
      readUserEvents(realm, turn.user_events_at),
    ]);
    const events = [...adminEvents, ...userEvents];
    const fresh = events.filter(({ id }) => !this.#seen.has(id));
    const changed = await this.#announce(fresh);
    this.#seen = new Set(events.map(({ id }) => id));
    // Trust an empty poll only when event logging is on.
    if (fresh.length > 0 || Date.now() > this.#settingsCheckedAt + settingsCheckMs) await this.#checkSettings();

    await db
      .updateTable('keycloak_cursor')
      .set({
        admin_events_at: sql`greatest(admin_events_at, ${adminEvents[0]?.time ?? 0})`,
        user_events_at: sql`greatest(user_events_at, ${userEvents[0]?.time ?? 0})`,
        polled_at: sql`greatest(polled_at, ${turn.claimed_at})`,
      })
      .execute();
    if (changed.size > 0) await this.#prefetch([...changed]);
  }

  /** Returns the ids of the people whom new events name. */
  async #announce(events: readonly RealmEvent[]): Promise<Set<string>> {
    const { invalidations, audit, signOuts } = this.#deps;
    const described = events.toReversed().map((event) => ({
      ...event,
      personId: event.subject ? personIdOf(homeProvider, event.subject) : null,
    }));
    const added = await invalidations.post(
      described.map(({ id, personId }) => ({ source: id, personId, fromKeycloak: true })),
    );
    const news = described.filter(({ id }) => added.has(id));
    await audit.record(
      ...news.flatMap(({ personId, entry }) => (entry ? [{ ...entry, personId: personId ?? undefined }] : [])),
    );
    // Not only the new ones, so that a poll that failed here is made up for by the next.
    for (const { signOut, personId, time } of described) {
      if (signOut) await signOuts.report({ ...signOut, personId: personId ?? undefined, at: time });
    }
    return new Set(news.flatMap(({ personId }) => personId ?? []));
  }

  /** Refreshes snapshots now, so that they are correct if Keycloak goes down before the next request. */
  async #prefetch(personIds: readonly string[]): Promise<void> {
    const { people, access } = this.#deps;
    const active = await people.recentlyActive(personIds, maxPrefetched);
    await Promise.allSettled(active.map((known) => access.read(known, known, Date.now())));
  }

  async #checkSettings(): Promise<void> {
    this.#settingsCheckedAt = 0;
    const config = await this.#deps.realm.get<EventsConfig>('/events/config');
    const savesLogouts = config.eventsEnabled && config.enabledEventTypes.includes('LOGOUT');
    if (!config.adminEventsEnabled || !savesLogouts) {
      const missing = config.adminEventsEnabled ? 'logout events' : 'admin events';
      throw new Error(
        `the realm does not save ${missing}, so each active person's standing is read every few seconds instead. ` +
          'Turn them on under Realm settings, Events.',
      );
    }
    this.#settingsCheckedAt = Date.now();
  }
}
