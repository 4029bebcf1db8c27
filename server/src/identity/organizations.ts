import { LRUCache } from 'lru-cache';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import type { Organization } from './grant.ts';
import type { RealmReader } from './keycloak/realm-reader.ts';
import { isOrganizationId, personIdOf } from './names.ts';
import type { People } from './people.ts';
import { longestMemoryMs, type Notices } from './standing/notices.ts';
import { promptMs } from './standing/standing.ts';

export interface Organizations {
  list(): Promise<Organization[]>;
  find(id: string): Promise<Organization | undefined>;
  members(id: string): Promise<Member[]>;
}

/** Organizations as tokens have shown them, for where Keycloak cannot be asked. */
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

interface Remembered<Value> {
  at: number;
  position: number;
  value: Promise<Value>;
  /** The answer before this one, which serves while Keycloak is down. */
  fallback?: { at: number; value: Value };
}

/** Keeps each answer until anything changes in Keycloak, so that our load on it does not grow with requests. */
function remembering<Value>(
  notices: Notices,
  graceMs: number,
  read: (key: string) => Promise<Value>,
): (key: string) => Promise<Value> {
  const answers = new LRUCache<string, Remembered<Value>>({ max: 2000 });
  return (key) => {
    const [last, now] = [answers.get(key), Date.now()];
    const isRecent =
      last && now < Math.min(last.at + longestMemoryMs, Math.max(last.at, notices.keycloakHeardAt) + promptMs);
    if (isRecent && last.position === notices.lastOutdating) return last.value;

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
    const next: Remembered<Value> = { at: now, position: notices.lastOutdating, value, fallback: last?.fallback };
    answers.set(key, next);
    return value;
  };
}

/** Keycloak's organizations, and beside them the tenants of further issuers, which only tokens show. */
export function organizationsIn(realm: RealmReader, people: People, notices: Notices, graceMs: number): Organizations {
  const seen = organizationsSeen(people);
  const all = remembering(notices, graceMs, () => realm.organizations());
  const membersOf = remembering(notices, graceMs, async (id) => {
    const profiles = await realm.members(id);
    // They can be assigned tasks from now on, so their names must be at hand.
    await people.introduce(profiles);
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
