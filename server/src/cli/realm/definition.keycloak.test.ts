import { afterAll, beforeAll, expect, test } from 'vitest';
import { createRealm } from '../../../test/keycloak.ts';
import { createBrowser } from '../../../test/sign-in.ts';

let realm;
beforeAll(async () => {
  realm = await createRealm();
});
afterAll(() => realm.remove());

const scopesOf = ({ claims }) => claims.scope.split(' ');

test('a new user is a member, with a token for our API that names each organization by id', async () => {
  const [first, second] = [await realm.createOrganization(), await realm.createOrganization()];
  const user = await realm.createUser({ organizations: [{ ...first, admin: true }, second] });
  const session = await realm.signIn(user);

  expect(session.claims).toMatchObject({ sub: user.id, aud: 'remit-api', name: 'Test User', email: user.email });
  expect(session.claims.resource_access).toEqual({ 'remit-api': { roles: ['member'] } });
  expect(session.claims.organization).toEqual({
    [first.alias]: { id: first.id, groups: ['/admins'] },
    [second.alias]: { id: second.id, groups: [] },
  });
  expect(scopesOf(session)).toEqual(expect.arrayContaining(['tasks:read', 'tasks:write', 'chat', 'keys']));
  expect(scopesOf(session)).not.toContain('admin');
});

test('a viewer gets no scope to write, and an admin gets every scope', async () => {
  expect(scopesOf(await realm.signIn(await realm.createUser({ roles: ['viewer'] })))).not.toContain('tasks:write');
  expect(scopesOf(await realm.signIn(await realm.createUser({ roles: ['admin'] })))).toEqual(
    expect.arrayContaining(['tasks:write', 'admin']),
  );
});

test('a refresh token works once, and none works after signing out', async () => {
  const user = await realm.createUser();
  const session = await realm.signIn(user);
  await session.refresh();
  await expect(session.refresh()).rejects.toMatchObject({ error: 'invalid_grant' });

  const another = await realm.signIn(user);
  await another.signOut();
  await expect(another.refresh()).rejects.toMatchObject({ error: 'invalid_grant' });
});

test('the web client takes neither a password nor a request without PKCE', async () => {
  const { username, password } = await realm.createUser();
  const body = new URLSearchParams({ grant_type: 'password', client_id: 'remit-web', username, password });
  const response = await fetch(`${realm.issuer}/protocol/openid-connect/token`, { method: 'POST', body });
  expect(await response.json()).toMatchObject({ error: 'unauthorized_client' });

  const home = `${realm.variables.PUBLIC_URL}/`;
  const query = new URLSearchParams({ client_id: 'remit-web', response_type: 'code', redirect_uri: home });
  const answer = await createBrowser().follow(`${realm.issuer}/protocol/openid-connect/auth?${query}`, home);
  expect(answer.searchParams.get('error_description')).toContain('code_challenge_method');
});

test('an agent asks for consent, returns to any loopback port, and can have only the task scopes', async () => {
  const user = await realm.createUser();
  const agent = { clientId: 'remit-mcp', redirectUri: 'http://127.0.0.1:49321/callback' };
  const session = await realm.signIn(user, { ...agent, scope: 'tasks:read tasks:write' });

  expect(session.browser.asked).toContain('accept');
  expect(session.claims).toMatchObject({ aud: 'remit-api', resource_access: { 'remit-api': { roles: ['member'] } } });
  await expect(realm.signIn(user, { ...agent, scope: 'keys' })).rejects.toMatchObject({ error: 'invalid_scope' });
});

test("another app's token is not meant for our API", async () => {
  const redirectUri = 'http://localhost:49322/';
  await realm.admin.post('/clients', { clientId: 'wiki', publicClient: true, redirectUris: [redirectUri] });
  const { claims } = await realm.signIn(await realm.createUser(), { clientId: 'wiki', redirectUri, scope: 'openid' });
  expect([claims.aud].flat()).not.toContain('remit-api');
});

test("people can use Keycloak's account console", async () => {
  const redirectUri = `${realm.issuer}/account/`;
  const { token } = await realm.signIn(await realm.createUser(), {
    clientId: 'account-console',
    redirectUri,
    scope: 'openid',
  });
  const response = await fetch(redirectUri, {
    headers: { authorization: `Bearer ${token}`, accept: 'application/json' },
  });
  expect(await response.json()).toMatchObject({ firstName: 'Test' });
});
