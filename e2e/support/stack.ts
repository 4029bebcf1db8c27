import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { connectAsLauncher } from '../../server/src/cli/local/local-realm.ts';
import { freePort } from '../../server/src/cli/local/ports.ts';
import { packageRoot } from '../../server/src/lib/package-info.ts';
import { remit } from '../../server/test/command.ts';
import { createDatabase } from '../../server/test/databases.ts';
import { temporaryFolder } from '../../server/test/host.ts';
import { createRealm, driveRealm } from '../../server/test/keycloak.ts';

/** Runs what `npm start` runs, until it is healthy. */
async function start(variables: { PUBLIC_URL: string; [name: string]: string | number }, root = packageRoot) {
  // With npm's variable set, the server ends when its parent does.
  const environment = { RATE_LIMITS: 'off', npm_lifecycle_event: 'start', ...variables };
  const server = remit(['start'], environment, { entry: join(root, 'server', 'bin', 'remit.js') });
  await server.printed('Remit is ready');
  await expect.poll(async () => (await fetch(`${variables.PUBLIC_URL}/health`)).ok, { timeout: 30_000 }).toBe(true);
  return server;
}

/** A server with a new database and a new realm, in the test run's PostgreSQL and Keycloak. `root` holds its build. */
export async function startSharedStack(root = packageRoot) {
  const [port, sparePort] = [await freePort(), await freePort()];
  // The first is on Keycloak's site, as under `npm start`. The spare one is on another.
  const [url, spareUrl] = [`http://127.0.0.1:${port}`, `http://localhost:${sparePort}`];
  const realm = await createRealm({ port, publicUrl: url, otherOrigins: [spareUrl] });
  const variables = {
    ...realm.variables,
    DATABASE_URL: await createDatabase(),
    CORS_ORIGINS: spareUrl,
    OUTBOUND_ALLOW: '127.0.0.1',
  };
  const server = await start(variables, root);
  return {
    url,
    spareUrl,
    databaseUrl: variables.DATABASE_URL,
    keycloakUrl: realm.goal.keycloakUrl,
    realm,
    /** A second server at `spareUrl`, on the same database and realm. */
    startReplica: (settings: object) => start({ ...variables, PORT: sparePort, PUBLIC_URL: spareUrl, ...settings }),
    async [Symbol.asyncDispose]() {
      await server.stop();
      await realm.remove();
    },
  };
}

/** A server that runs its own PostgreSQL and Keycloak, and may be stopped and started again. */
export async function startLocalStack() {
  const [DATA_DIR, PORT, KEYCLOAK_PORT] = [await temporaryFolder(), await freePort(), await freePort()];
  const [url, keycloakUrl] = [`http://localhost:${PORT}`, `http://localhost:${KEYCLOAK_PORT}`];
  const variables = { DATA_DIR, PORT, KEYCLOAK_PORT, PUBLIC_URL: url };
  const remove = () => rm(DATA_DIR, { recursive: true, force: true });
  let server = await start(variables).catch(async (error) => {
    await remove();
    throw error;
  });
  return {
    url,
    keycloakUrl,
    realm: driveRealm(connectAsLauncher(keycloakUrl, DATA_DIR).at('/remit'), `${keycloakUrl}/realms/remit`, url),
    stop: () => server.stop(),
    async start() {
      server = await start(variables);
    },
    [Symbol.asyncDispose]: () => server.stop().then(remove),
  };
}
