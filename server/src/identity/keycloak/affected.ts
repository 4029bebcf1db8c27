import { setTimeout as sleep } from 'node:timers/promises';
import type { People } from '../people.ts';
import type { AdminApi } from './admin-api.ts';
import type { RealmEvent } from './events.ts';

/** A change to more people than this counts as one to everyone. */
const maxListed = 500;

/** Revocation waits for these lookups, so after this long everyone counts as affected. */
const lookupMs = 750;

/** The ids of Keycloak users. */
export type Affected = readonly string[] | 'everyone';

type Lookup = (path: string) => Promise<string[]>;

/** Remembers each answer. Throws if it has been aborted, or if a list may be incomplete. */
function lookupOf(realm: AdminApi, signal: AbortSignal): Lookup {
  const answers = new Map<string, Promise<string[]>>();
  async function list(path: string): Promise<string[]> {
    signal.throwIfAborted();
    const found = await realm.get<{ id: string }[]>(`${path}briefRepresentation=true&max=${maxListed + 1}`);
    if (found.length > maxListed) throw new Error(`${path} has too many entries.`);
    return found.map(({ id }) => id);
  }
  return (path) => answers.getOrInsertComputed(path, list);
}

/** A subgroup has the roles of its parents. */
async function membersOfGroup(lookup: Lookup, id: string): Promise<string[]> {
  const members = [...(await lookup(`/groups/${id}/members?`))];
  for (const child of await lookup(`/groups/${id}/children?`)) members.push(...(await membersOfGroup(lookup, child)));
  return members;
}

async function affectedBy({ subject, scope }: RealmEvent, lookup: Lookup, people: People): Promise<Affected> {
  if (subject) return [subject];
  switch (scope?.kind) {
    case 'nobody':
      return [];
    case 'username': {
      const found = await lookup(`/users?exact=true&username=${encodeURIComponent(scope.name)}&`);
      return found.length > 0 ? found : 'everyone';
    }
    case 'organization':
      return lookup(`/organizations/${scope.id}/members?`);
    case 'group':
      // A directory such as LDAP can put people in a group that does not list them.
      return (await people.hasFederated()) ? 'everyone' : membersOfGroup(lookup, scope.id);
    default:
      return 'everyone';
  }
}

/**
 * Finds whom each event may affect. Keycloak is asked after the change, which misses nobody: whoever has left a group
 * since then has an event of their own. Where it cannot tell, as for a deleted group, the answer is everyone.
 */
export async function findAffected(
  realm: AdminApi,
  people: People,
  events: readonly RealmEvent[],
): Promise<Map<RealmEvent, Affected>> {
  const affected = new Map<RealmEvent, Affected>();
  const done = new AbortController();
  const lookup = lookupOf(realm, done.signal);
  const timeout = sleep(lookupMs, 'everyone' as const, { signal: done.signal }).catch(() => 'everyone' as const);
  timeout.then(() => done.abort());
  for (const event of events) {
    const found = affectedBy(event, lookup, people).catch(() => 'everyone' as const);
    affected.set(event, await (event.scope && event.scope.kind !== 'nobody' ? Promise.race([found, timeout]) : found));
  }
  done.abort();
  return affected;
}
