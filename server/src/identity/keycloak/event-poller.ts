import { sql } from 'kysely';
import { homeProvider } from '../../config/identity.ts';
import type { KeycloakAccess } from '../access/from-keycloak.ts';
import { type Invalidation, nobody } from '../access/invalidations.ts';
import { personIdOf } from '../names.ts';
import type { IdentityStores } from '../stores.ts';
import type { AdminApi } from './admin-api.ts';
import { type Affected, findAffected } from './affected.ts';
import { type EventsConfig, type RealmEvent, readAdminEvents, readUserEvents } from './events.ts';
import type { RealmReader } from './realm-reader.ts';

const settingsCheckMs = 30_000;
const maxPrefetched = 10;
/** Above this many people in one poll, a single invalidation for everyone replaces theirs. */
const maxNarrowed = 2000;

interface Deps extends IdentityStores {
  realm: AdminApi;
  reader: RealmReader;
  access: KeycloakAccess;
}

function personOf({ subject }: RealmEvent): string | undefined {
  return subject && personIdOf(homeProvider, subject);
}

/** One for each event, which marks it as handled, and one for each person whom an event affects without naming them. */
function invalidationsFor(affected: ReadonlyMap<RealmEvent, Affected>): Invalidation[] {
  const ofEvents = [...affected].map(([event, subjects]) => ({
    source: event.id,
    personId: subjects === 'everyone' ? null : (personOf(event) ?? nobody),
  }));
  const unnamed = new Set(
    [...affected].flatMap(([event, subjects]) => (event.subject || subjects === 'everyone' ? [] : subjects)),
  );
  const ofPeople =
    unnamed.size > maxNarrowed ? [null] : [...unnamed].map((subject) => personIdOf(homeProvider, subject));
  return [...ofEvents, ...ofPeople.map((personId) => ({ personId }))].map((post) => ({ ...post, fromKeycloak: true }));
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
    const posts = await this.#announce(fresh.toReversed());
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
    if (posts.length > 0) await this.#prefetch(posts);
  }

  /** Returns the invalidations that it posted. */
  async #announce(events: readonly RealmEvent[]): Promise<Invalidation[]> {
    const { realm, people, invalidations, audit, signOuts } = this.#deps;
    const known = await invalidations.posted(events.map(({ id }) => id));
    const affected = await findAffected(
      realm,
      people,
      events.filter(({ id }) => !known.has(id)),
    );
    const posts = invalidationsFor(affected);
    const added = await invalidations.post(posts);
    await audit.record(
      ...events.flatMap((event) =>
        event.entry && added.has(event.id) ? [{ ...event.entry, personId: personOf(event) }] : [],
      ),
    );
    // Not only the new ones, so that a poll that failed here is made up for by the next.
    for (const event of events) {
      if (event.signOut) await signOuts.report({ ...event.signOut, personId: personOf(event), at: event.time });
    }
    return posts;
  }

  /** Refreshes a few snapshots now, so that they are correct if Keycloak goes down before the next request. */
  async #prefetch(posts: readonly Invalidation[]): Promise<void> {
    const { people, access } = this.#deps;
    const named = posts.flatMap(({ personId, source }) => (source && personId) || []);
    const others = posts.some(({ personId }) => !personId) ? null : posts.flatMap(({ personId }) => personId ?? []);
    const active = [
      ...(await people.recentlyActive(named, maxPrefetched)),
      ...(await people.recentlyActive(others, maxPrefetched)),
    ];
    const now = Date.now();
    // Not awaited, since the next poll must not wait in line behind other reads.
    for (const known of active) access.read(known, known, now).catch(() => {});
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
