import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makeKey, withToken } from '../../../test/credentials.ts';
import { query } from '../../../test/databases.ts';
import { organization, startServer, startTestRemit } from '../../../test/remit.ts';

const webApp = 'https://app.example.com';

// Two replicas. Only the first believes a proxy on loopback.
let remit;
let direct;
beforeAll(async () => {
  remit = await startTestRemit({ RATE_LIMITS: 'on', TRUSTED_PROXIES: 'loopback', CORS_ORIGINS: webApp });
  const { DATABASE_URL, OIDC_ISSUER } = remit.environment;
  direct = await startServer({ RATE_LIMITS: 'on', DATABASE_URL, OIDC_ISSUER });
});
afterAll(() => Promise.all([direct.stop(), remit.stop()]));

const from = (address) => ({ 'x-forwarded-for': address });
const guess = (server, address) => server.anonymous.get('/api/me', { 'x-api-key': 'remit_wrong', ...from(address) });

describe('failed credentials', () => {
  test('are limited for each client, and nobody with a real credential is blocked', async () => {
    const [guesser, neighbour] = ['192.0.2.1', '192.0.2.2'];
    for (let count = 0; count < 20; count++) expect((await guess(remit, guesser)).status).toBe(401);
    const limited = await guess(remit, `198.51.100.7, ${guesser}`);
    expect([limited.status, limited.body.error]).toEqual([429, 'TooManyRequests']);
    expect(Number(limited.headers.get('retry-after'))).toBeGreaterThan(0);

    expect((await guess(remit, neighbour)).status).toBe(401);
    const { headers } = await makeKey(await remit.signIn());
    expect((await remit.anonymous.get('/api/me', { ...headers, ...from(guesser) })).status).toBe(200);
    const expired = withToken(remit.url, await remit.issuer.sign({ sub: 'a', exp: 1 }));
    expect((await expired.get('/api/me', from(guesser))).body.error).toBe('TokenExpired');
  });

  test('count across replicas, and by the real address where no proxy is configured', async () => {
    for (let count = 0; count < 20; count++) expect((await guess(direct, `203.0.113.${count}`)).status).toBe(401);
    expect((await guess(direct, '203.0.113.99')).status).toBe(429);
    expect((await guess(remit, '127.0.0.1')).status).toBe(429);
  });
});

describe('the audit log', () => {
  const entries = async (filter) =>
    (await (await remit.signIn({ roles: ['admin'] })).get(`/api/admin/audit?${filter}`)).body;

  test("tells a key's story, with each repeated event once", async () => {
    const owner = await remit.signIn({ name: 'Key Owner' });
    const { id, headers } = await makeKey(owner, ['tasks:read']);
    for (const path of ['/api/me', '/api/me', '/api/keys', '/api/keys']) {
      await remit.anonymous.get(path, { ...headers, ...from('192.0.2.9') });
    }
    await owner.delete(`/api/keys/${id}`);

    const first = await entries(`personId=${owner.me.id}&limit=3`);
    const rest = await entries(`personId=${owner.me.id}&cursor=${first.nextCursor}`);
    expect([...first.entries, ...rest.entries]).toMatchObject([
      { kind: 'key.revoked', scheme: 'bearer', person: { name: 'Key Owner' } },
      { kind: 'access.denied', scheme: 'key', detail: expect.stringContaining('GET /api/keys') },
      { kind: 'key.used', address: '192.0.2.9' },
      { kind: 'key.created' },
    ]);
  });

  test('records a refused credential without quoting it', async () => {
    await guess(remit, '192.0.2.30');
    const [entry] = (await entries('kind=credential.refused')).entries;
    expect(entry).toMatchObject({ address: '192.0.2.30', scheme: 'key', person: null });
    expect(entry.detail).not.toContain('remit_wrong');
  });

  test("records an admin's action and each read by support", async () => {
    const acme = organization();
    const owner = await remit.signIn({ organizations: [acme] });
    const [admin, support] = [await remit.signIn({ roles: ['admin'] }), await remit.signIn({ roles: ['support'] })];
    await admin.delete(`/api/admin/keys/${(await makeKey(owner)).id}`);
    await Promise.all([1, 2].map(() => support.get(`/api/tasks?spaceId=${acme.id}`)));
    expect((await entries(`personId=${admin.me.id}`)).entries).toMatchObject([{ kind: 'admin.action' }]);
    expect((await entries(`personId=${support.me.id}`)).entries).toMatchObject([
      { kind: 'support.read' },
      { kind: 'support.read' },
    ]);
  });

  test('is bounded by age, and for each kind by number', async () => {
    const { audit } = remit.identity;
    const sql = (text) => query(remit.environment.DATABASE_URL, text);
    await sql('truncate audit_entries');
    await sql(`insert into audit_entries (at, kind, detail) values (now() - interval '1 year', 'key.used', 'old')`);
    await audit.record({ kind: 'admin.action', detail: 'rare' });
    await audit.record(...['1', '2', '3'].map((detail) => ({ kind: 'credential.refused', detail })));
    await audit.trim(2);
    expect((await entries('')).entries.map(({ detail }) => detail)).toEqual(['3', '2', 'rare']);
  });
});

describe('browsers', () => {
  test('only a configured origin may call from elsewhere, and never with the cookie', async () => {
    const ask = (server, origin) =>
      server.anonymous.call('OPTIONS', '/api/me', undefined, { origin, 'access-control-request-method': 'PATCH' });
    const { headers } = await ask(remit, webApp);
    expect(headers.get('access-control-allow-origin')).toBe(webApp);
    expect(headers.get('access-control-allow-credentials')).toBeNull();
    for (const [server, origin] of [
      [remit, `${webApp}.example.org`],
      [remit, 'null'],
      [direct, webApp],
    ]) {
      expect((await ask(server, origin)).headers.get('access-control-allow-origin')).toBeNull();
    }
    const refused = await remit.anonymous.get('/api/me', { origin: webApp });
    expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, webApp]);
  });

  test('the API page has a strict policy, no inline script, and nothing from another host', async () => {
    const { body, headers } = await remit.anonymous.get('/api/docs');
    expect(headers.get('content-security-policy')).toMatch(/script-src 'self'(;|$)/);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(body).not.toMatch(/<script>|https?:/);
    const files = [...body.matchAll(/(?:src|href)="(.+?)"/g)].map(([, path]) => path);
    expect(files).toHaveLength(4);
    for (const path of files) expect((await remit.anonymous.get(path)).status).toBe(200);
    expect((await remit.anonymous.get('/api/docs/..%2Fpackage.json')).status).toBe(404);
  });
});
