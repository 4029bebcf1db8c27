import { isLoopbackUrl } from './addresses.ts';
import { definition, type Realm } from './definition.ts';
import { type Change, findClient, idOfScope, type RealmState } from './plan.ts';
import { planLanguages } from './plan-languages.ts';
import { updateRealm } from './update-realm.ts';

const registrationAttribute = 'remit.registration';
const builtInClients = ['account-console', 'security-admin-console', 'admin-cli'];

/** Changes only on a move onto or off loopback, so that a choice made in the console is kept. */
function planRegistration({ api, addresses, keycloakUrl }: RealmState, realm: Realm): Change[] {
  const registrationAllowed = [addresses.publicUrl, keycloakUrl, ...addresses.otherOrigins].every(isLoopbackUrl);
  const state = registrationAllowed ? 'open' : 'closed';
  if (realm.attributes[registrationAttribute] === state) return [];
  return [
    {
      description: registrationAllowed
        ? 'Open registration, since only this machine can reach Remit'
        : 'Close registration, since other machines can reach Remit',
      apply: () => updateRealm(api, { registrationAllowed, attributes: { [registrationAttribute]: state } }),
    },
  ];
}

/** Keycloak makes its own clients before it imports a realm's scopes, which leaves the account console without any. */
async function planBuiltInClients({ api }: RealmState): Promise<Change[]> {
  const clients = await Promise.all(builtInClients.map((clientId) => findClient(api, clientId)));
  return clients.flatMap((client) => {
    if (!client || client.defaultClientScopes.length > 0) return [];
    return definition.defaultDefaultClientScopes.map((name) => ({
      description: `Add the default scope ${name} to the client ${client.clientId}`,
      apply: async () => api.put(`/clients/${client.id}/default-client-scopes/${await idOfScope(api, name)}`),
    }));
  });
}

export function isOwnRealm(realm: Realm): boolean {
  return registrationAttribute in realm.attributes;
}

/** Changes that apply only to a realm created from realm-export.json. */
export async function planOwnRealm(current: RealmState, realm: Realm): Promise<Change[]> {
  if (!isOwnRealm(realm)) return [];
  return [
    ...(await planBuiltInClients(current)),
    ...planRegistration(current, realm),
    ...planLanguages(current.api, realm),
  ];
}
