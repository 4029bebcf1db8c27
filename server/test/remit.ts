import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll } from 'vitest';
import { startRemit } from '../src/app.ts';
import type { Environment } from '../src/cli/local/host.ts';
import { freePort } from '../src/cli/local/ports.ts';
import { readSettings, type Settings } from '../src/config/settings.ts';
import { apiClient } from './client.ts';
import { createDatabase } from './databases.ts';
import { startIssuer } from './issuer.ts';
import { createRealm } from './keycloak.ts';
import { withoutIndex } from './search.ts';

/** Starts the real server in this process, on a new database unless the variables name one. */
export async function startServer(variables: Environment) {
  const environment: Environment = {
    RATE_LIMITS: 'off',
    ...withoutIndex,
    PORT: String(await freePort()),
    ...variables,
  };
  environment.DATABASE_URL ??= await createDatabase();
  const logs: object[] = [];
  const log = pino(
    {},
    {
      write(line) {
        const entry = JSON.parse(line);
        logs.push(entry);
        if (entry.status === 500) console.error(entry.route, entry.err?.stack);
      },
    },
  );
  const remit = await startRemit(readSettings(environment) as Settings, log);
  const url = `http://127.0.0.1:${environment.PORT}`;
  return { ...remit, url, environment, logs, anonymous: apiClient(url) };
}

/** A new realm and a server that trusts it, for the tests of one file. Await it at the top of the file. */
export async function startRealmAndServer() {
  const realm = await createRealm();
  const remit = await startServer(realm.variables);
  afterAll(() => remit.stop().then(realm.remove));
  return { realm, remit };
}

/** An organization for `signIn`. Spread it with `admin: true` to put the person in its `admins` group. */
export function organization(alias = 'acme') {
  return { alias, id: randomUUID() };
}

/** A server that trusts a local issuer, for tests that need no Keycloak. */
export async function startTestRemit(variables?: Environment) {
  const issuer = await startIssuer();
  const server = await startServer({ OIDC_ISSUER: issuer.url, ...variables });

  /** Returns an API client for a new person, with `me` and `token` on it. */
  async function signIn({
    name = 'Test User',
    sub = randomUUID() as string,
    roles = ['member'],
    scope = 'openid tasks:read tasks:write chat keys admin',
    organizations = [] as { alias: string; id: string; admin?: boolean }[],
    preferences = undefined as object | undefined,
  } = {}) {
    const memberships = organizations.map(({ alias, id, admin }) => [alias, { id, groups: admin ? ['/admins'] : [] }]);
    const token = await issuer.sign({
      sub,
      sid: randomUUID(),
      name,
      email: `${sub}@example.com`,
      scope,
      resource_access: { 'remit-api': { roles } },
      organization: memberships.length > 0 ? Object.fromEntries(memberships) : undefined,
    });
    const client = apiClient(server.url, { authorization: `Bearer ${token}` });
    const { body: me } = await (preferences ? client.patch('/api/me', preferences) : client.get('/api/me'));
    return { ...client, me, sub, token };
  }

  async function stop() {
    await server.stop();
    issuer.stop();
  }

  return { ...server, issuer, signIn, stop };
}
