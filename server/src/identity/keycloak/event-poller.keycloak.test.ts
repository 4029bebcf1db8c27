import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { eventually, makeKey, withinFiveSeconds, withToken } from '../../../test/credentials.ts';
import { createDatabase, query } from '../../../test/databases.ts';
import { createRealm, testKeycloak, uniqueName } from '../../../test/keycloak.ts';
import { startRelay } from '../../../test/relay.ts';
import { startServer } from '../../../test/remit.ts';
import { maxConcurrentReads } from './read-queue.ts';

// The server reaches Keycloak through the relay, at another address than the issuer's, and gets no logout tokens.
let realm;
let relay;
let remit;
beforeAll(async () => {
  [realm, relay] = await Promise.all([createRealm(), startRelay(testKeycloak().url)]);
});
afterEach(async () => {
  vi.useRealTimers();
  Object.assign(relay, { isCut: false, delayMs: 0 });
  await remit.stop();
});
afterAll(() => Promise.all([realm.remove(), relay.stop()]));

async function start(variables) {
  const { PORT, ...shared } = realm.variables;
  remit = await startServer({ ...shared, OIDC_INTERNAL_URL: relay.url, ...variables });
}

async function enter(user) {
  const session = await realm.signIn(user);
  const token = { authorization: `Bearer ${session.token}` };
  return { ...session, user, token, key: (await makeKey(withToken(remit.url, session.token))).headers };
}

const statusWith = async (headers) => (await remit.anonymous.get('/api/tasks', headers)).status;
const health = async () => (await remit.anonymous.get('/health')).status;
const polls = () => relay.paths.filter((path) => path.includes('/admin-events')).length;
const disable = (user) => realm.admin.put(`/users/${user.id}`, { enabled: false });
const skipAhead = (ms) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms, shouldAdvanceTime: true });

/** Waits until every event so far has been heard of. */
async function settle() {
  const before = polls();
  await eventually(polls).toBeGreaterThan(before + 2);
}

test('started before Keycloak, it answers 503 and then recovers unaided', async () => {
  const { token } = await realm.signIn(await realm.createUser());
  const headers = { authorization: `Bearer ${token}` };
  relay.isCut = true;
  await start({ OIDC_ISSUER: `${realm.issuer}/` });
  expect([await health(), await statusWith(headers), (await remit.anonymous.get('/alive')).status]).toEqual([
    503, 503, 200,
  ]);
  relay.isCut = false;
  await eventually(health).toBe(200);
  expect(await statusWith(headers)).toBe(200);
  expect((await remit.anonymous.get('/config.json')).body.issuer).toBe(realm.issuer);
});

test('requests, refused ones too, cause no calls to Keycloak', async () => {
  await start();
  const organization = await realm.createOrganization();
  const active = await enter(await realm.createUser({ organizations: [organization] }));
  const dismissed = await enter(await realm.createUser());
  await disable(dismissed.user);
  await settle();
  const round = async () => [
    ...(await Promise.all([active.token, active.key, dismissed.token, dismissed.key].map(statusWith))),
    (await remit.identity.directory.members({ id: organization.id, kind: 'organization' })).length,
  ];
  await round();
  relay.paths.length = 0;
  for (let count = 0; count < 25; count++) expect(await round()).toEqual([200, 200, 401, 401, 1]);
  expect(relay.paths.filter((path) => /\/(users|organizations|clients)/.test(path))).toEqual([]);
});

test('a burst of requests with a new token has Keycloak asked once', async () => {
  await start();
  const user = await realm.createUser();
  const headers = { authorization: `Bearer ${(await realm.signIn(user)).token}` };
  await settle();
  expect(new Set(await Promise.all(Array.from({ length: 30 }, () => statusWith(headers))))).toEqual(new Set([200]));
  expect(relay.paths.filter((path) => path.endsWith(`/users/${user.id}`))).toHaveLength(1);
  expect(remit.identity.revocationLagMs()).toBeGreaterThan(0);
});

test('a change has Keycloak asked only about those whom it can affect', async () => {
  await start();
  const [organization, group] = [
    await realm.createOrganization(),
    await realm.createGroup(uniqueName('g'), ['member']),
  ];
  const subgroup = await realm.admin.post(`/groups/${group.id}/children`, { name: 'sub' });
  const users = {
    inSubgroup: await realm.createUser({ roles: [] }),
    inOrganization: await realm.createUser({ organizations: [organization] }),
    other: await realm.createUser(),
  };
  await realm.admin.put(`/users/${users.inSubgroup.id}/groups/${subgroup}`);
  const keys = (await Promise.all(Object.values(users).map(enter))).map(({ key }) => key);
  await settle();
  await Promise.all(keys.map(statusWith));
  async function askedAfter(change) {
    relay.paths.length = 0;
    await change();
    await settle();
    await Promise.all(keys.map(statusWith));
    return Object.keys(users).filter((name) => relay.paths.some((path) => path.endsWith(`/users/${users[name].id}`)));
  }

  const path = `/organizations/${organization.id}`;
  const rename = async () => realm.admin.put(path, { ...(await realm.admin.get(path)), name: uniqueName('new') });
  async function changeSeveral() {
    await realm.admin.post('/roles', { name: uniqueName('role') });
    await realm.admin.post('/client-scopes', { name: uniqueName('scope'), protocol: 'openid-connect' });
    await realm.admin.post('/clients', { clientId: uniqueName('client') });
    await realm.revokeRole(`/groups/${group.id}`, 'member');
    await rename();
  }
  expect(await askedAfter(changeSeveral)).toEqual(['inSubgroup', 'inOrganization']);
  expect(await Promise.all(keys.map(statusWith))).toEqual([403, 200, 200]);
  expect(await askedAfter(() => realm.addMember(organization, users.other))).toEqual(['other']);
  expect((await remit.anonymous.get('/api/me', keys[2])).body.spaces).toHaveLength(2);
  expect(await askedAfter(() => realm.admin.delete(`/groups/${group.id}`))).toEqual(Object.keys(users));
});

test('when a change affects more people than Keycloak can answer for, they get 503 and never their old rights', async () => {
  await start();
  const group = await realm.createGroup(uniqueName('group'), ['member']);
  const keys = [];
  for (let count = 0; count < maxConcurrentReads + 4; count++) {
    const user = await realm.createUser({ roles: [] });
    await realm.admin.put(`/users/${user.id}/groups/${group.id}`);
    keys.push((await enter(user)).key);
  }
  await settle();
  await Promise.all(keys.map(statusWith));

  relay.delayMs = 1200;
  await realm.admin.delete(`/groups/${group.id}`);
  const reads = () => relay.paths.filter((path) => /\/users\/[^/]+$/.test(path)).length;
  relay.paths.length = 0;
  await eventually(reads).toBeGreaterThanOrEqual(maxConcurrentReads);
  const answering = Promise.all(keys.map((key) => remit.anonymous.get('/api/tasks', key)));
  await eventually(() => relay.paths.join()).toContain('/sessions');
  expect(reads()).toBe(maxConcurrentReads);
  const answers = (await answering).map(({ status, headers }) => `${status} ${headers.get('retry-after')}`);
  expect(new Set(answers)).toEqual(new Set(['403 null', '503 5']));
  relay.delayMs = 0;
  await eventually(async () => new Set(await Promise.all(keys.map(statusWith)))).toEqual(new Set([403]));
});

test("an agent's token is introspected once, serves while Keycloak is down, and ends with its consent", async () => {
  await start();
  const user = await realm.createUser();
  const agent = { clientId: 'remit-mcp', redirectUri: 'http://127.0.0.1:49321/callback', scope: 'tasks:read' };
  const { browser } = await realm.signIn(user);
  const headers = { authorization: `Bearer ${(await realm.signIn(user, { ...agent, browser })).token}` };
  await settle();
  async function introspectionsFor(status) {
    relay.paths.length = 0;
    for (let count = 0; count < 10; count++) expect(await statusWith(headers)).toBe(status);
    return relay.paths.filter((path) => path.endsWith('/introspect')).length;
  }
  expect(await introspectionsFor(200)).toBe(1);

  relay.isCut = true;
  skipAhead(60_000);
  expect(await statusWith(headers)).toBe(200);
  relay.isCut = false;
  await eventually(health).toBe(200);

  await realm.admin.delete(`/users/${user.id}/consents/remit-mcp`);
  await withinFiveSeconds(() => statusWith(headers)).toBe(401);
  expect(await introspectionsFor(401)).toBe(0);
});

test('a sign-out holds even though no logout token arrives', async () => {
  await start();
  const { token, signOut } = await enter(await realm.createUser());
  await signOut();
  await withinFiveSeconds(() => statusWith(token)).toBe(401);
});

test('what was revoked before a restart, or during it, holds from the first request', async () => {
  const DATABASE_URL = await createDatabase();
  await start({ DATABASE_URL });
  const people = [];
  for (let count = 0; count < 4; count++) people.push(await enter(await realm.createUser()));
  const [before, during, signedOut, untouched] = people;
  await disable(before.user);
  await settle();
  await remit.stop();
  await disable(during.user);
  await signedOut.signOut();
  // Five seconds pass, on our clock and on the database's.
  skipAhead(5000);
  await query(DATABASE_URL, `update keycloak_cursor set polled_at = polled_at - interval '5 seconds'`);
  await start({ DATABASE_URL });
  const credentials = [
    before.token,
    before.key,
    during.token,
    during.key,
    signedOut.token,
    signedOut.key,
    untouched.token,
  ];
  expect(await Promise.all(credentials.map(statusWith))).toEqual([401, 401, 401, 401, 401, 200, 200]);
});

test('with Keycloak down, the last access snapshot serves until the grace ends', async () => {
  await start();
  const [known, dismissed] = [await enter(await realm.createUser()), await enter(await realm.createUser())];
  const stranger = { authorization: `Bearer ${(await realm.signIn(await realm.createUser())).token}` };
  // News of people who have never come here must not crowd out the dismissal.
  relay.isCut = true;
  for (let count = 0; count < 12; count++) await realm.createUser();
  await disable(dismissed.user);
  relay.isCut = false;
  await settle();
  relay.isCut = true;
  await eventually(health).toBe(503);
  skipAhead(60_000);
  expect(await Promise.all([known.token, known.key, dismissed.key, stranger].map(statusWith))).toEqual([
    200, 200, 401, 503,
  ]);
  skipAhead(13 * 60_000);
  expect(await statusWith(known.key)).toBe(200);
  skipAhead(60_000);
  expect(await statusWith(known.key)).toBe(503);
  relay.isCut = false;
  await eventually(() => statusWith(known.key)).toBe(200);
});

test('a change that raises no event holds within five minutes', async () => {
  await start();
  const { user, key } = await enter(await realm.createUser());
  await settle();
  expect(await statusWith(key)).toBe(200);
  relay.isCut = true;
  await disable(user);
  await realm.admin.delete('/admin-events');
  relay.isCut = false;
  await settle();
  expect(await statusWith(key)).toBe(200);
  skipAhead(5 * 60_000);
  await settle();
  expect(await statusWith(key)).toBe(401);
});

test.for([
  ['admin events', { adminEventsEnabled: false }, ({ user }) => disable(user), 'key'],
  ['logout events', { eventsEnabled: false }, ({ signOut }) => signOut(), 'token'],
])(
  'with %s turned off it says so, and revocation is no slower',
  async ([kind, off, revoke, by], { onTestFinished }) => {
    const config = await realm.admin.get('/events/config');
    await realm.admin.put('/events/config', { ...config, ...off });
    onTestFinished(() => realm.admin.put('/events/config', config));
    await start();
    const person = await enter(await realm.createUser());
    expect(await statusWith(person[by])).toBe(200);
    await revoke(person);
    await withinFiveSeconds(() => statusWith(person[by])).toBe(401);
    expect(remit.logs.map(({ msg }) => msg).join()).toContain(`does not save ${kind}`);
  },
);

test('a wrong client secret is named in the log, and lets nobody in', async () => {
  await start({ OIDC_CLIENT_SECRET: 'wrong' });
  const { token } = await realm.signIn(await realm.createUser());
  expect([await health(), await statusWith({ authorization: `Bearer ${token}` })]).toEqual([503, 503]);
  await eventually(() => remit.logs.map(({ msg }) => msg).join()).toMatch(/as remit-api failed/);
});
