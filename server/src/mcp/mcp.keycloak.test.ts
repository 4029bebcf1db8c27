import { Client, StreamableHTTPClientTransport, UnauthorizedError } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createRealm } from '../../test/keycloak.ts';
import { startServer } from '../../test/remit.ts';
import { createBrowser } from '../../test/sign-in.ts';

const redirectUrl = 'http://127.0.0.1:49321/callback';
let realm;
let remit;

beforeAll(async () => {
  realm = await createRealm();
  remit = await startServer(realm.variables);
});
afterAll(async () => {
  await remit.stop();
  await realm.remove();
});

/** What a desktop assistant keeps. It is given the client's id, and must find out everything else. */
function createAuthProvider() {
  const kept = {};
  const keep = (name) => (value) => {
    kept[name] = value;
  };
  return {
    kept,
    redirectUrl,
    clientMetadata: { redirect_uris: [redirectUrl] },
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

test("the official client signs in through Keycloak, reaches the team's space, and is cut off with its user", async () => {
  const organization = await realm.createOrganization();
  const { id, username, password } = await realm.createUser({ organizations: [organization] });
  const authProvider = createAuthProvider();
  const newTransport = () =>
    new StreamableHTTPClientTransport(new URL('/mcp', realm.variables.PUBLIC_URL), { authProvider });
  const newClient = () => new Client({ name: 'test', version: '1' });

  const refused = newTransport();
  await expect(newClient().connect(refused)).rejects.toThrow(UnauthorizedError);
  const browser = createBrowser();
  const callback = await browser.follow(authProvider.kept.signInUrl, redirectUrl, {
    username,
    password,
    accept: 'Yes',
  });
  expect(browser.asked).toContain('accept');
  await refused.finishAuth(callback.searchParams);

  const client = newClient();
  await client.connect(newTransport());
  const tasks = [{ title: 'From an editor', spaceId: organization.name }];
  const created = await client.callTool({ name: 'create_tasks', arguments: { tasks } });
  expect(created.structuredContent.tasks).toMatchObject([{ title: 'From an editor', space: organization.name }]);

  const headers = { authorization: `Bearer ${authProvider.kept.tokens.access_token}` };
  expect((await remit.anonymous.post('/api/Chat/send', { message: 'Hello' }, headers)).status).toBe(403);
  await realm.admin.put(`/users/${id}`, { enabled: false });
  await expect.poll(async () => (await remit.anonymous.post('/mcp', {}, headers)).status, { timeout: 5000 }).toBe(401);
  await client.close();
});
