import type { Audit } from '../audit.ts';
import { apiClientId } from '../names.ts';
import type { People } from '../people.ts';
import type { RealmAddress } from '../realm-address.ts';
import { FollowedStandings } from '../standing/followed.ts';
import { unfollowedDays } from '../standing/from-tokens.ts';
import type { Notices } from '../standing/notices.ts';
import type { IdentityDb } from '../tables.ts';
import { connectAdminApi, oidcClient } from './admin-api.ts';
import { clientProbe } from './client-probe.ts';
import { Follower } from './follower.ts';
import { Introspection } from './introspection.ts';
import { RealmReader } from './realm-reader.ts';

const timeoutMs = 6000;

export const withoutServiceAccount = `OIDC_CLIENT_SECRET is not set, so Remit cannot follow Keycloak. What is lost:
- Disabling or deleting a user, or removing a role, a membership or a consent, holds only once their access token expires.
- Their API keys, feed and reminders keep the rights of their last token, for up to ${unfollowedDays} days after it.
- Signing out holds at once only if Keycloak can deliver back-channel logout to Remit.
- Only members who have signed in can be assigned tasks, and an admin cannot erase the data of those who have left.
- Where tokens name organizations by alias alone, a shared space belongs to the alias, and it has no admins.`;

/** Everything that needs the service account. */
export interface KeycloakConnection {
  reader: RealmReader;
  standings: FollowedStandings;
  introspection: Introspection;
  follower: Follower;
}

interface Parts {
  address: RealmAddress;
  clientSecret: string;
  graceMs: number;
  db: IdentityDb;
  audit: Audit;
  people: People;
  notices: Notices;
}

export function connectKeycloak({ address, clientSecret, graceMs, ...own }: Parts): KeycloakConnection {
  const account = { realm: address.name, clientId: apiClientId, clientSecret };
  const realm = connectAdminApi(address.server, account, timeoutMs).at(`/${encodeURIComponent(address.name)}`);
  const reader = new RealmReader(
    realm,
    oidcClient(address.server, account, timeoutMs),
    clientProbe(address, timeoutMs),
  );
  const standings = new FollowedStandings({ ...own, realm: reader, graceMs });
  const introspection = new Introspection(reader, own.notices);
  return { reader, standings, introspection, follower: new Follower({ ...own, realm, reader, standings }) };
}
