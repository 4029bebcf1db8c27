import { expect, onTestFinished, test } from 'vitest';
import { query } from '../databases.ts';
import { startOwnPostgres } from './own-postgres.ts';
import { eventually, expectUnavailable, startScene } from './server-process.ts';
import { expectEachWriteOnce, makeTaskOfMessage, startTraffic } from './traffic.ts';

async function ownPostgres() {
  const postgres = await startOwnPostgres();
  onTestFinished(postgres.remove);
  return postgres;
}

test('while PostgreSQL restarts or crashes the server answers 503, and then goes on with nothing lost', async () => {
  const postgres = await ownPostgres();
  const scene = await startScene({ DATABASE_URL: postgres.url }, makeTaskOfMessage);
  const { server, member } = scene;
  const traffic = startTraffic(member);

  for (const fail of [postgres.stop, postgres.crash]) {
    await traffic.flows();
    await fail();
    expect(await server.down()).toEqual(['database', 'tasks database']);
    expect((await server.anonymous.get('/alive')).status).toBe(200);
    await expectUnavailable(member.get('/api/tasks'));
    await expectUnavailable(member.get('/api/export?format=json'));
    await expectUnavailable((await scene.signIn()).get('/api/me'));
    await postgres.start();
    await eventually(server.down).toEqual([]);
  }
  await traffic.flows();

  await expectEachWriteOnce(await traffic.stop(), server.env);
  expect(new Set(traffic.failures)).toEqual(new Set([503]));
  await eventually(() =>
    query(postgres.url, `select 1 from pg_stat_activity where query = 'listen remit'`),
  ).toHaveLength(1);
  server.expectUnharmed();

  await postgres.stop();
  expect(await server.end('SIGTERM')).toBe(0);
});

test('with only the tasks database down, tasks answer 503 and the rest goes on', async () => {
  const postgres = await ownPostgres();
  const { server, member } = await startScene({ TASKS_DATABASE_URL: postgres.url }, makeTaskOfMessage);
  const traffic = startTraffic(member);
  await traffic.flows();

  await postgres.crash();
  expect(await server.down()).toEqual(['tasks database']);
  await expectUnavailable(member.get('/api/tasks'));
  await expectUnavailable(member.post('/api/tasks', { title: 'Refused' }));
  await expectUnavailable(member.post('/api/Chat/send', { message: 'Refused' }));
  await expectUnavailable(member.post('/api/import?filename=todo.txt', 'Refused'));
  for (const path of ['/api/export?format=csv', '/api/calendar.ics', '/api/me/data']) {
    await expectUnavailable(member.get(path));
  }
  expect((await member.get('/api/me')).status).toBe(200);
  expect((await member.post('/api/keys', { name: 'Script', scopes: ['tasks:read'] })).status).toBe(201);
  expect((await member.post('/api/Chat/threads')).body).toHaveProperty('threadId');

  await postgres.start();
  await traffic.flows();
  expect(await server.down()).toEqual([]);
  await expectEachWriteOnce(await traffic.stop(), server.env);
  expect(new Set(traffic.failures)).toEqual(new Set([503]));
  server.expectUnharmed();
});
