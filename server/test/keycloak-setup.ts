import { randomUUID } from 'node:crypto';
import { startKeycloak } from '../src/local/keycloak.ts';
import { installKeycloak } from '../src/local/keycloak-install.ts';
import { freePort } from '../src/local/ports.ts';
import { quietHost } from './host.ts';
import { startThrowawayPostgres } from './postgres-setup.ts';

/** One Keycloak for the whole run. Set TEST_KEYCLOAK_URL and TEST_KEYCLOAK_PASSWORD (its admin's) to use a running one. */
export default async function setup(project) {
  const { TEST_KEYCLOAK_URL, TEST_KEYCLOAK_PASSWORD } = process.env;
  if (TEST_KEYCLOAK_URL)
    return project.provide('keycloak', { url: TEST_KEYCLOAK_URL, password: TEST_KEYCLOAK_PASSWORD });

  const installation = await installKeycloak(quietHost);
  const postgres = await startThrowawayPostgres();
  const port = await freePort();
  const [url, password] = [`http://127.0.0.1:${port}`, randomUUID()];
  const keycloak = await startKeycloak(
    {
      installation,
      dataFolder: postgres.dataFolder,
      databaseUrl: postgres.url,
      port,
      publicUrl: url,
      adminPassword: password,
      launcherSecret: randomUUID(),
    },
    quietHost,
  );
  project.provide('keycloak', { url, password });
  return async () => {
    await keycloak.stop();
    await postgres.stop();
  };
}
