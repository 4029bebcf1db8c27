import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createApi } from './client.ts';

beforeEach(() => vi.stubGlobal('location', { origin: 'http://localhost' }));
afterEach(() => vi.unstubAllGlobals());

async function apiAnswering(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url, authorization: request.headers.authorization });
    answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const tokens = { current: async () => 'old', replace: async () => 'new' };
  return { api: createApi(`http://127.0.0.1:${server.address().port}`, tokens), requests };
}

const expired = (response) =>
  response.writeHead(401).end('{"error":"TokenExpired","message":"The token has expired."}');

test('a refused token is replaced, and the request sent again', async () => {
  const { api } = await apiAnswering((response, { headers }) =>
    headers.authorization === 'Bearer new'
      ? response.writeHead(201, { 'X-Change-Id': '7' }).end('{"id":1}')
      : expired(response),
  );
  expect(await api.write('POST /api/tasks', { body: { title: 'Plan' } })).toEqual({
    data: { id: 1 },
    changeId: '7',
  });
});

test('a second refusal is final', async () => {
  const { api, requests } = await apiAnswering(expired);
  await expect(api.call('GET /api/me')).rejects.toMatchObject({ status: 401, code: 'TokenExpired' });
  expect(requests.map(({ authorization }) => authorization)).toEqual(['Bearer old', 'Bearer new']);
});

test.each(['http://127.0.0.1:1/api/me', '//127.0.0.1:1/api/me', '@127.0.0.1:1/api/me'])(
  'no token is sent to %s',
  async (address) => {
    const { api } = await apiAnswering(expired);
    await expect(api.call(`GET ${address}`)).rejects.toThrow('is not a path of the API');
  },
);

test('a query keeps false and zero, repeats a list, and leaves out what is empty', async () => {
  const { api, requests } = await apiAnswering((response) => response.end('{}'));
  await api.call('GET /api/tasks', { query: { a: false, b: 0, c: ['x', 'y'], d: '', e: null, q: 'a&b=ü' } });
  expect(requests[0].url).toBe('/api/tasks?a=false&b=0&c=x&c=y&q=a%26b%3D%C3%BC');
});

test('a path parameter is encoded', async () => {
  const { api, requests } = await apiAnswering((response) => response.end('{}'));
  await api.call('GET /api/Chat/threads/{id}', { params: { id: 'a/b?c' } });
  expect(requests[0].url).toBe('/api/Chat/threads/a%2Fb%3Fc');
});

test('a proxy’s error page becomes a sentence', async () => {
  const { api } = await apiAnswering((response) => response.writeHead(502).end('<h1>Bad Gateway</h1>'));
  await expect(api.call('GET /api/me')).rejects.toThrow('Remit’s server could not be reached (HTTP 502).');
});

test('events survive being cut in the middle of a character', async () => {
  const bytes = Buffer.from(':\n\ndata: {"n":1}\n\ndata: {"text":"任务"}\n\n');
  let sendTheRest;
  const { api } = await apiAnswering((response) => {
    response.write(bytes.subarray(0, -5));
    sendTheRest = () => response.end(bytes.subarray(-5));
  });
  const events = api.events('GET /api/events');
  expect((await events.next()).value).toEqual({ n: 1 });
  sendTheRest();
  expect(await Array.fromAsync(events)).toEqual([{ text: '任务' }]);
});
