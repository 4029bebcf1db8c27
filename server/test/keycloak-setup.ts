import { randomUUID } from 'node:crypto';
import { startKeycloak } from '../src/cli/local/keycloak.ts';
import { installKeycloak } from '../src/cli/local/keycloak-install.ts';
import { freePort } from '../src/cli/local/ports.ts';
import { quietHost } from './host.ts';
import { startThrowawayPostgres } from './postgres-setup.ts';

/** A Keycloak on a PostgreSQL of its own. It may be stopped and started again; `password` is its admin's. */
export async function startThrowawayKeycloak(host = quietHost) {
  const installation = await installKeycloak(host);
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
  let service = await startKeycloak(spec, host).catch(async (error) => {
    await postgres.stop();
    throw error;
  });
  return {
    url,
    password,
    stop: () => service.stop(),
    async start() {
      service = await startKeycloak(spec, host);
    },
    async remove() {
      await service.stop();
      await postgres.stop();
    },
  };
}

/** One Keycloak for the whole run. Set TEST_KEYCLOAK_URL and TEST_KEYCLOAK_PASSWORD (its admin's) to use a running one. */
export async function shareKeycloak(host = quietHost) {
  if (process.env.TEST_KEYCLOAK_URL) return undefined;
  const { url, password, remove } = await startThrowawayKeycloak(host);
  Object.assign(process.env, { TEST_KEYCLOAK_URL: url, TEST_KEYCLOAK_PASSWORD: password });
  return async () => {
    delete process.env.TEST_KEYCLOAK_URL;
    await remove();
  };
}

export default () => shareKeycloak();
