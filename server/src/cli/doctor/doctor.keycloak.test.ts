import { afterEach, expect, test, vi } from 'vitest';
import { remit } from '../../../test/command.ts';
import { quietHost } from '../../../test/host.ts';
import { testKeycloak } from '../../../test/keycloak.ts';
import { startRealmAndServer } from '../../../test/remit.ts';
import { readSettings } from '../../config/settings.ts';
import { freePort } from '../local/ports.ts';
import { findClient, readScopes } from '../realm/plan.ts';
import { applyChanges, planRealm } from '../realm/sync.ts';
import { diagnose } from './doctor.ts';

const { realm, remit: server } = await startRealmAndServer();
afterEach(() => vi.useRealTimers());

async function problems(variables) {
  const findings = await diagnose(readSettings({ ...server.environment, ...variables }), quietHost);
  return Object.fromEntries(
    findings.filter(({ state }) => state === 'wrong').map(({ topic, detail }) => [topic, detail]),
  );
}
const saying = (text) => expect.stringContaining(text);

test('a sound set-up passes, and a faulty one fails the command', async () => {
  expect(await remit(['doctor'], server.environment).ended).toMatchObject({
    code: 0,
    output: saying('Nothing is wrong'),
  });
  const faulty = { ...server.environment, OIDC_CLIENT_SECRET: 'stale' };
  expect(await remit(['doctor'], faulty).ended).toMatchObject({
    code: 1,
    output: saying('refuses OIDC_CLIENT_SECRET'),
  });
});

test('it names an issuer mismatch, with both spellings', async () => {
  const OIDC_ISSUER = realm.issuer.replace('127.0.0.1', 'localhost');
  expect(await problems({ OIDC_ISSUER })).toEqual({
    Issuer: saying(`calls itself ${realm.issuer}, and OIDC_ISSUER is ${OIDC_ISSUER}`),
  });
});

test('it names a redirect that is not registered', async () => {
  expect(await problems({ CORS_ORIGINS: 'https://app.example' })).toEqual({
    Redirects: saying('https://app.example/'),
  });
});

test('it names a database and a model that do not answer, without their passwords', async () => {
  const closed = `127.0.0.1:${await freePort()}`;
  const found = await problems({
    DATABASE_URL: `postgres://remit:hidden@${closed}/remit`,
    TASKS_DATABASE_URL: `sqlserver://remit:hidden@${closed}/remit`,
    OPENAI_BASE_URL: `http://${closed}/v1`,
    OPENAI_API_KEY: 'hidden',
  });
  expect(found).toEqual({
    Database: saying('ECONNREFUSED'),
    'Tasks database': saying('TASKS_DATABASE_URL'),
    Model: saying('could not be reached'),
  });
  expect(JSON.stringify(found)).not.toContain('hidden');
});

test('it names clock skew', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 120_000, shouldAdvanceTime: true });
  expect(await problems()).toMatchObject({ Clock: expect.stringMatching(/is 1\d\d s ahead of/) });
});

test('it names an MCP client that may not ask for offline_access', async ({ onTestFinished }) => {
  const [client, scopes] = [await findClient(realm.admin, 'remit-mcp'), await readScopes(realm.admin)];
  const link = `/clients/${client.id}/optional-client-scopes/${scopes.get('offline_access').id}`;
  await realm.admin.delete(link);
  onTestFinished(() => realm.admin.put(link));
  expect(await problems()).toEqual({ Scopes: saying('remit-mcp is missing the scope offline_access') });
});

test('it names a missing scope and audience, a dead logout URL and events that are off, all of which a sync repairs', async () => {
  const [client, scopes] = [await findClient(realm.admin, 'remit-web'), await readScopes(realm.admin)];
  const dead = `http://127.0.0.1:${await freePort()}/api/logout/backchannel`;
  await realm.admin.put(`/clients/${client.id}`, { ...client, attributes: { 'backchannel.logout.url': dead } });
  await realm.admin.delete(`/clients/${client.id}/optional-client-scopes/${scopes.get('chat').id}`);
  await realm.admin.delete(`/clients/${client.id}/protocol-mappers/models/${client.protocolMappers[0].id}`);
  for (const { id, protocolMappers } of ['tasks:read', 'tasks:write', 'keys', 'admin'].map((name) =>
    scopes.get(name),
  )) {
    await realm.admin.delete(`/client-scopes/${id}/protocol-mappers/models/${protocolMappers[0].id}`);
  }
  await realm.admin.put('/events/config', { adminEventsEnabled: false });

  expect(await problems()).toEqual({
    Scopes: saying('missing the scope chat.'),
    Audience: saying('missing the audience remit-api'),
    'Logout URL': saying(`${dead} cannot be reached`),
    Events: saying('--realm-wide events'),
  });

  const { changes, realmWide } = await planRealm(testKeycloak().realms, realm.name, { ...realm.goal, repair: true });
  await applyChanges([...changes, ...realmWide]);
  expect(await problems()).toEqual({});
});
