import { LRUCache } from 'lru-cache';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import { type Invalidations, maxCacheMs } from './access/invalidations.ts';
import { maxStaleMs } from './access/snapshot.ts';
import type { Organization } from './grant.ts';
import type { RealmReader } from './keycloak/realm-reader.ts';
import { isOrganizationId, personIdOf } from './names.ts';
import type { People } from './people.ts';

export interface Organizations {
  list(): Promise<Organization[]>;
  find(id: string): Promise<Organization | undefined>;
  members(id: string): Promise<Member[]>;
}

/** Organizations known from tokens, for when there is no service account. */
export function organizationsSeen(people: People): Organizations {
  return {
    list: () => people.organizationsSeen(),
    async find(id) {
      const [member] = await people.seenIn(id);
      return member?.standing?.organizations.find((organization) => organization.id === id);
    },
    members: async (spaceId) => (await people.seenIn(spaceId)).map(({ id, name, email }) => ({ id, name, email })),
  };
}

interface CacheEntry<Value> {
  at: number;
  position: number;
  value: Promise<Value>;
  /** The previous value, used while Keycloak is down. */
  fallback?: { at: number; value: Value };
}

/** Caches each value until anything changes in Keycloak, so that its load does not grow with requests. */
function cached<Value>(
  invalidations: Invalidations,
  graceMs: number,
  read: (key: string) => Promise<Value>,
): (key: string) => Promise<Value> {
  const answers = new LRUCache<string, CacheEntry<Value>>({ max: 2000 });
  return (key) => {
    const [last, now] = [answers.get(key), Date.now()];
    const isRecent =
      last && now < Math.min(last.at + maxCacheMs, Math.max(last.at, invalidations.keycloakSyncedAt) + maxStaleMs);
    if (isRecent && last.position === invalidations.lastKeycloakChange) return last.value;

    const value = read(key).then(
      (fresh) => {
        next.fallback = { at: now, value: fresh };
        return fresh;
      },
      (outage) => {
        next.at = 0;
        if (next.fallback && now < next.fallback.at + graceMs) return next.fallback.value;
        throw outage;
      },
    );
    const next: CacheEntry<Value> = {
      at: now,
      position: invalidations.lastKeycloakChange,
      value,
      fallback: last?.fallback,
    };
    answers.set(key, next);
    return value;
  };
}

/** Keycloak's organizations, plus the tenants of extra issuers, which are known only from tokens. */
export function keycloakOrganizations(
  realm: RealmReader,
  people: People,
  invalidations: Invalidations,
  graceMs: number,
): Organizations {
  const seen = organizationsSeen(people);
  const all = cached(invalidations, graceMs, () => realm.organizations());
  const membersOf = cached(invalidations, graceMs, async (id) => {
    const profiles = await realm.members(id);
    // They can now be assigned tasks, so store their names.
    await people.addMissing(profiles);
    return profiles
      .map(({ provider, subject, name, email }) => ({ id: personIdOf(provider, subject), name, email }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  });
  return {
    list: async () => [...(await all('')), ...(await seen.list()).filter(({ id }) => !isOrganizationId(id))],
    find: async (id) => (isOrganizationId(id) ? (await all('')).find((found) => found.id === id) : seen.find(id)),
    members: (id) => (isOrganizationId(id) ? membersOf(id) : seen.members(id)),
  };
}
