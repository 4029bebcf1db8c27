import type { RawSettings } from '../../config/settings.ts';
import { type AdminApi, AdminApiError, connectAdminApi } from '../../identity/keycloak/admin-api.ts';
import { apiClientId } from '../../identity/names.ts';
import { addressesOf } from '../realm/addresses.ts';
import { definition } from '../realm/definition.ts';
import { findClient } from '../realm/plan.ts';
import { applyChanges, planRealm } from '../realm/sync.ts';
import { readOrCreateSecret, storeSecret } from './data-folder.ts';
import type { Host } from './host.ts';
import { launcherClientId, localKeycloakUrl } from './keycloak.ts';

export const launcherSecretName = 'keycloak-launcher-secret';
const apiSecretName = 'keycloak-api-secret';

export function keycloakPublicUrl(settings: RawSettings): string {
  return settings.KEYCLOAK_PUBLIC_URL ?? `http://localhost:${settings.KEYCLOAK_PORT}`;
}

export function connectAsLauncher(keycloakUrl: string, dataFolder: string): AdminApi {
  const clientSecret = readOrCreateSecret(dataFolder, launcherSecretName);
  return connectAdminApi(keycloakUrl, { realm: 'master', clientId: launcherClientId, clientSecret });
}

/** Keycloak tells people to delete its first admins, so this client says why it should stay. */
async function describeLauncher(master: AdminApi): Promise<void> {
  const client = await findClient(master, launcherClientId);
  if (!client || client.description) return;
  const description = 'Keep this client: each start of Remit uses it to bring the realm up to date.';
  await master.put(`/clients/${client.id}`, { ...client, description });
}

/** Creates our realm in the local Keycloak or brings it up to date, and returns the secret of the server's client. */
export async function updateLocalRealm(settings: RawSettings, dataFolder: string, host: Host): Promise<string> {
  const realms = connectAsLauncher(localKeycloakUrl(settings.KEYCLOAK_PORT), dataFolder);
  const clientSecret = readOrCreateSecret(dataFolder, apiSecretName);
  const goal = {
    addresses: addressesOf(settings),
    keycloakUrl: keycloakPublicUrl(settings),
    clientSecret,
    repair: false,
  };
  try {
    await applyChanges((await planRealm(realms, definition.realm, goal)).changes);
    await describeLauncher(realms.at('/master'));
    // It may have been regenerated in the console.
    const current = (await findClient(realms.at(`/${definition.realm}`), apiClientId))?.secret ?? clientSecret;
    if (current !== clientSecret) storeSecret(dataFolder, apiSecretName, current);
    return current;
  } catch (error) {
    if (!(error instanceof AdminApiError) || ![400, 401, 403].includes(error.status ?? 0)) throw error;
    host.warn(
      `${error.message}\nThe realm was left as it is. If Remit's address has changed, run \`remit realm sync --admin-user <name>\`.`,
    );
    return clientSecret;
  }
}
