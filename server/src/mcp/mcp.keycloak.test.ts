import { Client, StreamableHTTPClientTransport, UnauthorizedError } from '@modelcontextprotocol/client';
import { decodeJwt } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { withinFiveSeconds, withToken } from '../../test/credentials.ts';
import { testKeycloak } from '../../test/keycloak.ts';
import { startRealmAndServer } from '../../test/remit.ts';
import { createBrowser } from '../../test/sign-in.ts';
import { applyChanges, planRealm } from '../cli/realm/sync.ts';

const redirectUrl = 'http://127.0.0.1:49321/callback';
const { realm, remit } = await startRealmAndServer();

/** What a desktop assistant keeps. It is given the client's id, and must find out everything else. */
function createAuthProvider() {
  const kept = {};
  const keep = (name) => (value) => {
    kept[name] = value;
  };
  return {
    kept,
    redirectUrl,
    clientMetadata: { redirect_uris: [redirectUrl], grant_types: ['authorization_code', 'refresh_token'] },
    clientInformation: () => ({ client_id: 'remit-mcp' }),
    tokens: () => kept.tokens,
    saveTokens: keep('tokens'),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: keep('verifier'),
    discoveryState: () => kept.discovery,
    saveDiscoveryState: keep('discovery'),
    redirectToAuthorization: keep('signInUrl'),
  };
}

async function connect({ username, password }, browser = createBrowser()) {
  const authProvider = createAuthProvider();
  const { kept } = authProvider;
  const newTransport = () =>
    new StreamableHTTPClientTransport(new URL('/mcp', realm.variables.PUBLIC_URL), { authProvider });
  const newClient = () => new Client({ name: 'test', version: '1' });

  const refused = newTransport();
  await expect(newClient().connect(refused)).rejects.toThrow(UnauthorizedError);
  const callback = await browser.follow(kept.signInUrl, redirectUrl, { username, password, accept: 'Yes' });
  await refused.finishAuth(callback.searchParams);

  const client = newClient();
  await client.connect(newTransport());
  onTestFinished(() => client.close());
  return { client, kept, browser, token: kept.tokens.access_token };
}

const statusWith = async (token) => (await withToken(remit.url, token).get('/api/tasks')).status;

async function revokeOwnConsent(user) {
  const redirectUri = `${realm.issuer}/account/`;
  const { token } = await realm.signIn(user, { clientId: 'account-console', redirectUri, scope: 'openid' });
  const headers = { authorization: `Bearer ${token}`, accept: 'application/json' };
  const { status } = await fetch(`${redirectUri}applications/remit-mcp/consent`, { method: 'DELETE', headers });
  expect(status).toBe(204);
}

test("the official client signs in through Keycloak, and reaches the team's space but not the chat", async () => {
  const organization = await realm.createOrganization();
  const { client, browser, token } = await connect(await realm.createUser({ organizations: [organization] }));
  expect(browser.asked).toContain('accept');

  const tasks = [{ title: 'From an editor', spaceId: organization.name }];
  const created = await client.callTool({ name: 'create_tasks', arguments: { tasks } });
  expect(created.structuredContent.tasks).toMatchObject([{ title: 'From an editor', space: organization.name }]);
  expect((await withToken(remit.url, token).post('/api/Chat/send', { message: 'Hello' })).status).toBe(403);
});

test('it stays signed in, and refreshes its token, after the person signs out of the web app', async () => {
  const user = await realm.createUser();
  const web = await realm.signIn(user);
  const { client, kept, token } = await connect(user, web.browser);
  expect(decodeJwt(kept.tokens.refresh_token).typ).toBe('Offline');
  await web.signOut();
  await withinFiveSeconds(() => statusWith(web.token)).toBe(401);
  expect(await statusWith(token)).toBe(200);

  kept.tokens.access_token = 'spent';
  expect((await client.listTools()).tools).not.toEqual([]);
  expect(await statusWith(kept.tokens.access_token)).toBe(200);
});

test.for([
  ['the account is disabled', (user) => realm.admin.put(`/users/${user.id}`, { enabled: false })],
  ['an administrator revokes the consent', (user) => realm.admin.delete(`/users/${user.id}/consents/remit-mcp`)],
  ['the person revokes the consent', revokeOwnConsent],
  ['an administrator ends the offline session', (_, { sid }) => realm.admin.delete(`/sessions/${sid}?isOffline=true`)],
  [
    'an administrator signs the person out',
    async (user, { iat }) => {
      // Keycloak spares tokens of the same second.
      await expect.poll(Date.now, { timeout: 30_000 }).toBeGreaterThan((iat + 1) * 1000);
      await realm.admin.post(`/users/${user.id}/logout`);
    },
  ],
])('its tokens end within five seconds when %s', async ([, revoke]) => {
  const user = await realm.createUser();
  const { client, token } = await connect(user);
  await revoke(user, decodeJwt(token));
  await withinFiveSeconds(() => statusWith(token)).toBe(401);
  await expect(client.listTools()).rejects.toMatchObject({ code: 'invalid_grant' });
});

test('enabling the account again brings the client back', async () => {
  const user = await realm.createUser();
  const { client, token } = await connect(user);
  await realm.admin.put(`/users/${user.id}`, { enabled: false });
  await withinFiveSeconds(() => statusWith(token)).toBe(401);
  await realm.admin.put(`/users/${user.id}`, { enabled: true });
  await withinFiveSeconds(() => statusWith(token)).toBe(200);
  expect((await client.listTools()).tools).not.toEqual([]);
});

test('consenting again does not bring back a revoked token', async () => {
  const user = await realm.createUser();
  const { browser } = await realm.signIn(user);
  const before = await connect(user, browser);
  await realm.admin.delete(`/users/${user.id}/consents/remit-mcp`);
  // Keycloak counts in whole seconds, and allows for one more.
  await expect.poll(Date.now, { timeout: 30_000 }).toBeGreaterThan((decodeJwt(before.token).iat + 2) * 1000);
  const after = await connect(user, browser);
  await withinFiveSeconds(() => statusWith(before.token)).toBe(401);
  expect(await statusWith(after.token)).toBe(200);
});

test('a realm that gives nobody the role offline_access refuses the client until a realm-wide sync', async () => {
  const [user, role] = [await realm.createUser(), await realm.admin.get('/roles/offline_access')];
  await realm.admin.delete(`/roles/default-roles-${realm.name}/composites`, [role]);
  await expect(connect(user)).rejects.toThrow('Offline tokens not allowed');

  await applyChanges((await planRealm(testKeycloak().realms, realm.name, realm.goal)).realmWide);
  expect(await statusWith((await connect(user)).token)).toBe(200);
});

test('a token reaches every organization of its owner, unless it names one', async () => {
  const organizations = [await realm.createOrganization('first'), await realm.createOrganization('second')];
  const user = await realm.createUser({ organizations });
  async function spacesWith(scope) {
    const { token } = await realm.signIn(user, { clientId: 'remit-mcp', redirectUri: redirectUrl, scope });
    return (await withToken(remit.url, token).get('/api/me')).body.spaces.map(({ name }) => name);
  }
  expect(await spacesWith('tasks:read')).toEqual(['Personal', 'first', 'second']);
  expect(await spacesWith('tasks:read organization:second')).toEqual(['Personal', 'second']);
});
