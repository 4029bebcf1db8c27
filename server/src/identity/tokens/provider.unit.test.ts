import { once } from 'node:events';
import { createServer } from 'node:http';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startIssuer } from '../../../test/issuer.ts';
import { readSettings } from '../../config/settings.ts';
import { realmAddress } from '../realm-address.ts';
import { OidcProvider } from './provider.ts';
import { TokenVerifier } from './verifier.ts';

let signer;
beforeAll(async () => {
  signer = await startIssuer();
});
afterAll(() => signer.stop());

/** Publishes a discovery document, at any path, that gives this name to the signer's keys. */
async function publish(issuer) {
  const server = createServer((_, response) => {
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ issuer, jwks_uri: `${signer.url}/certs` }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

function verifierFor(issuer, address) {
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(JSON.parse(line).msg) });
  const verifier = new TokenVerifier(new OidcProvider('Keycloak', issuer, address, log), issuer, [], log);
  return {
    logs,
    verify: async (claims, header) => verifier.accessToken(await signer.sign({ sub: 'a', ...claims }, header)),
  };
}

test.each([
  ['https://id.example.com/app/', 'https://id.example.com/app'],
  ['https://id.example.com/app', 'https://id.example.com/app/'],
])('the issuer configured as %s works with a provider that says %s', async (configured, actual) => {
  const { verify } = verifierFor(configured, await publish(actual));
  await expect(verify({ iss: actual })).resolves.toMatchObject({ token: { subject: 'a' } });
  await expect(verify({ iss: configured })).rejects.toMatchObject({ kind: 'unauthenticated' });
});

test('discovery may live at a path that the issuer does not have', async () => {
  const iss = 'https://id.example.com/';
  const { verify } = verifierFor(iss, `${await publish(iss)}/application/o/app/.well-known/openid-configuration`);
  await expect(verify({ iss })).resolves.toMatchObject({ token: { subject: 'a' } });
});

test('a provider under another name is not trusted, and the log shows both names', async () => {
  const iss = 'https://configured.example.com';
  const { verify, logs } = verifierFor(iss, await publish('https://actual.example.com'));
  await expect(verify({ iss })).rejects.toMatchObject({ kind: 'unavailable' });
  expect(logs.join()).toMatch(/actual\.example\.com.*configured\.example\.com/);
});

test('known keys outlast an outage, in which an unknown key is 503 and not 401', async () => {
  const { verify } = verifierFor(signer.url, signer.url);
  await verify();
  const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('fetch failed'));
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers() && fetch.mockRestore());
  await expect(verify()).resolves.toBeDefined();
  expect(fetch).toHaveBeenCalled();
  await expect(verify({}, { kid: 'new' })).rejects.toMatchObject({ kind: 'unavailable' });
});

test('many tokens with unknown keys share one fetch', async () => {
  const { verify } = verifierFor(signer.url, signer.url);
  await verify();
  const fetch = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => fetch.mockRestore());
  const outcomes = await Promise.allSettled(Array.from({ length: 20 }, (_, kid) => verify({}, { kid: `${kid}` })));
  expect(new Set(outcomes.map(({ reason }) => reason.kind))).toEqual(new Set(['unauthenticated']));
  expect(fetch.mock.calls.length).toBeLessThanOrEqual(2);
});

test.each(['http://keycloak:8080/auth', 'http://keycloak:8080/auth/realms/team'])(
  'the internal URL may be %s',
  (url) => {
    expect(realmAddress('https://id.example.com/realms/team/', url)).toMatchObject({
      issuer: 'https://id.example.com/realms/team',
      internal: 'http://keycloak:8080/auth/realms/team',
      server: 'http://keycloak:8080/auth',
      name: 'team',
    });
  },
);

test.each([
  [{ OIDC_ISUER: 'https://id.example.com' }, /OIDC_ISUER: is not a setting/],
  [{ OIDC_FURTHER_ISSUERS: '[{' }, /OIDC_FURTHER_ISSUERS: must be JSON/],
  [{ OIDC_FURTHER_ISSUERS: '[{"name":"keycloak","issuer":"https://a.example","audience":"a"}]' }, /name: is reserved/],
])('start-up names the mistake in %j', (environment, problem) => {
  expect(() => readSettings(environment)).toThrow(problem);
});
