import { once } from 'node:events';
import { request } from 'node:http';
import { finished } from 'node:stream/promises';
import { expect, onTestFinished, test } from 'vitest';
import { chunk, pause } from '../scripted-model.ts';
import { eventually, startScene } from './server-process.ts';

// More than a pool has connections.
const crowd = 15;

/** Takes the head of an answer, and reads none of its body. */
async function neverRead(server, client, path, body) {
  const sent = request(server.url + path, { method: body ? 'POST' : 'GET', headers: client.credentials, agent: false });
  onTestFinished(() => sent.destroy());
  const [response] = await once(sent.end(body && JSON.stringify(body)), 'response');
  expect(response.statusCode).toBe(200);
  return response.on('error', () => {});
}

test('a model that stalls holds up nobody else, and each turn ends with 502', async () => {
  const { server, member, model } = await startScene({ MODEL_TIMEOUT_SECONDS: '5' });
  const halfway = { chunks: [chunk({ content: 'Let me' })], end: 'hang' };
  model.script(...Array.from({ length: crowd }, (_, index) => (index % 2 ? halfway : pause())));
  const replies = Promise.all(Array.from({ length: crowd }, () => member.post('/api/Chat/send', { message: 'Hi' })));
  await eventually(() => model.requests.length).toBe(crowd);

  expect((await member.post('/api/tasks', { title: 'Meanwhile' })).status).toBe(201);
  expect(await server.down()).toEqual([]);
  expect((await replies).map(({ status, body }) => [status, body.error])).toEqual(
    Array(crowd).fill([502, 'ModelTimedOut']),
  );
  expect((await member.get('/api/Chat/threads')).body.totalCount).toBe(0);
  expect((await member.post('/api/Chat/send', { message: 'Hi' })).body.message).toBe('Done.');
  server.expectUnharmed();
});

test("uploads that stall hold up only their sender's other uploads, until they are given up", async () => {
  const { server, member, signIn } = await startScene();
  const path = '/api/import?filename=todo.txt';
  const headers = { ...member.credentials, 'content-length': 1000, expect: '100-continue' };
  const stalled = Array.from({ length: crowd }, () => request(server.url + path, { method: 'POST', headers }));
  await Promise.all(stalled.map((upload) => once(upload, 'continue')));

  expect((await member.post('/api/tasks', { title: 'Meanwhile' })).status).toBe(201);
  expect((await (await signIn()).post(path, 'Of someone else')).body.created).toBe(1);
  const waiting = member.post(path, 'Next in line');
  for (const upload of stalled) upload.on('error', () => {}).destroy();
  expect((await waiting).body.created).toBe(1);
  await eventually(() => server.logs.filter(({ error }) => error === 'InvalidInput')).toHaveLength(crowd);
  server.expectUnharmed();
});

test('a client that never reads its streams holds up nobody else, and is cut off', async () => {
  const { server, member } = await startScene();
  const { id } = (await member.post('/api/tasks', { title: 'Large' })).body;
  const file = (await member.post(`/api/tasks/${id}/attachments?filename=large.bin`, Buffer.alloc(25e6))).body;
  const rows = Array.from({ length: 1000 }, (_, row) => `Task ${row},${'x'.repeat(20_000)}`);
  const imported = await member.post('/api/import?filename=tasks.csv', ['Title,Description', ...rows].join('\n'));
  expect(imported.body.created).toBe(1000);

  const downloads = [];
  for (const path of [`/api/attachments/${file.id}`, '/api/export?format=json', '/api/me/data']) {
    for (let count = 0; count < crowd / 3; count++) downloads.push(await neverRead(server, member, path));
  }
  await neverRead(server, member, '/api/events');
  await neverRead(server, member, '/api/Chat/stream', { message: 'Hi' });

  const live = await member.stream('/api/events');
  expect((await member.post('/api/tasks', { title: 'Meanwhile' })).status).toBe(201);
  await eventually(() => live.events.map(({ type }) => type)).toContain('changed');
  expect((await member.post('/api/Chat/send', { message: 'Hi' })).body.message).toBe('Done.');

  await eventually(() => server.logs.filter(({ msg }) => /not reading/.test(msg)).length).toBe(downloads.length);
  for (const download of downloads) await expect(finished(download.resume())).rejects.toThrow('aborted');
  server.expectUnharmed();
  expect(await server.end('SIGTERM')).toBe(0);
});
