import { randomUUID } from 'node:crypto';
import { generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, makeKey, withToken } from '../../../test/credentials.ts';
import { startIssuer } from '../../../test/issuer.ts';
import { startTestRemit } from '../../../test/remit.ts';

let remit;
let partner;
let other;
beforeAll(async () => {
  [partner, other] = await Promise.all([startIssuer(), startIssuer()]);
  const extraIssuers = [
    { name: 'partner', issuer: partner.url, audience: 'api://remit', tenantClaim: 'tid' },
    {
      name: 'other',
      issuer: other.url,
      audience: 'api://remit',
      scopeClaim: 'permissions',
      rolesClaim: 'https://example.com/groups',
      tenantClaim: 'org.names',
      roles: { '/tenant-a/admin': 'admin', '/dev': 'member', 'read/only': 'viewer' },
    },
  ];
  remit = await startTestRemit({ OIDC_FURTHER_ISSUERS: JSON.stringify(extraIssuers) });
});
afterAll(() => Promise.all([remit.stop(), partner.stop(), other.stop()]));

const now = () => Math.floor(Date.now() / 1000);
const member = () => ({
  sub: randomUUID(),
  scope: 'tasks:read keys',
  resource_access: { 'remit-api': { roles: ['member'] } },
});
const meWith = (token) => withToken(remit.url, token).get('/api/me');
const me = async (claims, header) => meWith(await remit.issuer.sign({ ...member(), ...claims }, header));

describe("tokens in Keycloak's name", () => {
  test.each([
    ['an audience in an array', { aud: ['account', 'remit-api'] }],
    ['a clock a few seconds ahead', { nbf: now() + 20, iat: now() + 20 }],
    ['a verified address', { email: 'a@example.com', email_verified: true }],
    ['an unverified address', { email: 'a@example.com', email_verified: false }],
    ['an address of unknown standing', { email: 'a@example.com' }],
    ['a name that cannot be stored as it is', { name: `a\0b\ud800${'x'.repeat(500)}` }],
    ['300 groups', { groups: Array.from({ length: 300 }, () => `/departments/${randomUUID()}/${randomUUID()}`) }],
  ])('accepts %s', async (_, claims) => {
    expect(await me(claims)).toMatchObject({ status: 200, body: { scopes: ['tasks:read', 'keys'] } });
  });

  test.each([
    ['only the stock audience', { aud: 'account' }, /audience/],
    [
      'several audiences and no scope of ours',
      { aud: ['remit-api', 'account'], scope: 'email' },
      /another application/,
    ],
    ['no audience', { aud: undefined }, /audience/],
    ['no expiry', { exp: undefined }, /exp/],
    ['a start in the future', { nbf: now() + 600 }, /nbf/],
    ['no subject', { sub: undefined }, /subject/],
    ['a NUL in the subject', { sub: 'a\0' }, /subject/],
    ['the kind ID', { typ: 'ID' }, /not an access token/],
    ['the kind Refresh', { typ: 'Refresh' }, /not an access token/],
    ['no kind', { typ: undefined }, /not an access token/],
    ['logout events', { events: {} }, /not an access token/],
    ['a binding to a key', { cnf: { jkt: 'x' } }, /bound to a key/],
  ])('refuses %s', async (_, claims, reason) => {
    const { status, body, headers } = await me(claims);
    expect([status, body.error]).toEqual([401, 'InvalidToken']);
    expect(body.message).toMatch(reason);
    expect(headers.get('www-authenticate')).toMatch(/^Bearer error="invalid_token"/);
  });

  test('says that a token has expired, also one that it has already accepted', async () => {
    expect((await me({ exp: now() - 1 })).body.error).toBe('TokenExpired');
    const token = await remit.issuer.sign({ ...member(), exp: now() + 3 });
    expect((await meWith(token)).status).toBe(200);
    await eventually(async () => (await meWith(token)).body.error).toBe('TokenExpired');
  });

  test('refuses a shared secret or no signature, and names the cause', async () => {
    const claims = { ...member(), iss: remit.issuer.url, aud: 'remit-api', typ: 'Bearer', exp: now() + 60 };
    const hashed = await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32));
    for (const token of [hashed, new UnsecuredJWT(claims).encode()]) {
      expect(await meWith(token)).toMatchObject({ status: 401, body: { message: expect.stringContaining('HS256') } });
    }
  });

  test("refuses a stranger's key, an unknown key and altered claims", async () => {
    const [header, , signature] = (await remit.issuer.sign(member())).split('.');
    const [, payload] = (await remit.issuer.sign(member())).split('.');
    const claims = { ...member(), iss: remit.issuer.url, aud: 'remit-api', typ: 'Bearer', exp: now() + 60 };
    const { privateKey } = await generateKeyPair('RS256');
    const tokens = [
      await new SignJWT(claims).setProtectedHeader({ alg: 'RS256' }).sign(privateKey),
      await partner.sign(claims),
      [header, payload, signature].join('.'),
    ];
    for (const token of tokens) expect((await meWith(token)).body.message).toMatch(/signature/);
  });

  test('logs the issuer expected and the one received', async () => {
    const received = 'https://sts.example.com/tenant/';
    expect((await me({ iss: received })).status).toBe(401);
    expect(remit.logs.findLast((line) => line.received)).toMatchObject({
      received,
      expected: expect.arrayContaining([remit.issuer.url]),
    });
  });

  test('lets in a token with nothing but a subject, and explains why it can do nothing', async () => {
    const client = withToken(remit.url, await remit.issuer.sign({ sub: 'bare' }));
    expect((await client.get('/api/me')).body).toMatchObject({ name: 'bare', email: null, roles: [], scopes: [] });
    expect(await client.get('/api/keys')).toMatchObject({
      status: 403,
      body: { message: expect.stringContaining('no role') },
    });
  });

  test('knows a person by subject, never by address', async () => {
    const sub = randomUUID();
    const before = await me({ sub, email: 'old@example.com' });
    expect((await me({ sub, email: 'new@example.com' })).body).toMatchObject({
      id: before.body.id,
      email: 'new@example.com',
    });
    expect((await me({ email: 'new@example.com' })).body.id).not.toBe(before.body.id);
  });

  test('takes no role from the realm or from another client', async () => {
    const admin = { roles: ['admin'] };
    expect((await me({ resource_access: { other: admin }, realm_access: admin })).body.roles).toEqual([]);
  });

  test.each([
    ['aliases', ['acme', 'globex'], ['acme', 'globex']],
    ['one alias', 'acme', ['acme']],
    ['objects', { acme: { id: 'one' }, globex: {} }, ['acme', 'globex']],
    ['nothing', undefined, []],
  ])('reads organizations given as %s', async (_, organization, names) => {
    expect((await me({ organization })).body.spaces.map(({ name }) => name)).toEqual(['Personal', ...names]);
  });

  test("never takes an organization for someone's personal space, or a subgroup for its admins", async () => {
    const [theirs] = (await me()).body.spaces;
    const [, space] = (await me({ organization: { acme: { id: theirs.id, groups: ['/a/admins', 'admins'] } } })).body
      .spaces;
    expect(space.id).not.toBe(theirs.id);
    expect(space.position).toBe('member');
  });
});

describe('further issuers', () => {
  const standard = () => ({ sub: randomUUID(), aud: 'api://remit', typ: undefined });
  const fromPartner = (claims) => partner.sign({ ...standard(), roles: ['member'], scope: 'tasks:read', ...claims });
  const fromOther = (claims) => other.sign({ ...standard(), permissions: ['tasks:read'], ...claims });

  test.each([
    { scope: 'tasks:read tasks:write' },
    { scope: ['tasks:read', 'tasks:write'] },
    { scope: undefined, scp: 'tasks:read tasks:write' },
    { scope: undefined, scp: ['tasks:read', 'tasks:write'] },
  ])('reads scopes from %j', async (claims) => {
    expect((await meWith(await fromPartner(claims))).body.scopes).toEqual(['tasks:read', 'tasks:write']);
  });

  test('holds each to its own audience, and refuses an ID token', async () => {
    expect((await meWith(await fromPartner({ aud: 'remit-api' }))).status).toBe(401);
    expect((await meWith(await fromPartner({ at_hash: 'x' }))).status).toBe(401);
  });

  test.each([
    [['/tenant-a/admin'], ['admin']],
    [['/tenant-b/admin', 'admin', 'dev'], []],
    [['/dev'], ['member']],
    [['read/only'], ['viewer']],
    [['constructor'], []],
    [undefined, []],
  ])('matches the groups %j by their whole names', async (groups, roles) => {
    expect((await meWith(await fromOther({ 'https://example.com/groups': groups }))).body.roles).toEqual(roles);
  });

  test('gives support and admin only where they are mapped', async () => {
    expect((await meWith(await fromPartner({ roles: ['admin', 'support'] }))).body.roles).toEqual([]);
  });

  test('keeps the same subject and tenant apart between issuers', async () => {
    const [sub, id] = [randomUUID(), randomUUID()];
    const answers = [
      await me({ sub, organization: { [id]: { id } } }),
      await me({ sub: randomUUID(), organization: [id] }),
      await meWith(await fromPartner({ sub, tid: id })),
      await meWith(await fromOther({ sub, org: { names: [id] } })),
    ];
    expect(new Set(answers.map(({ body }) => body.id)).size).toBe(4);
    expect(new Set(answers.map(({ body }) => body.spaces[1].id)).size).toBe(4);
    const colleague = await meWith(await fromPartner({ tid: id }));
    expect(colleague.body.spaces[1].id).toBe(answers[2].body.spaces[1].id);
  });

  test('gives them no keys and no feed', async () => {
    const client = withToken(remit.url, await fromPartner({ scope: 'tasks:read keys' }));
    expect((await client.post('/api/keys', { name: 'Script', scopes: ['tasks:read'] })).status).toBe(403);
    expect((await client.post('/api/feed')).status).toBe(403);
    await makeKey(await remit.signIn());
  });
});

describe('back-channel logout', () => {
  const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
  const deliver = async (claims, issuer = remit.issuer) => {
    const token = await issuer.sign({ aud: 'remit-web', typ: 'Logout', events, ...claims }, { typ: 'logout+jwt' });
    return remit.anonymous.post('/api/logout/backchannel', `logout_token=${token}`);
  };
  const session = async (sub, sid) => {
    const token = await remit.issuer.sign({ ...member(), sub, sid });
    expect((await meWith(token)).status).toBe(200);
    return token;
  };

  test('ends the session that it names, or all of them where it names none', async () => {
    const [sub, sid] = [randomUUID(), randomUUID()];
    const [ended, kept] = [await session(sub, sid), await session(sub, randomUUID())];
    expect((await deliver({ sub, sid })).status).toBe(200);
    expect((await meWith(ended)).body.error).toBe('SessionEnded');
    expect((await meWith(kept)).status).toBe(200);
    await deliver({ sub });
    expect((await meWith(kept)).body.error).toBe('SessionEnded');
  });

  test('ends nothing for any other token', async () => {
    const [sub, sid] = [randomUUID(), randomUUID()];
    const token = await session(sub, sid);
    const answers = [
      await deliver({ sub, sid, events: undefined }),
      await deliver({ sub, sid, nonce: 'x' }),
      await deliver({}),
      await deliver({ sub, sid }, partner),
      await remit.anonymous.post('/api/logout/backchannel', ''),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400]);
    expect((await meWith(token)).status).toBe(200);
  });
});
