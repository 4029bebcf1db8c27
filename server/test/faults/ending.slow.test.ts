import { expect, test } from 'vitest';
import { call, pause } from '../scripted-model.ts';
import { eventually, startScene } from './server-process.ts';
import { expectEachWriteOnce, makeTaskOfMessage, startTraffic } from './traffic.ts';

const addMilk = call('create_tasks', { tasks: [{ title: 'Buy milk' }] });

async function titlesOf(client) {
  return (await client.get('/api/tasks')).body.tasks.map(({ title }) => title);
}

function untilRefusingConnections(server) {
  return eventually(() => server.anonymous.get('/alive').catch(() => 'refused')).toBe('refused');
}

test('killed three times under writes and chat turns, the server has each acknowledged write once', async () => {
  const scene = await startScene({}, makeTaskOfMessage);
  const traffic = startTraffic(scene.member);
  for (let round = 0; round < 3; round++) {
    await traffic.flows();
    scene.server.expectUnharmed();
    expect(await scene.server.end('SIGKILL')).toBe('SIGKILL');
    await scene.startAgain();
  }
  await traffic.flows();

  await expectEachWriteOnce(await traffic.stop(), scene.server.env);
  expect(new Set(traffic.failures)).toEqual(new Set(['no answer']));
  scene.server.expectUnharmed();
});

test('killed between a write and its reply, the turn is repaired from the journal and does not write again', async () => {
  const scene = await startScene();
  const { member, model } = scene;
  const send = () => member.post('/api/Chat/send', { message: 'Add milk' }, { 'idempotency-key': 'once' });
  const afterWrite = pause();
  model.script(addMilk, afterWrite);
  const lost = send().catch(() => 'no answer');
  await afterWrite.reached;
  await scene.server.end('SIGKILL');
  expect(await lost).toBe('no answer');

  await scene.startAgain();
  model.script(addMilk);
  const { status, body } = await send();
  expect(status).toBe(200);
  expect(body.message).toMatch(/interrupted.*Buy milk/s);
  expect(body.changes).toMatchObject([{ kind: 'created', task: { title: 'Buy milk' } }]);
  expect(model.requests).toEqual([]);
  expect(await titlesOf(member)).toEqual(['Buy milk']);
});

test('SIGTERM lets a turn finish, ends open streams, and exits with 0', async () => {
  const { server, member, model } = await startScene();
  const live = await member.stream('/api/events');
  const afterWrite = pause();
  model.script(addMilk, afterWrite);
  const reply = member.post('/api/Chat/send', { message: 'Add milk' });
  await afterWrite.reached;

  const exit = server.end('SIGTERM');
  await untilRefusingConnections(server);
  afterWrite.release('Added.');
  expect(await reply).toMatchObject({ status: 200, body: { message: 'Added.', changes: [{ kind: 'created' }] } });
  await live.ended;
  expect(await exit).toBe(0);
});

test('SIGTERM ends a turn that will not finish with 503, and its thread says what was done', async () => {
  const scene = await startScene();
  const { member, model } = scene;
  const afterWrite = pause();
  model.script(addMilk, afterWrite);
  const turn = await member.stream('/api/Chat/stream', { message: 'Add milk' });
  await afterWrite.reached;

  expect(await scene.server.end('SIGTERM')).toBe(0);
  await turn.ended;
  expect(turn.events.at(-1)).toMatchObject({ type: 'RUN_ERROR', metadata: { status: 503, stored: true } });

  await scene.startAgain();
  const { messages } = (await member.get(`/api/Chat/threads/${turn.events[0].threadId}/messages`)).body;
  expect(messages.map(({ content }) => content)).toEqual(['Add milk', expect.stringMatching(/interrupted.*Buy milk/s)]);
  expect(await titlesOf(member)).toEqual(['Buy milk']);
});
