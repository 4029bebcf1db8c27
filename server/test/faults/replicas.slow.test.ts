import { decodeProtectedHeader } from 'jose';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { freePort } from '../../src/cli/local/ports.ts';
import { apiClient } from '../client.ts';
import { createDatabase, query } from '../databases.ts';
import { startRelay } from '../relay.ts';
import { startBalancer } from './balancer.ts';
import { startOwnKeycloak } from './own-keycloak.ts';
import { eventually, patience, spawnServer } from './server-process.ts';

const promiseMs = 5000;
let balancer, keycloak, realm, network, replicas, variables;

beforeAll(async () => {
  balancer = await startBalancer();
  keycloak = await startOwnKeycloak(balancer.url);
  realm = keycloak.realm;
  network = await startRelay(keycloak.url);
  variables = { ...keycloak.variables, OIDC_INTERNAL_URL: network.url, DATABASE_URL: await createDatabase() };
  replicas = balancer.servers;
  replicas.push(...(await Promise.all([startReplica(), startReplica()])));
  for (const replica of replicas) await vi.waitFor(async () => expect(await replica.down()).toEqual([]), patience);
});

afterEach(() => {
  for (const replica of replicas) replica.expectUnharmed();
});

afterAll(async () => {
  await Promise.all(replicas.map((replica) => replica.end('SIGKILL')));
  balancer.stop();
  network.stop();
  await keycloak.remove();
});

async function startReplica() {
  return spawnServer({ ...variables, METRICS_PORT: String(await freePort()) });
}

function clientWith(secret) {
  return apiClient(balancer.url, { authorization: `Bearer ${secret}` });
}

async function signIn(user) {
  const session = await realm.signIn(user);
  return { ...session, ...clientWith(session.token) };
}

async function keyOf(client) {
  const { id, key } = (await client.post('/api/keys', { name: 'Script', scopes: ['tasks:read', 'tasks:write'] })).body;
  return { id, ...clientWith(key) };
}

function statusOnEach({ credentials }, method = 'GET', body = undefined) {
  return Promise.all(
    replicas.map(async ({ url }) => (await apiClient(url, credentials).call(method, '/api/tasks', body)).status),
  );
}

async function followOnEach({ credentials }) {
  return Promise.all(replicas.map(({ url }) => apiClient(url, credentials).stream('/api/events')));
}

function withinPromise(read) {
  return expect.poll(read, { timeout: promiseMs, interval: 100 });
}

async function revocationLagOf({ env }) {
  const { body } = await apiClient(`http://127.0.0.1:${env.METRICS_PORT}`).get('/metrics');
  return Number(/^remit_revocation_lag_seconds (.+)$/m.exec(body)?.[1]);
}

test('the main journey works with each step on another replica', async () => {
  const member = await signIn(await realm.createUser());
  const served = [];
  async function step(request) {
    const { headers, body } = await request;
    served.push(headers.get('x-replica'));
    expect(body).not.toHaveProperty('error');
    return body;
  }
  const { threadId } = await step(member.post('/api/Chat/send', { message: 'Add a task to buy milk' }));
  const say = (message) => step(member.post('/api/Chat/send', { message, threadId }));
  const titles = async () => (await step(member.get('/api/tasks?sort=title'))).tasks.map(({ title }) => title);
  const addOnce = () => step(member.post('/api/tasks', { title: 'Call the bank' }, { 'idempotency-key': 'bank' }));

  const { id } = await addOnce();
  expect((await addOnce()).id).toBe(id);
  expect((await say(`Complete task #${id}`)).changes).toMatchObject([{ kind: 'completed' }]);
  await say('Undo that');
  expect((await step(member.get(`/api/tasks/${id}`))).status).toBe('Pending');
  const { confirmation } = await say('Delete all my tasks');
  const { changes } = await step(member.post(`/api/Chat/confirmations/${confirmation.id}`, { approve: true }));
  expect(changes).toHaveLength(2);
  expect(await titles()).toEqual([]);
  await say('Undo that');
  expect(await titles()).toEqual(['Buy milk', 'Call the bank']);
  expect((await step(member.get(`/api/Chat/threads/${threadId}/messages`))).totalCount).toBe(12);
  expect(new Set(served).size).toBe(2);
});

test("a teammate's change reaches the followers of both replicas, also after a break in wake-ups", async () => {
  const organizations = [await realm.createOrganization()];
  const writer = await signIn(await realm.createUser({ organizations }));
  const streams = await followOnEach(await signIn(await realm.createUser({ organizations })));
  const spaceId = (await writer.get('/api/me')).body.spaces[1].id;
  async function expectHeard() {
    const { id } = (await writer.post('/api/tasks', { title: 'Shared', spaceId })).body;
    for (const { events } of streams) {
      await eventually(() => events).toContainEqual({ type: 'changed', spaceIds: [spaceId], taskIds: [id] });
    }
  }
  await query(variables.DATABASE_URL, `notify remit, 'not a wake-up'`);
  await expectHeard();

  await query(
    variables.DATABASE_URL,
    `select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query = 'listen remit'`,
  );
  for (const { events } of streams) await eventually(() => events.at(-1)).toEqual({ type: 'ready' });
  await expectHeard();
  for (const stream of streams) stream.close();
});

test('a revoked key, a lost role, a sign-out and a disabled account each hold on both within 5 seconds', async () => {
  const user = await realm.createUser({ roles: ['member', 'viewer'] });
  const [session, otherSession] = [await signIn(user), await signIn(user)];
  const [key, otherKey] = [await keyOf(session), await keyOf(session)];
  for (const client of [session, otherSession, key, otherKey]) expect(await statusOnEach(client)).toEqual([200, 200]);

  await session.delete(`/api/keys/${otherKey.id}`);
  await withinPromise(() => statusOnEach(otherKey)).toEqual([401, 401]);
  await otherSession.signOut();
  await withinPromise(() => statusOnEach(otherSession)).toEqual([401, 401]);
  await realm.revokeRole(`/users/${user.id}`, 'member');
  await withinPromise(() => statusOnEach(key, 'POST', { title: 'Late' })).toEqual([403, 403]);

  let openStreams = 2;
  for (const { ended } of await followOnEach(session)) ended.then(() => openStreams--);
  expect(await statusOnEach(session)).toEqual([200, 200]);
  expect(openStreams).toBe(2);
  await realm.admin.put(`/users/${user.id}`, { enabled: false });
  const everything = async () => [...(await statusOnEach(session)), ...(await statusOnEach(key)), openStreams];
  await withinPromise(everything).toEqual([401, 401, 401, 401, 0]);
});

test('with Keycloak down known people work on and others get 503; back with another key, it is followed again', async () => {
  await realm.admin.put('', { accessTokenLifespan: 1800 });
  const [knownUser, newUser] = [await realm.createUser(), await realm.createUser()];
  const [known, newcomer] = [await signIn(knownUser), await signIn(newUser)];
  const key = await keyOf(known);
  expect(await statusOnEach(known)).toEqual([200, 200]);

  await keycloak.stop();
  for (const replica of replicas) {
    await eventually(replica.down).toEqual(['keycloak']);
    await eventually(() => revocationLagOf(replica)).toBeGreaterThan(promiseMs / 1000);
  }
  expect(await statusOnEach(known)).toEqual([200, 200]);
  expect(await statusOnEach(newcomer)).toEqual([503, 503]);
  // One replica starts during the outage, and so has no signing key at all.
  expect(await replicas[1].end('SIGTERM')).toBe(0);
  replicas[1] = await startReplica();
  expect(await statusOnEach(known)).toEqual([200, 503]);
  expect(await statusOnEach(key)).toEqual([200, 200]);

  // The key is changed before Remit can see Keycloak again.
  network.isCut = true;
  await keycloak.start();
  const [oldKeys] = (await realm.admin.get('/components?type=org.keycloak.keys.KeyProvider')).filter(
    ({ providerId }) => providerId === 'rsa-generated',
  );
  const { providerId, providerType, parentId } = oldKeys;
  await realm.admin.post('/components', {
    name: 'new',
    providerId,
    providerType,
    parentId,
    config: { priority: ['200'] },
  });
  await realm.admin.delete(`/components/${oldKeys.id}`);
  const renewed = await signIn(knownUser);
  expect(decodeProtectedHeader(renewed.token).kid).not.toBe(decodeProtectedHeader(known.token).kid);
  expect(await statusOnEach(renewed)).toEqual([503, 503]);

  network.isCut = false;
  await eventually(() => statusOnEach(renewed)).toEqual([200, 200]);
  await eventually(() => statusOnEach(known)).toEqual([401, 401]);
  for (const replica of replicas) {
    await eventually(replica.down).toEqual([]);
    await eventually(() => revocationLagOf(replica)).toBeLessThan(promiseMs / 1000);
  }
  await realm.admin.put(`/users/${knownUser.id}`, { enabled: false });
  await withinPromise(() => statusOnEach(key)).toEqual([401, 401]);
});
