import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestRemit } from '../../test/remit.ts';

let remit;
let person;
beforeAll(async () => {
  remit = await startTestRemit({ TRUSTED_PROXIES: 'loopback,10.0.0.0/8' });
  person = await remit.signIn();
});
afterAll(() => remit.stop());

test.each([
  ['broken JSON', '{"title": ', 400, 'InvalidJson', /not valid JSON/],
  ['bytes that are not UTF-8', Buffer.from('{"title":"\xff"}', 'latin1'), 400, 'InvalidJson', /UTF-8/],
  ['JSON that is not an object', '[]', 400, 'InvalidInput', /expected object/],
  ['JSON nested without end', `{"title":${'['.repeat(200_000)}${']'.repeat(200_000)}}`, 400, 'InvalidInput', /title/],
  ['a body past the limit', JSON.stringify({ title: 'x'.repeat(1024 * 1024) }), 413, 'PayloadTooLarge', /1 MB/],
])('refuses %s, and says why', async (_, body, status, error, message) => {
  const response = await person.post('/api/tasks', body);
  expect([response.status, response.body]).toMatchObject([status, { error, message: expect.stringMatching(message) }]);
});

test.each(['abc', '0', '-1', '1.5', '1e3', '2147483648', '99999999999999999999999', '%00', '%ff'])(
  'refuses the id %s',
  async (id) => {
    const { status, body } = await person.get(`/api/tasks/${id}`);
    expect([status, body.message]).toEqual([400, 'id: must be a whole number from 1 to 2,147,483,647']);
  },
);

test('an unknown route or method is answered in JSON', async () => {
  expect(await person.get('/api/nothing')).toMatchObject({ status: 404, body: { error: 'RouteNotFound' } });
  expect((await person.patch('/api/tasks/parse', {})).status).toBe(405);
  const { status, headers } = await person.put('/api/tasks', {});
  expect([status, headers.get('allow')]).toEqual([405, 'HEAD, GET, POST']);
});

test('a path is found in any case, and with a slash at its end', async () => {
  for (const path of ['/api/Chat/threads', '/api/chat/threads', '/API/TASKS', '/api/tasks/']) {
    expect((await person.get(path)).status, path).toBe(200);
  }
});

test("JSON may load nothing, and /config.json carries the web app's policy for a static host to copy", async () => {
  const policyOf = async (path) => (await person.get(path)).headers.get('content-security-policy');
  for (const path of ['/api/tasks', '/api/nothing']) {
    expect(await policyOf(path)).toBe("default-src 'none'; frame-ancestors 'none'");
  }
  expect((await policyOf('/config.json')).split(';')).toEqual(
    expect.arrayContaining(["script-src 'self'", expect.stringMatching(/^connect-src 'self' http/)]),
  );
});

test('a stranger is refused before their input is read', async () => {
  expect((await remit.anonymous.post('/api/tasks', '{')).status).toBe(401);
});

test('the log names the route and the request, and nothing that the caller wrote', async () => {
  const { headers } = await person.get('/api/tasks?q=confidential');
  const entry = remit.logs.find(({ requestId }) => requestId === headers.get('x-request-id'));
  expect(entry).toMatchObject({ method: 'GET', route: '/api/tasks', status: 200, scheme: 'bearer' });
  expect(JSON.stringify(remit.logs)).not.toMatch(new RegExp(`confidential|${person.token.slice(-20)}`));
});

test('the OpenAPI document describes every route, and its references resolve', async () => {
  const { body: document } = await remit.anonymous.get('/api/openapi.json');
  const described = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(described.sort()).toEqual(remit.routes.map(({ method, path }) => `${method} ${path}`).sort());
  const references = new Set([...JSON.stringify(document).matchAll(/"\$ref":"([^"]*)"/g)].map(([, target]) => target));
  expect(references).toEqual(
    new Set(Object.keys(document.components.schemas).map((name) => `#/components/schemas/${name}`)),
  );
  expect(document.paths['/api/tasks'].post).toMatchObject({
    security: [{ bearer: ['tasks:write'] }, { key: ['tasks:write'] }],
    requestBody: {
      content: { 'application/json': { schema: { required: ['title'], properties: { title: { maxLength: 500 } } } } },
    },
  });
});

test.each([
  ['192.0.2.1:50123', '192.0.2.1'],
  ['[2001:db8::1]:50123', '2001:db8::1'],
  ['[2001:db8::2]', '2001:db8::2'],
  ['2001:db8::3:443', '2001:db8::3:443'],
  ['2001:db8::4:50123', '2001:db8::4'],
  ['198.51.100.7:1, 192.0.2.5:50123, 10.0.0.1:443', '192.0.2.5'],
])('X-Forwarded-For: %s is the client %s', async (forwardedFor, address) => {
  await remit.anonymous.get('/api/me', { 'x-api-key': 'remit_wrong', 'x-forwarded-for': forwardedFor });
  const admin = await remit.signIn({ roles: ['admin'] });
  const { body } = await admin.get('/api/admin/audit');
  expect(body.entries.map((entry) => entry.address)).toContain(address);
});
