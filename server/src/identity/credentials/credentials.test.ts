import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { basic, eventually, makeCookie, makeFeed, makeKey } from '../../../test/credentials.ts';
import { query } from '../../../test/databases.ts';
import { organization, startTestRemit } from '../../../test/remit.ts';

let remit;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

const meWith = (headers) => remit.anonymous.get('/api/me', headers);
const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);

test('start-up says what is lost without a service account', () => {
  expect(remit.logs.map(({ msg }) => msg).join()).toMatch(/OIDC_CLIENT_SECRET is not set.*access token expires/s);
});

describe('/api/me', () => {
  test('keeps each preference, and says which were chosen', async () => {
    const person = await remit.signIn();
    expect(person.me).toMatchObject({ timeZone: 'UTC', hasChosen: { timeZone: false, locale: false } });
    await person.patch('/api/me', { timeZone: 'europe/berlin' });
    expect((await person.get('/api/me')).body.hasChosen).toEqual({ timeZone: true, locale: false });
    expect((await person.patch('/api/me', { locale: 'de-de' })).body).toMatchObject({
      timeZone: 'Europe/Berlin',
      locale: 'de-DE',
    });
    expect((await person.patch('/api/me', {})).status).toBe(200);
  });

  test.each([{ timeZone: 'Mars/Olympus' }, { timeZone: null }, { locale: 'not a tag' }, { roles: ['admin'] }])(
    'refuses %j',
    async (body) => {
      const answer = await (await remit.signIn()).patch('/api/me', body);
      expect(answer.status).toBe(400);
      expect(answer.body.message).toContain(Object.keys(body)[0]);
    },
  );

  test('tells apart what the credential carries and what the role allows', async () => {
    const { me } = await remit.signIn({ roles: ['viewer'], scope: 'tasks:read tasks:write' });
    expect(me).toMatchObject({
      scopes: ['tasks:read'],
      access: { grantedScopes: ['tasks:read', 'tasks:write'], allowedScopes: ['tasks:read', 'chat', 'keys'] },
    });
  });
});

describe('API keys', () => {
  test('work in X-Api-Key, as Bearer and by Basic, and the log says which', async () => {
    const owner = await remit.signIn({ organizations: [organization()] });
    const { key } = await makeKey(owner, ['tasks:read']);
    const ways = [
      ['key', { 'x-api-key': key }],
      ['key', { authorization: `bearer ${key}` }],
      ['basic', basic(key)],
    ];
    for (const [scheme, headers] of ways) {
      const answer = await meWith(headers);
      expect(answer.body).toMatchObject({ id: owner.me.id, scheme, scopes: ['tasks:read'], spaces: owner.me.spaces });
      expect(remit.logs.find(({ requestId }) => requestId === answer.headers.get('x-request-id'))).toMatchObject({
        scheme,
      });
    }
  });

  test('only read by Basic, which a browser may send unasked', async () => {
    const headers = basic((await makeKey(await remit.signIn())).key);
    expect((await remit.anonymous.get('/api/tasks', headers)).status).toBe(200);
    const { status, body } = await remit.anonymous.post('/api/tasks', { title: 'No' }, headers);
    expect([status, body.error]).toEqual([403, 'CredentialNotAccepted']);
  });

  test('are asked for by Basic on the calendar alone', async () => {
    const challengeAt = async (path) => (await remit.anonymous.get(path)).headers.get('www-authenticate');
    expect(await challengeAt('/api/calendar.ics')).toMatch(/^Basic /);
    expect(await challengeAt('/api/me')).toMatch(/^Bearer /);
  });

  test('are shown once, and kept nowhere in the clear', async () => {
    const owner = await remit.signIn();
    const { key, id, headers } = await makeKey(owner);
    expect(key).toMatch(/^remit_[\w-]{43}$/);
    expect((await owner.get('/api/keys')).body.keys).toMatchObject([{ id, name: 'Script', lastUsedAt: null }]);
    await meWith(headers);
    const { body: list } = await owner.get('/api/keys');
    expect(list.keys[0].lastUsedAt).toEqual(expect.any(String));
    const stored = [await sql('select * from credentials'), await sql('select * from audit_entries')];
    expect(JSON.stringify([list, stored, remit.logs])).not.toContain(key.slice(-30));
  });

  test('have no right that the token lacked, and cannot make keys or feeds', async () => {
    const narrow = await remit.signIn({ scope: 'tasks:read keys' });
    const viewer = await remit.signIn({ roles: ['viewer'] });
    for (const owner of [narrow, viewer]) {
      expect((await owner.post('/api/keys', { name: 'More', scopes: ['tasks:write'] })).status).toBe(403);
    }
    const { headers } = await makeKey(narrow, ['keys', 'tasks:read']);
    expect((await remit.anonymous.post('/api/keys', { name: 'Child', scopes: ['tasks:read'] }, headers)).status).toBe(
      403,
    );
    expect((await remit.anonymous.post('/api/feed', {}, headers)).status).toBe(403);
  });

  test("lose rights with their owner's next token, and gain none", async () => {
    const owner = await remit.signIn();
    const { headers } = await makeKey(owner);
    await meWith(headers);
    await remit.signIn({ sub: owner.sub, roles: ['support'] });
    expect((await meWith(headers)).body).toMatchObject({ scopes: ['tasks:read'], roles: [] });
  });

  test('keep their role when their owner is promoted', async () => {
    const owner = await remit.signIn({ roles: ['viewer'] });
    const { headers } = await makeKey(owner, ['tasks:read']);
    await remit.signIn({ sub: owner.sub, roles: ['admin'] });
    expect((await meWith(headers)).body).toMatchObject({ roles: ['viewer'], scopes: ['tasks:read'] });
  });

  test('rest when their owner has not been seen for a week', async () => {
    const owner = await remit.signIn();
    const { headers } = await makeKey(owner);
    await sql(`update people set standing_at = now() - interval '8 days' where id = $1`, [owner.me.id]);
    expect((await meWith(headers)).body.error).toBe('SignInNeeded');
    await remit.signIn({ sub: owner.sub });
    expect((await meWith(headers)).status).toBe(200);
  });

  test('expire', async () => {
    const { headers } = await makeKey(await remit.signIn(), ['chat'], { expiresAt: new Date(Date.now() + 2000) });
    expect((await meWith(headers)).status).toBe(200);
    await eventually(async () => (await meWith(headers)).body.error).toBe('KeyExpired');
  });

  test('are revoked at once, by their owner or an admin and nobody else', async () => {
    const [owner, stranger, admin] = [
      await remit.signIn(),
      await remit.signIn(),
      await remit.signIn({ roles: ['admin'] }),
    ];
    for (const [revoker, path] of [
      [owner, '/api/keys'],
      [admin, '/api/admin/keys'],
    ]) {
      const { id, headers } = await makeKey(owner);
      expect((await stranger.delete(`/api/keys/${id}`)).status).toBe(404);
      expect((await meWith(headers)).status).toBe(200);
      expect((await revoker.delete(`${path}/${id}`)).status).toBe(204);
      expect((await meWith(headers)).body.error).toBe('InvalidKey');
    }
    expect((await owner.delete('/api/keys/not-an-id')).status).toBe(404);
  });

  test('are listed a page at a time, newest first', async () => {
    const owner = await remit.signIn();
    for (const name of ['a', 'b', 'c']) await makeKey(owner, ['chat'], { name });
    const first = (await owner.get('/api/keys?limit=2')).body;
    const second = (await owner.get(`/api/keys?limit=2&cursor=${first.nextCursor}`)).body;
    expect([...first.keys, ...second.keys].map(({ name }) => name)).toEqual(['c', 'b', 'a']);
    expect(second.nextCursor).toBeNull();
  });

  test.each([
    { name: ' ' },
    { name: 'a\0' },
    { scopes: [] },
    { scopes: ['root'] },
    { expiresAt: '2020-01-01T00:00:00Z' },
    { expiresAt: 'soon' },
  ])('are not made from %j', async (fields) => {
    const { status, body } = await (await remit.signIn()).post('/api/keys', { name: 'a', scopes: ['chat'], ...fields });
    expect([status, body.message]).toEqual([400, expect.stringContaining(Object.keys(fields)[0])]);
  });
});

describe('the file cookie and the feed', () => {
  async function ownerWithFile() {
    const owner = await remit.signIn();
    const { body: task } = await owner.post('/api/tasks', { title: 'With a file', due: '2030-01-01' });
    const { body: file } = await owner.post(`/api/tasks/${task.id}/attachments?filename=note.txt`, 'hello');
    return { owner, path: `/api/attachments/${file.id}` };
  }

  test('the cookie is opaque and hidden from scripts, reads a file, and can be ended', async () => {
    const { owner, path } = await ownerWithFile();
    const setCookie = (await owner.post('/api/file-cookie')).headers.get('set-cookie');
    expect(setCookie).toMatch(/^remit_files=[\w-]{43}; Max-Age=\d+; Path=\/api; HttpOnly; SameSite=Lax$/);
    const cookie = { cookie: setCookie.split(';')[0] };
    expect((await owner.post('/api/file-cookie', undefined, cookie)).headers.get('set-cookie')).toContain(
      cookie.cookie,
    );
    expect((await remit.anonymous.get(path, cookie)).body).toBe('hello');
    await owner.delete('/api/file-cookie', cookie);
    expect((await remit.anonymous.get(path, cookie)).status).toBe(401);
  });

  test("signing in over someone else's cookie replaces it", async () => {
    const { owner, path } = await ownerWithFile();
    const { headers } = await (await remit.signIn()).post('/api/file-cookie', undefined, await makeCookie(owner));
    expect((await remit.anonymous.get(path, { cookie: headers.get('set-cookie').split(';')[0] })).status).toBe(404);
  });

  test('a wrong credential fails the request beside a right one', async () => {
    const { owner, path } = await ownerWithFile();
    const [cookie, { headers: key }] = [await makeCookie(owner), await makeKey(owner)];
    const mixes = [
      { ...cookie, authorization: 'Bearer wrong' },
      { ...cookie, authorization: '' },
      { ...cookie, 'x-api-key': 'wrong' },
      { ...key, authorization: 'Bearer wrong' },
      { ...owner.credentials, 'x-api-key': 'wrong' },
    ];
    for (const headers of mixes) expect((await remit.anonymous.get(path, headers)).status).toBe(401);
  });

  test('no secret passes for one of another kind', async () => {
    const { owner, path } = await ownerWithFile();
    const [feed, { cookie }, { key }] = [await makeFeed(owner), await makeCookie(owner), await makeKey(owner)];
    const feedSecret = feed.split('/')[3];
    await Promise.all([remit.anonymous.get(feed), remit.anonymous.get(path, { cookie }), meWith({ 'x-api-key': key })]);
    for (const secret of [feedSecret, cookie.split('=')[1], owner.token]) {
      expect((await meWith({ 'x-api-key': secret })).status).toBe(401);
      expect((await meWith(basic(secret))).status).toBe(401);
    }
    expect((await remit.anonymous.get(feed.replace(feedSecret, key))).status).toBe(401);
    expect((await remit.anonymous.get(path, { cookie: `remit_files=${key}` })).status).toBe(401);
  });

  test('a feed address is replaced by the next, can be revoked, and stays out of the log', async () => {
    const { owner } = await ownerWithFile();
    expect((await owner.get('/api/feed')).body).toEqual({ feed: null });
    const first = await makeFeed(owner);
    expect((await remit.anonymous.get(first)).body).toContain('With a file');
    expect((await owner.get('/api/feed')).body.feed.lastUsedAt).toEqual(expect.any(String));
    const second = await makeFeed(owner);
    expect([(await remit.anonymous.get(first)).status, (await remit.anonymous.get(second)).status]).toEqual([401, 200]);
    await owner.delete('/api/feed');
    expect((await remit.anonymous.get(second)).status).toBe(401);
    expect(JSON.stringify([remit.logs, await sql('select * from audit_entries')])).not.toMatch(/feed_[\w-]{20}/);
  });
});

test('a warm request costs no query and no signature check', async () => {
  const owner = await remit.signIn();
  const { headers } = await makeKey(owner);
  await meWith(headers);
  const spies = [vi.spyOn(pg.Client.prototype, 'query'), vi.spyOn(crypto.subtle, 'verify')];
  onTestFinished(() => vi.restoreAllMocks());
  const cost = () => [
    spies[0].mock.calls.filter(([text]) => /"(people|credentials|ended_sessions)"/.test(text.text ?? text)).length,
    spies[1].mock.calls.length,
  ];
  for (let round = 0; round < 10; round++) await Promise.all([owner.get('/api/me'), meWith(headers)]);
  expect(cost()).toEqual([0, 0]);
  await remit.signIn({ sub: randomUUID() });
  expect(cost()).toEqual([3, 1]);
});

test("a person's records can be exported without secrets, and erased", async () => {
  const owner = await remit.signIn({ preferences: { locale: 'fr' } });
  const { key, headers } = await makeKey(owner);
  const exported = await remit.identity.personalData.export(owner.me.id);
  expect(exported).toMatchObject({
    profile: { locale: 'fr' },
    credentials: [{ name: 'Script' }],
    audit: [{ kind: 'key.created' }],
  });
  expect(JSON.stringify(exported)).not.toContain(key);
  await remit.identity.personalData.erase(owner.me.id);
  expect((await meWith(headers)).status).toBe(401);
  expect((await owner.get('/api/me')).body.hasChosen.locale).toBe(false);
});
