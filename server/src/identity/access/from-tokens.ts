import { isDeepStrictEqual } from 'node:util';
import { homeProvider } from '../../config/identity.ts';
import { CredentialError } from '../credential-error.ts';
import type { Grant } from '../grant.ts';
import type { People, PersonRow } from '../people.ts';
import type { Invalidations } from './invalidations.ts';
import type { AccessSnapshot } from './snapshot.ts';

export const tokenSnapshotDays = 7;

/** A person and their access snapshot, with how long the two may be cached. */
export interface CachedAccess {
  person: PersonRow;
  snapshot: AccessSnapshot;
  /** Set if read from Keycloak. Recheck after `recheckAt` if polling stalls, and after `expiresAt` in any case. */
  freshness?: { recheckAt: number; expiresAt: number };
}

/** Without a service account, a token's own claims are used, and keys use their owner's newest token's. */
export async function accessFromTokens(
  grant: Grant,
  known: PersonRow | undefined,
  people: People,
  invalidations: Invalidations,
): Promise<CachedAccess> {
  const { token } = grant;
  if (!token) return lastSeen(grant, known);

  const snapshot: AccessSnapshot = { status: 'enabled', roles: grant.roles, organizations: token.organizations };
  // A token for a narrow client, such as an MCP agent, has too few claims to replace the stored snapshot.
  const isNarrow = token.provider === homeProvider && !grant.scopes.includes('keys');
  if (known?.standing && isNarrow) return { person: known, snapshot };

  const at = Math.min(grant.signIn?.at || Date.now(), Date.now());
  const person = await people.record(token, { snapshot, at, position: 0 });
  if (known?.standing && !isDeepStrictEqual(known.standing, person.standing)) await invalidations.invalidate(person.id);
  return { person, snapshot };
}

function lastSeen({ personId }: Grant, person: PersonRow | undefined): CachedAccess {
  const age = Date.now() - Date.parse(person?.standing_at ?? '');
  if (person?.standing && age < tokenSnapshotDays * 86_400_000) return { person, snapshot: person.standing };
  const message = `The owner has not signed in for ${tokenSnapshotDays} days. Signing in makes this credential work again.`;
  throw new CredentialError('SignInNeeded', message, { wasValid: true, personId });
}
