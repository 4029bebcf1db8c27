import { randomUUID } from 'node:crypto';
import { decodeProtectedHeader } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { basic, makeKey, withToken } from '../../test/credentials.ts';
import { testKeycloak, uniqueName } from '../../test/keycloak.ts';
import { startRealmAndServer, startServer } from '../../test/remit.ts';
import { signInAt } from '../../test/sign-in.ts';

const { realm, remit } = await startRealmAndServer();

const meWith = (token) => withToken(remit.url, token).get('/api/me');

/** Another application in the same realm, with the audience mapper of Keycloak's stock `roles` scope. */
async function otherClient() {
  const clientId = uniqueName('wiki');
  const mapper = { name: 'audience', protocol: 'openid-connect', protocolMapper: 'oidc-audience-resolve-mapper' };
  await realm.admin.post('/clients', { clientId, publicClient: true, redirectUris: ['*'], protocolMappers: [mapper] });
  return { clientId, scope: 'openid' };
}

describe('single sign-on', () => {
  let company;
  beforeAll(async () => {
    const { url, realms } = testKeycloak();
    const name = uniqueName('company');
    const broker = (alias) => [`${realm.issuer}/broker/${alias}/endpoint`];
    const property = (attribute) => ({
      name: attribute,
      protocol: 'saml',
      protocolMapper: 'saml-user-property-mapper',
      config: { 'user.attribute': attribute, 'attribute.name': attribute },
    });
    const attributes = ['email', 'firstName', 'lastName'];
    const clients = [
      { clientId: 'broker', secret: 'test-secret', redirectUris: broker('oidc') },
      {
        clientId: realm.issuer,
        protocol: 'saml',
        redirectUris: broker('saml'),
        attributes: { 'saml.client.signature': 'false', 'saml.server.signature': 'true' },
        protocolMappers: attributes.map(property),
      },
    ];
    await realms.post('', { realm: name, enabled: true, clients });
    company = realms.at(`/${name}`);

    const providers = '/identity-provider/instances';
    const descriptors = { oidc: '.well-known/openid-configuration', saml: 'protocol/saml/descriptor' };
    const settings = {
      oidc: { clientId: 'broker', clientSecret: 'test-secret', clientAuthMethod: 'client_secret_post' },
      saml: { entityId: realm.issuer, wantAuthnRequestsSigned: 'false', validateSignature: 'true' },
    };
    for (const [alias, descriptor] of Object.entries(descriptors)) {
      const published = await (await fetch(`${url}/realms/${name}/${descriptor}`)).text();
      const config = alias === 'oidc' ? oidcEndpoints(JSON.parse(published)) : samlEndpoints(published);
      await realm.admin.post(providers, {
        alias,
        providerId: alias,
        enabled: true,
        config: { ...config, ...settings[alias] },
      });
    }
    for (const attribute of attributes) {
      await realm.admin.post(`${providers}/saml/mappers`, {
        name: attribute,
        identityProviderAlias: 'saml',
        identityProviderMapper: 'saml-user-attribute-idp-mapper',
        config: { 'attribute.name': attribute, 'user.attribute': attribute, syncMode: 'INHERIT' },
      });
    }
  });
  afterAll(() => company.delete(''));

  function oidcEndpoints({ issuer, authorization_endpoint, token_endpoint, jwks_uri }) {
    const keys = { validateSignature: 'true', useJwksUrl: 'true', jwksUrl: jwks_uri };
    return { issuer, authorizationUrl: authorization_endpoint, tokenUrl: token_endpoint, ...keys };
  }

  function samlEndpoints(descriptor) {
    return {
      singleSignOnServiceUrl: /SingleSignOnService[^>]*Location="(.+?)"/.exec(descriptor)[1],
      signingCertificate: /X509Certificate>(.+?)</.exec(descriptor)[1],
      postBindingResponse: 'true',
    };
  }

  test.each(['oidc', 'saml'])(
    'someone from another realm comes in by %s, as a member and the same person each time',
    async (alias) => {
      const user = { username: uniqueName('employee'), password: randomUUID() };
      const email = `${user.username}@example.com`;
      const credentials = [{ type: 'password', value: user.password }];
      await company.post('/users', {
        username: user.username,
        email,
        firstName: 'Brokered',
        lastName: 'User',
        enabled: true,
        credentials,
      });
      const enter = async () =>
        (await meWith((await realm.signIn(user, { parameters: { kc_idp_hint: alias } })).token)).body;

      const first = await enter();
      expect(first).toMatchObject({ name: 'Brokered User', email, roles: ['member'] });
      expect((await enter()).id).toBe(first.id);
    },
  );

  test('someone signed in to another application is not asked again', async () => {
    const user = await realm.createUser();
    const { browser } = await realm.signIn(user, await otherClient());
    expect(browser.asked).toContain('password');
    browser.asked.length = 0;
    expect((await meWith((await realm.signIn(user, { browser })).token)).status).toBe(200);
    expect(browser.asked).toEqual([]);
  });
});

test("an ID token, a refresh token and another application's token are refused", async () => {
  const user = await realm.createUser();
  const [{ tokens }, foreign] = [await realm.signIn(user), await realm.signIn(user, await otherClient())];
  expect(foreign.claims.aud).toContain('remit-api');
  const answers = await Promise.all(
    [tokens.access_token, tokens.id_token, tokens.refresh_token, foreign.token].map(meWith),
  );
  expect(answers.map(({ status }) => status)).toEqual([200, 401, 401, 401]);
});

test("an account's password is never accepted", async () => {
  const { username, password } = await realm.createUser();
  for (const headers of [{ authorization: `Basic ${btoa(`${username}:${password}`)}` }, basic(password)]) {
    expect((await remit.anonymous.get('/api/me', headers)).status).toBe(401);
  }
});

test('someone locked out by wrong passwords keeps their keys', async () => {
  const user = await realm.createUser();
  const owner = withToken(remit.url, (await realm.signIn(user)).token);
  const { headers } = await makeKey(owner);
  await realm.admin.put('', { failureFactor: 1 });
  await expect(realm.signIn({ ...user, password: 'wrong' })).rejects.toThrow();
  await expect
    .poll(() => realm.admin.get(`/attack-detection/brute-force/users/${user.id}`))
    .toMatchObject({ disabled: true });
  expect(await remit.identity.personalData.status((await owner.get('/api/me')).body.id)).toBe('enabled');
  expect((await remit.anonymous.get('/api/me', headers)).status).toBe(200);
});

test('the web client refuses a sign-in without PKCE', async () => {
  const { clientId, scope, issuer } = (await remit.anonymous.get('/config.json')).body;
  const redirect_uri = `${realm.variables.PUBLIC_URL}/api/docs/oauth2-redirect.html`;
  const query = new URLSearchParams({ client_id: clientId, scope, response_type: 'code', redirect_uri });
  const { headers } = await fetch(`${issuer}/protocol/openid-connect/auth?${query}`, { redirect: 'manual' });
  expect(headers.get('location')).toMatch(/oauth2-redirect\.html\?error=invalid_request.*code_challenge_method/);
});

test('two tabs rotate their refresh tokens without signing each other out', async () => {
  const user = await realm.createUser();
  const first = await realm.signIn(user);
  let tabs = [first, await realm.signIn(user, { browser: first.browser })];
  for (let round = 0; round < 3; round++) {
    tabs = [await tabs[0].refresh(), await tabs[1].refresh()];
    for (const { token } of tabs) expect((await meWith(token)).status).toBe(200);
  }
});

test('a user in 300 groups gets in', async () => {
  const groups = Array.from({ length: 300 }, () => `department-${randomUUID()}`).map((name) => ({
    name,
    path: `/${name}`,
  }));
  await realm.admin.post('/partialImport', { groups });
  const user = await realm.createUser({ groups: groups.map(({ path }) => path) });
  const [{ id }] = await realm.admin.get('/clients?clientId=remit-web');
  await realm.admin.post(`/clients/${id}/protocol-mappers/models`, {
    name: 'groups',
    protocol: 'openid-connect',
    protocolMapper: 'oidc-group-membership-mapper',
    config: { 'claim.name': 'groups', 'full.path': 'true', 'access.token.claim': 'true' },
  });
  const { token } = await realm.signIn(user);
  expect(token.length).toBeGreaterThan(16 * 1024);
  expect((await meWith(token)).status).toBe(200);
  expect((await withToken(remit.url, token).post('/api/file-cookie')).headers.get('set-cookie').length).toBeLessThan(
    200,
  );
});

test("a token signed with the realm's new key works at once, and so does one from before", async () => {
  const user = await realm.createUser();
  const before = await realm.signIn(user);
  expect((await meWith((await before.refresh()).token)).status).toBe(200);
  const providerType = 'org.keycloak.keys.KeyProvider';
  await realm.admin.post('/components', {
    name: 'next',
    providerId: 'rsa-generated',
    providerType,
    config: { priority: ['500'] },
  });
  const after = await realm.signIn(user);
  expect(decodeProtectedHeader(after.token).kid).not.toBe(decodeProtectedHeader(before.token).kid);
  expect([(await meWith(after.token)).status, (await meWith(before.token)).status]).toEqual([200, 200]);
});

test('moving Keycloak to a new address loses nobody', async () => {
  const user = await realm.createUser();
  const before = (await meWith((await realm.signIn(user)).token)).body;
  const moved = uniqueName('moved');
  const { realms, url } = testKeycloak();
  await realm.admin.put('', { realm: moved });
  const { PORT, ...environment } = remit.environment;
  const issuer = `${url}/realms/${moved}`;
  const second = await startServer({ ...environment, OIDC_ISSUER: issuer });
  try {
    const { token } = await signInAt(issuer, user, { redirectUri: `${environment.PUBLIC_URL}/` });
    expect((await withToken(second.url, token).get('/api/me')).body).toMatchObject({
      id: before.id,
      spaces: before.spaces,
    });
  } finally {
    await second.stop();
    await realms.put(`/${moved}`, { realm: realm.name });
  }
});
