import { randomUUID } from 'node:crypto';
import { applyChanges, planRealm } from '../../src/cli/realm/sync.ts';
import { connectAdminApi } from '../../src/identity/keycloak/admin-api.ts';
import { driveRealm } from '../keycloak.ts';
import { startThrowawayKeycloak } from '../keycloak-setup.ts';

/** A Keycloak that a test may stop and start again, with a realm for a Remit at this address. */
export async function startOwnKeycloak(publicUrl) {
  const { url, password, ...controls } = await startThrowawayKeycloak();
  const clientSecret = randomUUID();
  const realms = connectAdminApi(url, { realm: 'master', username: 'admin', password });
  const addresses = { publicUrl, internalUrl: publicUrl, otherOrigins: [] };
  const goal = { addresses, keycloakUrl: url, clientSecret, repair: false };
  await applyChanges((await planRealm(realms, 'remit', goal)).changes);
  const issuer = `${url}/realms/remit`;

  return {
    url,
    realm: driveRealm(realms.at('/remit'), issuer, publicUrl),
    variables: { PUBLIC_URL: publicUrl, OIDC_ISSUER: issuer, OIDC_CLIENT_SECRET: clientSecret },
    ...controls,
  };
}
