import { randomUUID } from 'node:crypto';
import { startKeycloak } from '../src/cli/local/keycloak.ts';
import { installKeycloak } from '../src/cli/local/keycloak-install.ts';
import { freePort } from '../src/cli/local/ports.ts';
import { quietHost } from './host.ts';
import { startThrowawayPostgres } from './postgres-setup.ts';

/** A Keycloak on a PostgreSQL of its own. It may be stopped and started again; `password` is its admin's. */
export async function startThrowawayKeycloak() {
  const installation = await installKeycloak(quietHost);
  const postgres = await startThrowawayPostgres();
  const port = await freePort();
  const [url, password] = [`http://127.0.0.1:${port}`, randomUUID()];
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
  return {
    url,
    password,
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

/** One Keycloak for the whole run. Set TEST_KEYCLOAK_URL and TEST_KEYCLOAK_PASSWORD (its admin's) to use a running one. */
export default async function setup(project) {
  const { TEST_KEYCLOAK_URL, TEST_KEYCLOAK_PASSWORD } = process.env;
  if (TEST_KEYCLOAK_URL)
    return project.provide('keycloak', { url: TEST_KEYCLOAK_URL, password: TEST_KEYCLOAK_PASSWORD });

  const { url, password, remove } = await startThrowawayKeycloak();
  project.provide('keycloak', { url, password });
  return remove;
}
