import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { call } from '../scripted-model.ts';
import { openScene } from './server-process.ts';

const megabyte = 1024 * 1024;
const heapMegabytes = 384;
const residentMegabytes = 1024;

let scene, member;

beforeAll(async () => {
  scene = await openScene({ NODE_OPTIONS: `--max-old-space-size=${heapMegabytes}` });
});

beforeEach(async () => {
  member = await scene.signIn();
});

// Node caps the heap. Buffers lie outside it, so the peak of the whole process is checked too, where Linux shows it.
afterEach(async () => {
  scene.server.expectUnharmed();
  if (process.platform !== 'linux') return;
  const status = await readFile(`/proc/${scene.server.pid}/status`, 'utf8');
  expect(/VmHWM:\s+(\d+) kB/.exec(status)[1] / 1024).toBeLessThan(residentMegabytes);
});

afterAll(() => scene.close());

function refusal(status, limit) {
  return { status, body: { message: expect.stringContaining(limit) } };
}

/** Sends a body that has no end and no stated length, until there is an answer. */
async function sendWithoutEnd(path) {
  const sent = request(scene.server.url + path, { method: 'POST', headers: member.credentials, agent: false });
  const piece = Buffer.alloc(megabyte, ' ');
  sent.on('drain', () => sent.write(piece)).write(piece);
  const [response] = await once(sent, 'response');
  const answer = { status: response.statusCode, body: await json(response) };
  sent.on('error', () => {}).destroy();
  return answer;
}

function csvOf(count, description = '') {
  return ['Title,Description', ...Array.from({ length: count }, (_, row) => `Task ${row},${description}`)].join('\n');
}

test('text is taken whole up to its limit, counted in characters, and refused past it', async () => {
  const fields = [
    ['/api/tasks', 'title', 500, 201],
    ['/api/tasks', 'description', 20_000, 201, { title: 'Long' }],
    ['/api/Chat/send', 'message', 8000, 200],
  ];
  for (const [path, field, limit, status, others] of fields) {
    const send = (length) => member.post(path, { ...others, [field]: '🍵'.repeat(length) });
    expect((await send(limit)).status).toBe(status);
    for (const length of [limit + 1, 250_000]) {
      expect(await send(length)).toMatchObject(refusal(400, `${field}: must be at most ${limit.toLocaleString('en')}`));
    }
  }
  const { tasks } = (await member.get('/api/tasks?sort=createdAt')).body;
  expect(tasks).toMatchObject([{ title: '🍵'.repeat(500) }, { description: '🍵'.repeat(20_000) }]);
});

test('a JSON body may be 1 MB, whatever its shape', async () => {
  const send = (bytes) => member.post('/api/tasks', '{"title": "Padded"}'.padEnd(bytes));
  expect((await send(megabyte)).status).toBe(201);
  expect(await send(megabyte + 1)).toMatchObject(refusal(413, '1 MB'));
  expect(await send(200 * megabyte)).toMatchObject(refusal(413, '1 MB'));
  expect(await sendWithoutEnd('/api/tasks')).toMatchObject(refusal(413, '1 MB'));

  const deep = '['.repeat(400_000) + ']'.repeat(400_000);
  const wide = JSON.stringify(Array(400_000).fill(0));
  for (const value of [deep, wide]) {
    const bodies = {
      '/api/tasks': `{"title": "Odd", "labels": ${value}}`,
      '/api/tasks/bulk/update': `{"tasks": ${value}}`,
      '/api/Chat/send': `{"message": ${value}}`,
      '/mcp': value,
    };
    for (const [path, body] of Object.entries(bodies)) {
      const headers = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };
      expect((await member.post(path, body, headers)).status, path).toBe(400);
    }
  }
});

test('a page holds 200 rows, also of the largest tasks', async () => {
  await member.post('/api/import?filename=tasks.csv', csvOf(201, '🍵'.repeat(20_000)));
  const { tasks, nextCursor } = (await member.get('/api/tasks?limit=200')).body;
  expect([tasks.length, typeof nextCursor]).toEqual([200, 'string']);
  expect((await member.get('/api/Chat/threads?pageSize=200')).status).toBe(200);
  for (const size of [201, 10n ** 30n]) {
    expect(await member.get(`/api/tasks?limit=${size}`)).toMatchObject(refusal(400, '1 to 200'));
    expect(await member.get(`/api/Chat/threads?pageSize=${size}`)).toMatchObject(refusal(400, '1 to 200'));
  }
});

test('an attachment may be 25 MB, and forty may come at once', async () => {
  const path = `/api/tasks/${(await member.post('/api/tasks', { title: 'Files' })).body.id}/attachments?filename=a.bin`;
  const file = Buffer.alloc(25 * megabyte, 'Remit');
  const answers = await Promise.all(Array.from({ length: 40 }, () => member.post(path, file)));
  expect(answers.map(({ status }) => status)).toEqual(Array(40).fill(201));
  expect((await member.get(`/api/attachments/${answers[0].body.id}`)).bytes.equals(file)).toBe(true);

  expect(await member.post(path, Buffer.alloc(25 * megabyte + 1))).toMatchObject(refusal(413, '25 MB'));
  expect(await sendWithoutEnd(path)).toMatchObject(refusal(413, '25 MB'));
});

test('an import may be 50 MB and 100,000 tasks', async () => {
  const path = '/api/import?filename=tasks.csv';
  const total = async () => (await member.get('/api/tasks/summary')).body.total;

  expect(await member.post(path, csvOf(100_001))).toMatchObject(refusal(413, '100,000'));
  expect(await member.post(path, `Title\n${'a\n'.repeat(2_000_000)}`)).toMatchObject(refusal(413, '100,000'));
  expect(await member.post(path, 'a\n'.repeat(25_000_000))).toMatchObject(refusal(413, '5,000,000 lines'));
  expect(await member.post(path, Buffer.alloc(50 * megabyte + 1, 'a'))).toMatchObject(refusal(413, '50 MB'));
  expect(await sendWithoutEnd(path)).toMatchObject(refusal(413, '50 MB'));
  expect(await total()).toBe(0);

  const largest = csvOf(100_000, 'word '.repeat(102)).padEnd(50 * megabyte, '\n');
  expect(largest).toHaveLength(50 * megabyte);
  expect(await member.post(path, largest)).toMatchObject({ status: 200, body: { created: 100_000, skipped: [] } });
  expect(await total()).toBe(100_000);
});

test('a turn asks the model 12 times at most', async () => {
  const { model } = scene;
  const send = async () => (await member.post('/api/Chat/send', { message: 'Go on' })).body.message;
  model.script(...Array(11).fill(call('get_summary')), 'Done.');
  expect(await send()).toBe('Done.');
  model.script(...Array(100).fill(call('get_summary')));
  expect(await send()).toContain('limit of 12');
  expect(model.requests).toHaveLength(12);
});
