import { isDeepStrictEqual } from 'node:util';
import { homeProvider } from '../../config/identity.ts';
import type { Grant } from '../grant.ts';
import type { People, PersonRow } from '../people.ts';
import { Refusal } from '../refusal.ts';
import type { Notices } from './notices.ts';
import type { Standing } from './standing.ts';

export const unfollowedDays = 7;

/** A person and their standing, with what decides how long the two may be remembered. */
export interface Footing {
  person: PersonRow;
  standing: Standing;
  /** Set when the standing came from Keycloak: when to look again if its events go quiet, and when in any case. */
  followed?: { recheckAt: number; expiresAt: number };
}

/** Where Keycloak cannot be asked, a token speaks for itself, and the person's newest token for their keys. */
export async function footingFromTokens(
  grant: Grant,
  known: PersonRow | undefined,
  people: People,
  notices: Notices,
): Promise<Footing> {
  const { token } = grant;
  if (!token) return lastSeen(grant, known);

  const standing: Standing = { status: 'enabled', roles: grant.roles, organizations: token.organizations };
  // A token for a narrow client, such as an MCP agent, says too little about the person to replace what we know.
  const isNarrow = token.provider === homeProvider && !grant.scopes.includes('keys');
  if (known?.standing && isNarrow) return { person: known, standing };

  const at = Math.min(grant.signIn?.at || Date.now(), Date.now());
  const person = await people.record(token, { standing, at, position: 0 });
  if (known?.standing && !isDeepStrictEqual(known.standing, person.standing)) await notices.forget(person.id);
  return { person, standing };
}

function lastSeen({ personId }: Grant, person: PersonRow | undefined): Footing {
  const age = Date.now() - Date.parse(person?.standing_at ?? '');
  if (person?.standing && age < unfollowedDays * 86_400_000) return { person, standing: person.standing };
  const message = `The owner has not signed in for ${unfollowedDays} days. Signing in makes this credential work again.`;
  throw new Refusal('SignInNeeded', message, { lapsed: true, personId });
}
