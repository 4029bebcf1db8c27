import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { remit } from '../../../test/command.ts';
import { withToken } from '../../../test/credentials.ts';
import { createRealm, driveRealm, testKeycloak, uniqueName } from '../../../test/keycloak.ts';
import { startServer } from '../../../test/remit.ts';
import { connectAdminApi } from '../../identity/keycloak/admin-api.ts';
import { freePort } from '../local/ports.ts';
import { definition, managedClients } from './definition.ts';
import { findClient, idOfScope } from './plan.ts';
import { applyChanges, planRealm } from './sync.ts';

const { url, password, realms } = testKeycloak();

/** The clients that the server's service account can read, secrets included. */
async function visibleClients(realm, clientSecret) {
  const clients = await connectAdminApi(url, { realm, clientId: 'remit-api', clientSecret }).get(`/${realm}/clients`);
  return clients.map(({ clientId }) => clientId).sort();
}

describe('an existing realm', () => {
  const name = uniqueName('company');
  const admin = realms.at(`/${name}`);
  const variables = { OIDC_ISSUER: `${url}/realms/${name}`, OIDC_CLIENT_SECRET: uniqueName('secret') };
  const sync = (...args) =>
    remit(['realm', 'sync', '--admin-user', 'admin', ...args], { ...variables, KEYCLOAK_ADMIN_PASSWORD: password })
      .ended;
  async function readRealm() {
    const [realm, clients, scopes, groups] = await Promise.all(
      ['', '/clients', '/client-scopes', '/groups'].map((path) => admin.get(path)),
    );
    // Keycloak lists a client's scopes in no fixed order.
    for (const client of clients)
      for (const names of [client.defaultClientScopes, client.optionalClientScopes]) names.sort();
    return { realm, clients, scopes, groups };
  }

  beforeAll(async () => {
    variables.PORT = String(await freePort());
    await realms.post('', { realm: name, enabled: true, clients: [{ clientId: 'wiki' }] });
    await admin.post('/client-scopes', { name: 'admin', protocol: 'openid-connect', description: "The wiki's own" });
  });
  afterAll(() => admin.delete(''));

  test('is shown the plan, and not changed without a yes', async () => {
    const before = await readRealm();
    const { code, output } = await sync();
    expect(output).toMatch(
      /Create the scope tasks:read.*Create the client remit-web.*--realm-wide:\n {2}events.*Add --yes/s,
    );
    expect(code).toBe(1);
    expect((await sync('--dry-run', '--yes')).code).toBe(0);
    expect(await readRealm()).toEqual(before);
  });

  test('gains our parts, keeps everything of its own as it was, and needs nothing the second time', async () => {
    const before = await readRealm();
    expect(await sync('--yes')).toMatchObject({ code: 0 });
    const after = await readRealm();

    expect(after).toMatchObject({ realm: before.realm, groups: [] });
    expect(after.clients).toEqual(expect.arrayContaining(before.clients));
    expect(after.scopes).toEqual(expect.arrayContaining(before.scopes));
    expect(await admin.get(`/client-scopes/${await idOfScope(admin, 'admin')}/scope-mappings`)).toEqual({});
    expect((await sync('--yes')).output).toMatch(/belong to another app.*\n {2}admin\n\nNothing to do/);
  });

  test('gets realm-wide changes when asked, and then serves Remit with the stock organization claim', async () => {
    expect((await sync('--yes', '--realm-wide', 'events')).output).toMatch(
      /--realm-wide:\n {2}organizations.*\n {2}default-group/,
    );
    expect(await visibleClients(name, variables.OIDC_CLIENT_SECRET)).toContain('wiki');
    await sync('--yes', '--realm-wide');
    expect(await visibleClients(name, variables.OIDC_CLIENT_SECRET)).toEqual(['remit-api', 'remit-web']);
    expect((await sync()).output).not.toContain('--realm-wide');

    const realm = driveRealm(admin, variables.OIDC_ISSUER, `http://localhost:${variables.PORT}`);
    const organization = await realm.createOrganization();
    const { token, claims } = await realm.signIn(await realm.createUser({ organizations: [organization] }));
    const server = await startServer(variables);
    const { body: me } = await server.anonymous
      .get('/api/me', { authorization: `Bearer ${token}` })
      .finally(server.stop);
    expect(claims.organization).toEqual([organization.alias]);
    expect(me).toMatchObject({ roles: ['member'], spaces: [{ kind: 'personal' }, { id: organization.id }] });
    expect(me.scopes).not.toContain('admin');
  });

  test('refuses a wrong password in a sentence', async () => {
    const result = await remit(['realm', 'sync', '--admin-user', 'nobody'], {
      ...variables,
      KEYCLOAK_ADMIN_PASSWORD: 'wrong',
    }).ended;
    expect(result).toEqual({
      code: 1,
      output: `Signing in to ${url}/realms/master as nobody failed: Invalid user credentials.\n`,
    });
  });
});

test('a realm of the first release serves as it is, and a start brings it up to date', async ({ onTestFinished }) => {
  const [name, clientSecret, port] = [uniqueName('first'), uniqueName('secret'), await freePort()];
  const [web, mcp, api] = structuredClone(managedClients);
  delete mcp.attributes['remit.added-scopes'];
  // Its operator has also made agents read-only.
  mcp.optionalClientScopes = ['tasks:read', 'organization'];
  const clientRoles = { 'realm-management': ['view-users', 'view-organizations', 'view-events', 'view-clients'] };
  await realms.post('', {
    ...definition,
    realm: name,
    adminPermissionsEnabled: false,
    clients: [web, mcp, { ...api, secret: clientSecret }],
    users: [{ ...definition.users[0], clientRoles }],
  });
  const realm = driveRealm(realms.at(`/${name}`), `${url}/realms/${name}`, 'http://localhost:3000');
  const server = await startServer({ PORT: String(port), OIDC_ISSUER: realm.issuer, OIDC_CLIENT_SECRET: clientSecret });
  onTestFinished(() => server.stop().then(() => realm.admin.delete('')));
  async function rolesOfNewUser(scope) {
    const agent = { clientId: 'remit-mcp', redirectUri: 'http://127.0.0.1:49321/callback', scope };
    const { token } = await realm.signIn(await realm.createUser(), agent);
    return (await withToken(server.url, token).get('/api/me')).body.roles;
  }
  expect(await rolesOfNewUser('tasks:read')).toEqual(['member']);

  const addresses = { publicUrl: 'http://localhost:3000', internalUrl: `http://127.0.0.1:${port}`, otherOrigins: [] };
  const plan = async () => (await planRealm(realms, name, { addresses, keycloakUrl: url, repair: false })).changes;
  await applyChanges(await plan());
  expect(await plan()).toEqual([]);
  expect(await visibleClients(name, clientSecret)).toEqual(['remit-api', 'remit-web']);
  expect(await rolesOfNewUser('tasks:read offline_access')).toEqual(['member']);
  const { id, optionalClientScopes } = await findClient(realm.admin, 'remit-mcp');
  expect(optionalClientScopes).not.toContain('tasks:write');

  await realm.admin.delete(`/clients/${id}/optional-client-scopes/${await idOfScope(realm.admin, 'offline_access')}`);
  expect(await plan()).toEqual([]);
});

describe('our own realm', () => {
  let realm;
  beforeAll(async () => {
    realm = await createRealm({ port: 4001, otherOrigins: ['http://localhost:5173'] });
  });
  afterAll(() => realm.remove());

  const web = () => findClient(realm.admin, 'remit-web');
  async function update(goal) {
    const { changes } = await planRealm(realms, realm.name, { ...realm.goal, ...goal });
    await applyChanges(changes);
    return changes.map(({ description }) => description);
  }
  const movedTo = (publicUrl) => ({ addresses: { publicUrl, internalUrl: 'http://127.0.0.1:4002', otherOrigins: [] } });

  test('needs nothing on a later start', async () => {
    expect([await update({ repair: false }), await update({ repair: true })]).toEqual([[], []]);
  });

  test('follows a new address, and keeps what was edited in the console', async () => {
    const client = await web();
    await realm.admin.put(`/clients/${client.id}`, {
      ...client,
      directAccessGrantsEnabled: true,
      redirectUris: [...client.redirectUris, 'https://kiosk.example/*'],
    });
    await realm.admin.delete(`/clients/${client.id}/optional-client-scopes/${await idOfScope(realm.admin, 'keys')}`);
    await realm.admin.put('', { registrationAllowed: false });

    await update(movedTo('http://localhost:4002'));
    const moved = await web();
    expect(moved.redirectUris.toSorted()).toEqual(['http://localhost:4002/*', 'https://kiosk.example/*']);
    expect(moved).toMatchObject({
      directAccessGrantsEnabled: true,
      webOrigins: ['http://localhost:4002'],
      attributes: { 'backchannel.logout.url': 'http://127.0.0.1:4002/api/logout/backchannel' },
    });
    expect(moved.optionalClientScopes).not.toContain('keys');
    expect(await realm.admin.get('')).toMatchObject({ registrationAllowed: false });
  });

  test('has those edits put back by a repair, apart from the added redirect', async () => {
    await update({ repair: true });
    expect(await web()).toMatchObject({
      directAccessGrantsEnabled: false,
      optionalClientScopes: expect.arrayContaining(['keys']),
      redirectUris: expect.arrayContaining(['https://kiosk.example/*']),
    });
  });

  test('regains a deleted scope, with its role gate', async () => {
    await realm.admin.delete(`/client-scopes/${await idOfScope(realm.admin, 'tasks:write')}`);
    await update({});
    const scopeOf = async (role) => (await realm.signIn(await realm.createUser({ roles: [role] }))).claims.scope;
    expect(await scopeOf('member')).toContain('tasks:write');
    expect(await scopeOf('viewer')).not.toContain('tasks:write');
  });

  test('lets the service account view our clients only, also after they are created anew', async () => {
    const visible = () => visibleClients(realm.name, realm.goal.clientSecret);
    expect(await visible()).toEqual(['remit-api', 'remit-web']);
    for (const clientId of ['remit-web', 'remit-api']) {
      await realm.admin.delete(`/clients/${(await findClient(realm.admin, clientId)).id}`);
      await update({});
      expect(await visible()).toEqual(['remit-api', 'remit-web']);
    }
  });

  test('has registration open on loopback only', async () => {
    const isOpen = async () => (await realm.admin.get('')).registrationAllowed;
    await update(movedTo('https://tasks.example'));
    await update({});
    expect(await isOpen()).toBe(true);
    await update({ keycloakUrl: 'https://id.example' });
    expect(await isOpen()).toBe(false);
  });
});
