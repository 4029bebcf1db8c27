import { randomUUID } from 'node:crypto';
import { connectAdminApi } from '../../src/identity/keycloak/admin-api.ts';
import { startKeycloak } from '../../src/local/keycloak.ts';
import { installKeycloak } from '../../src/local/keycloak-install.ts';
import { freePort } from '../../src/local/ports.ts';
import { applyChanges, planRealm } from '../../src/realm/sync.ts';
import { quietHost } from '../host.ts';
import { driveRealm } from '../keycloak.ts';
import { startThrowawayPostgres } from '../postgres-setup.ts';

/** A Keycloak that a test may stop and start again, with a realm for a Remit at this address. */
export async function startOwnKeycloak(publicUrl) {
  const [installation, postgres] = await Promise.all([installKeycloak(quietHost), startThrowawayPostgres()]);
  const port = await freePort();
  const [url, password, clientSecret] = [`http://127.0.0.1:${port}`, randomUUID(), randomUUID()];
  const spec = {
    installation,
    dataFolder: postgres.dataFolder,
    databaseUrl: postgres.url,
    port,
    publicUrl: url,
    adminPassword: password,
    launcherSecret: randomUUID(),
  };
  let service = await startKeycloak(spec, quietHost);

  const realms = connectAdminApi(url, { realm: 'master', username: 'admin', password });
  const addresses = { publicUrl, internalUrl: publicUrl, otherOrigins: [] };
  const goal = { addresses, keycloakUrl: url, clientSecret, repair: false };
  await applyChanges((await planRealm(realms, 'remit', goal)).changes);
  const issuer = `${url}/realms/remit`;

  return {
    url,
    realm: driveRealm(realms.at('/remit'), issuer, publicUrl),
    variables: { PUBLIC_URL: publicUrl, OIDC_ISSUER: issuer, OIDC_CLIENT_SECRET: clientSecret },
    stop: () => service.stop(),
    async start() {
      service = await startKeycloak(spec, quietHost);
    },
    async remove() {
      await service.stop();
      await postgres.stop();
    },
  };
}
