import { KeycloakAccess } from '../access/from-keycloak.ts';
import { tokenSnapshotDays } from '../access/from-tokens.ts';
import { apiClientId } from '../names.ts';
import type { RealmAddress } from '../realm-address.ts';
import type { IdentityStores } from '../stores.ts';
import { connectAdminApi, oidcClient } from './admin-api.ts';
import { clientProbe } from './client-probe.ts';
import { EventPoller } from './event-poller.ts';
import { Introspection } from './introspection.ts';
import { RealmReader } from './realm-reader.ts';

const timeoutMs = 6000;

export const withoutServiceAccount = `OIDC_CLIENT_SECRET is not set, so Remit cannot follow Keycloak. What is lost:
- Disabling or deleting a user, or removing a role, a membership or a consent, holds only once their access token expires.
- Their API keys, feed and reminders keep the rights of their last token, for up to ${tokenSnapshotDays} days after it.
- Signing out holds at once only if Keycloak can deliver back-channel logout to Remit.
- Only members who have signed in can be assigned tasks, and an admin cannot erase the data of those who have left.
- Where tokens name organizations by alias alone, a shared space belongs to the alias, and it has no admins.`;

/** Everything that needs the service account. */
export interface KeycloakConnection {
  reader: RealmReader;
  access: KeycloakAccess;
  introspection: Introspection;
  poller: EventPoller;
}

interface Deps extends IdentityStores {
  address: RealmAddress;
  clientSecret: string;
  graceMs: number;
}

export function connectKeycloak({ address, clientSecret, graceMs, ...stores }: Deps): KeycloakConnection {
  const account = { realm: address.name, clientId: apiClientId, clientSecret };
  const realm = connectAdminApi(address.server, account, timeoutMs).at(`/${encodeURIComponent(address.name)}`);
  const reader = new RealmReader(
    realm,
    oidcClient(address.server, account, timeoutMs),
    clientProbe(address, timeoutMs),
  );
  const access = new KeycloakAccess({ ...stores, realm: reader, graceMs });
  const introspection = new Introspection(reader, stores.invalidations);
  return { reader, access, introspection, poller: new EventPoller({ ...stores, realm, reader, access }) };
}
