import { expect, test } from 'vitest';
import { makeKey, withinFiveSeconds, withToken } from '../../test/credentials.ts';
import { startRealmAndServer } from '../../test/remit.ts';

const { realm, remit } = await startRealmAndServer();

const signIn = async (user, options) => withToken(remit.url, (await realm.signIn(user, options)).token);
const newPerson = async (fields) => signIn(await realm.createUser(fields));
const sharedSpaces = async (client, headers) => (await client.get('/api/me', headers)).body.spaces.slice(1);
const addTask = async (client, { id }) => (await client.post('/api/tasks', { title: 'Shared', spaceId: id })).body;

test('an admin of one organization is only a member of the other', async () => {
  const [acme, globex] = [
    await realm.createOrganization('acme', 'Acme'),
    await realm.createOrganization('globex', 'Globex'),
  ];
  const author = await newPerson({ organizations: [acme, globex] });
  const user = await realm.createUser({ organizations: [{ ...acme, admin: true }, globex] });
  const both = await signIn(user);
  expect(await sharedSpaces(both)).toEqual([
    { id: acme.id, name: 'Acme', kind: 'organization', position: 'admin' },
    { id: globex.id, name: 'Globex', kind: 'organization', position: 'member' },
  ]);
  expect((await both.delete(`/api/tasks/${(await addTask(author, acme)).id}`)).status).toBe(204);
  expect((await both.delete(`/api/tasks/${(await addTask(author, globex)).id}`)).status).toBe(403);

  await realm.admin.delete(`/organizations/${acme.id}/groups/${acme.adminsGroupId}/members/${user.id}`);
  await withinFiveSeconds(async () => (await sharedSpaces(both))[0].position).toBe('member');
});

test('a group named admins further down gives nothing', async () => {
  const organization = await realm.createOrganization();
  const user = await realm.createUser({ organizations: [organization] });
  const groups = `/organizations/${organization.id}/groups`;
  const parent = await realm.admin.post(groups, { name: 'sales' });
  const child = await realm.admin.post(`${groups}/${parent}/children`, { name: 'admins' });
  await realm.admin.put(`${groups}/${child}/members/${user.id}`);
  expect(await sharedSpaces(await signIn(user))).toMatchObject([{ position: 'member' }]);
});

test('a renamed organization keeps its tasks, and a new one with its alias gets none', async () => {
  const first = await realm.createOrganization();
  const user = await realm.createUser({ organizations: [first] });
  const member = await signIn(user);
  const task = await addTask(member, first);
  const path = `/organizations/${first.id}`;
  await realm.admin.put(path, { ...(await realm.admin.get(path)), name: 'Renamed' });
  await withinFiveSeconds(() => sharedSpaces(member)).toMatchObject([{ id: first.id, name: 'Renamed' }]);
  expect((await member.get(`/api/tasks/${task.id}`)).status).toBe(200);

  await realm.admin.delete(path);
  const second = await realm.createOrganization(first.alias);
  await realm.addMember(second, user);
  const again = await signIn(user);
  expect(await sharedSpaces(again)).toMatchObject([{ id: second.id }]);
  expect((await again.get('/api/tasks')).body.tasks).toEqual([]);
});

test('a member who has never signed in can be assigned a task, and finds it', async () => {
  const organization = await realm.createOrganization();
  const member = await newPerson({ organizations: [organization] });
  const newcomer = await realm.createUser({ organizations: [organization], firstName: 'New' });
  await realm.createUser({ organizations: [organization], firstName: 'Disabled', enabled: false });
  const members = () => remit.identity.directory.members({ id: organization.id, kind: 'organization' });
  await withinFiveSeconds(members).toMatchObject([{ name: 'New User' }, { name: 'Test User' }]);

  const [{ id: assigneeId }] = await members();
  expect((await member.post('/api/tasks', { title: 'Welcome', spaceId: organization.id, assigneeId })).status).toBe(
    201,
  );
  expect(await remit.identity.directory.principalFor(assigneeId)).toMatchObject({
    spaces: [{}, { id: organization.id }],
  });
  expect((await (await signIn(newcomer)).get('/api/me')).body.id).toBe(assigneeId);
});

test('a token sees the organizations that it chose, or all if it asked for none, and so do its keys', async () => {
  const organizations = [await realm.createOrganization(), await realm.createOrganization()];
  const user = await realm.createUser({ organizations });
  for (const [asked, seen] of [
    ['', organizations],
    [` organization:${organizations[0].alias}`, [organizations[0]]],
  ]) {
    const client = await signIn(user, { scope: `openid tasks:read keys${asked}` });
    const { headers } = await makeKey(client, ['tasks:read']);
    for (const spaces of [await sharedSpaces(client), await sharedSpaces(remit.anonymous, headers)]) {
      expect(new Set(spaces.map(({ id }) => id))).toEqual(new Set(seen.map(({ id }) => id)));
    }
  }
});

test("support reads an organization's space by naming it, and never a personal one", async () => {
  const organization = await realm.createOrganization();
  const [member, support] = [
    await newPerson({ organizations: [organization] }),
    await newPerson({ roles: ['support'] }),
  ];
  const task = await addTask(member, organization);
  const listed = async (client) => (await client.get('/api/organizations')).body.organizations.map(({ id }) => id);
  await withinFiveSeconds(() => listed(support)).toContain(organization.id);
  expect(await listed(member)).toEqual([organization.id]);

  expect((await support.get('/api/tasks')).body.tasks).toEqual([]);
  expect((await support.get(`/api/tasks?spaceId=${organization.id}`)).body.tasks).toMatchObject([{ id: task.id }]);
  const [personal] = (await member.get('/api/me')).body.spaces;
  expect((await support.get(`/api/tasks?spaceId=${personal.id}`)).status).toBe(404);
});

test('someone deleted from Keycloak is listed until they are erased', async () => {
  const [admin, user] = [await newPerson({ roles: ['admin'] }), await realm.createUser({ firstName: 'Departed' })];
  const leaver = await signIn(user);
  const { id } = (await leaver.get('/api/me')).body;
  const departed = async () => (await admin.get('/api/admin/people/departed')).body.people;
  await realm.admin.delete(`/users/${user.id}`);
  await withinFiveSeconds(departed).toEqual([{ id, name: 'Departed User', email: user.email }]);

  await remit.identity.personalData.erase(id);
  expect(await departed()).toEqual([]);
  expect((await leaver.get('/api/me')).status).toBe(401);
  expect(JSON.stringify(await remit.identity.personalData.export(id))).not.toMatch(/Departed|example\.com/);
});

test('the stock claim, which has only aliases, leads to the same spaces', async () => {
  const scope = (await realm.admin.get('/client-scopes')).find(({ name }) => name === 'organization');
  const mappers = `/client-scopes/${scope.id}/protocol-mappers/models`;
  for (const { id } of scope.protocolMappers) await realm.admin.delete(`${mappers}/${id}`);
  await realm.admin.post(mappers, {
    name: 'organization',
    protocol: 'openid-connect',
    protocolMapper: 'oidc-organization-membership-mapper',
    config: {
      'claim.name': 'organization',
      'jsonType.label': 'String',
      multivalued: 'true',
      'access.token.claim': 'true',
    },
  });
  const organization = await realm.createOrganization();
  const user = await realm.createUser({ organizations: [{ ...organization, admin: true }] });
  for (const scope of ['openid organization:*', 'openid organization']) {
    const { token, claims } = await realm.signIn(user, { scope });
    expect(claims.organization).toEqual([organization.alias]);
    expect(await sharedSpaces(withToken(remit.url, token))).toMatchObject([{ id: organization.id, position: 'admin' }]);
  }
});
