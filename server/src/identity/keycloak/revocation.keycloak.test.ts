import { afterAll, beforeAll, describe, test } from 'vitest';
import { home } from '../../../test/caldav.ts';
import { basic, makeCookie, makeFeed, makeKey, withToken } from '../../../test/credentials.ts';
import { createRealm, uniqueName } from '../../../test/keycloak.ts';
import { startServer } from '../../../test/remit.ts';
import { loopbackAllowed, startReceiver } from '../../../test/webhook-receiver.ts';

// Keycloak delivers logout tokens to the first replica only. Every check is made on both.
let realm;
let replicas;
beforeAll(async () => {
  realm = await createRealm();
  const first = await startServer({ ...realm.variables, ...loopbackAllowed });
  const { PORT, ...shared } = first.environment;
  replicas = [first, await startServer(shared)];
});
afterAll(async () => {
  await Promise.all(replicas.map((replica) => replica.stop()));
  await realm.remove();
});

const promised = { timeout: 5000, interval: 100 };
const each = (kinds, status) => Object.fromEntries(kinds.map((kind) => [kind, status]));
const bySession = ['token', 'cookie', 'sync', 'search'];
const all = (status) => each([...bySession, 'key', 'basic', 'feed', 'dav'], status);

/** Signs the user in, and opens every kind of credential and a stream on each replica. */
async function equip(user, spaceId) {
  const session = await realm.signIn(user);
  const owner = withToken(replicas[0].url, session.token);
  const { body: task } = await owner.post('/api/tasks', { title: 'Watched task', due: '2030-01-01', spaceId });
  const { body: file } = await owner.post(`/api/tasks/${task.id}/attachments?filename=a.txt`, 'hello');
  const [key, cookie, feed] = [await makeKey(owner), await makeCookie(owner), await makeFeed(owner)];
  const streams = [];
  for (const { anonymous } of replicas) {
    for (const [kind, headers] of Object.entries({ token: owner.credentials, key: key.headers })) {
      const stream = await anonymous.stream('/api/events', undefined, headers);
      const state = { kind, open: stream.status === 200, close: stream.close };
      stream.ended.then(() => Object.assign(state, { open: false }));
      streams.push(state);
    }
  }

  async function reads({ anonymous }) {
    // A list that no longer holds the task counts as not finding it.
    const listed = ({ status, bytes }) => (status === 200 && !bytes.includes('Watched task') ? 404 : status);
    return {
      token: (await anonymous.get(`/api/tasks/${task.id}`, owner.credentials)).status,
      cookie: (await anonymous.get(`/api/attachments/${file.id}`, cookie)).status,
      key: (await anonymous.get(`/api/tasks/${task.id}`, key.headers)).status,
      basic: listed(await anonymous.get('/api/calendar.ics', basic(key.key))),
      feed: listed(await anonymous.get(feed)),
      sync: listed(await anonymous.get('/api/sync', owner.credentials)),
      search: listed(await anonymous.get('/api/search?q=watched', owner.credentials)),
      dav: (await anonymous.get(`${home}space-${task.spaceId}/${task.uid}.ics`, basic(key.key))).status,
    };
  }
  const state = async () => ({
    reads: await Promise.all(replicas.map(reads)),
    streams: [...new Set(streams.filter(({ open }) => open).map(({ kind }) => kind))],
  });
  const close = () => streams.map((stream) => stream.close());
  return { session, owner, key, task, state, close };
}

async function check({ expect, onTestFinished }, { user, spaceId, act, reads, streams = [] }) {
  const equipped = await equip(user, spaceId);
  onTestFinished(equipped.close);
  expect(await equipped.state()).toEqual({ reads: [all(200), all(200)], streams: ['token', 'key'] });
  await act(equipped.session);
  await expect.poll(equipped.state, promised).toEqual({ reads: [reads, reads], streams });
  return equipped;
}

describe('within five seconds, on every replica', () => {
  const sessionOnly = { reads: { ...all(200), ...each(bySession, 401) }, streams: ['key'] };

  test('signing out ends that session, and leaves keys and other sessions alone', async (context) => {
    const user = await realm.createUser();
    const elsewhere = withToken(replicas[1].url, (await realm.signIn(user)).token);
    await check(context, { user, act: (session) => session.signOut(), ...sessionOnly });
    context.expect((await elsewhere.get('/api/me')).status).toBe(200);
  });

  test('a client signs out by revoking its refresh token', async (context) => {
    function act({ tokens }) {
      const body = new URLSearchParams({ client_id: 'remit-web', token: tokens.refresh_token });
      return fetch(`${realm.issuer}/protocol/openid-connect/revoke`, { method: 'POST', body });
    }
    await check(context, { user: await realm.createUser(), act, ...sessionOnly });
  });

  test('an administrator ends one session', async (context) => {
    const act = ({ claims }) => realm.admin.delete(`/sessions/${claims.sid}`);
    await check(context, { user: await realm.createUser(), act, ...sessionOnly });
  });

  test('an administrator signs a user out', async (context) => {
    const user = await realm.createUser();
    await check(context, { user, act: () => realm.admin.post(`/users/${user.id}/logout`), ...sessionOnly });
  });

  test('an administrator signs the whole realm out', async (context) => {
    await check(context, {
      user: await realm.createUser(),
      act: () => realm.admin.post('/logout-all'),
      ...sessionOnly,
    });
  });

  test('a user is disabled, and later enabled again', async (context) => {
    const user = await realm.createUser();
    const setEnabled = (enabled) => realm.admin.put(`/users/${user.id}`, { enabled });
    const { state, owner } = await check(context, { user, act: () => setEnabled(false), reads: all(401) });
    context.expect((await owner.get('/api/me')).body.error).toBe('AccountDisabled');
    context.expect((await owner.post('/api/Chat/files?filename=a.txt', 'hello')).status).toBe(401);
    await setEnabled(true);
    await context.expect.poll(async () => (await state()).reads, promised).toEqual([all(200), all(200)]);
  });

  test('a user is deleted', async (context) => {
    const user = await realm.createUser();
    await check(context, { user, act: () => realm.admin.delete(`/users/${user.id}`), reads: all(401) });
  });

  test('a role is taken from a person', async (context) => {
    const user = await realm.createUser({ roles: ['member'] });
    await check(context, { user, act: () => realm.revokeRole(`/users/${user.id}`, 'member'), reads: all(403) });
  });

  test('a role is taken from a group', async (context) => {
    const [user, group] = [
      await realm.createUser({ roles: [] }),
      await realm.createGroup(uniqueName('group'), ['member']),
    ];
    await realm.admin.put(`/users/${user.id}/groups/${group.id}`);
    await check(context, { user, act: () => realm.revokeRole(`/groups/${group.id}`, 'member'), reads: all(403) });
  });

  test('a member is made a viewer', async (context) => {
    const user = await realm.createUser({ roles: ['member'] });
    async function act() {
      await realm.grantRole(`/users/${user.id}`, 'viewer');
      await realm.revokeRole(`/users/${user.id}`, 'member');
    }
    const { owner, key } = await check(context, { user, act, reads: all(200) });
    for (const headers of [owner.credentials, key.headers]) {
      context.expect((await replicas[1].anonymous.post('/api/tasks', { title: 'No' }, headers)).status).toBe(403);
    }
  });

  test.for([
    ['someone is removed from an organization', (path, user) => realm.admin.delete(`${path}/members/${user.id}`)],
    [
      'an organization is disabled',
      async (path) => realm.admin.put(path, { ...(await realm.admin.get(path)), enabled: false }),
    ],
    ['an organization is deleted', (path) => realm.admin.delete(path)],
  ])('%s', async ([, change], context) => {
    const organization = await realm.createOrganization();
    const user = await realm.createUser({ organizations: [organization] });
    const act = () => change(`/organizations/${organization.id}`, user);
    await check(context, { user, spaceId: organization.id, act, reads: all(404) });
  });

  test('a service client is disabled', async ({ expect }) => {
    const service = await realm.createServiceClient();
    const client = withToken(replicas[1].url, await service.token());
    expect((await client.post('/api/tasks', { title: 'From a script' })).status).toBe(201);
    await realm.admin.put(`/clients/${service.id}`, { enabled: false });
    await expect.poll(async () => (await client.get('/api/tasks')).status, promised).toBe(401);
  });

  for (const prefix of ['service', 'Nightly Sync']) {
    test(`the keys and feed of the service client "${prefix}" end while it is disabled`, async ({ expect }) => {
      const service = await realm.createServiceClient({ prefix, scopes: ['tasks:read', 'tasks:write', 'keys'] });
      const owner = withToken(replicas[0].url, await service.token());
      const [key, feed] = [await makeKey(owner), await makeFeed(owner)];
      const { anonymous } = replicas[1];
      const reads = async () => [
        (await anonymous.get('/api/me', key.headers)).status,
        (await anonymous.get(feed)).status,
      ];
      expect(await reads()).toEqual([200, 200]);
      await realm.admin.put(`/clients/${service.id}`, { enabled: false });
      await expect.poll(reads, promised).toEqual([401, 401]);
      await realm.admin.put(`/clients/${service.id}`, { enabled: true });
      await expect.poll(reads, promised).toEqual([200, 200]);
    });
  }

  test('a person who is named like a service account is not taken for a disabled client', async ({ expect }) => {
    const user = await realm.createUser({ username: uniqueName('service-account') });
    const owner = withToken(replicas[0].url, (await realm.signIn(user)).token);
    expect((await owner.get('/api/me')).status).toBe(200);
  });

  test.for([
    ['is disabled', (user) => realm.admin.put(`/users/${user.id}`, { enabled: false })],
    ['leaves the organization', (user, { id }) => realm.admin.delete(`/organizations/${id}/members/${user.id}`)],
    ['loses their role', (user) => realm.revokeRole(`/users/${user.id}`, 'member')],
  ])('a webhook stops when its maker %s', async ([, act], { expect, onTestFinished }) => {
    const organization = await realm.createOrganization();
    const account = { roles: ['member'], organizations: [{ ...organization, admin: true }] };
    const users = [await realm.createUser(account), await realm.createUser(account)];
    const [maker, colleague] = await Promise.all(
      users.map(async (user) => withToken(replicas[0].url, (await realm.signIn(user)).token)),
    );
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    await receiver.subscribe(maker, { spaceId: organization.id });
    await act(users[0], organization);
    await expect
      .poll(async () => (await maker.get(`${receiver.webhook.path}/deliveries`)).status, promised)
      .not.toBe(200);
    await colleague.post('/api/tasks', { title: 'Secret', spaceId: organization.id });
    const reasons = async () => (await colleague.get('/api/webhooks')).body.webhooks.map((each) => each.disabledReason);
    await expect.poll(reasons, { timeout: 30_000 }).toEqual(['access']);
    expect(receiver.requests).toEqual([]);
  });

  test('a key is revoked', async ({ expect }) => {
    const owner = withToken(replicas[0].url, (await realm.signIn(await realm.createUser())).token);
    const { id, headers } = await makeKey(owner);
    const read = async () => (await replicas[1].anonymous.get('/api/me', headers)).status;
    expect(await read()).toBe(200);
    await owner.delete(`/api/keys/${id}`);
    await expect.poll(read, promised).toBe(401);
  });
});

test('a new right works at once with a new token, and never with the old one', async ({ expect }) => {
  const [user, organization] = [await realm.createUser(), await realm.createOrganization()];
  const session = await realm.signIn(user);
  const before = withToken(replicas[0].url, session.token);
  expect((await before.get('/api/admin/audit')).status).toBe(403);

  await realm.grantRole(`/users/${user.id}`, 'admin');
  await realm.addMember(organization, user);
  const after = withToken(replicas[0].url, (await realm.signIn(user, { browser: session.browser })).token);
  expect((await after.get('/api/admin/audit')).status).toBe(200);
  expect((await after.get(`/api/tasks?spaceId=${organization.id}`)).status).toBe(200);
  expect((await before.get('/api/admin/audit')).status).toBe(403);
});

test('revocations are in the audit log', async ({ expect }) => {
  const admin = withToken(replicas[0].url, (await realm.signIn(await realm.createUser({ roles: ['admin'] }))).token);
  const user = await realm.createUser({ roles: ['member'] });
  const session = await realm.signIn(user);
  const { id } = (await withToken(replicas[0].url, session.token).get('/api/me')).body;
  await realm.revokeRole(`/users/${user.id}`, 'member');
  await session.signOut();
  const lines = async () =>
    (await admin.get(`/api/admin/audit?personId=${id}`)).body.entries.map(({ kind, detail }) => `${kind} ${detail}`);
  await expect
    .poll(lines, { timeout: 30_000 })
    .toEqual(
      expect.arrayContaining([
        'access.reduced Lost the role member',
        expect.stringMatching(/^keycloak.changed DELETE users\/.*role-mappings/),
        expect.stringMatching(/^session.ended/),
      ]),
    );
});
