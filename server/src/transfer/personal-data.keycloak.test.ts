import { afterAll, expect, test } from 'vitest';
import { connectDevice, listOf, todo } from '../../test/caldav.ts';
import { eventually, makeFeed, withToken } from '../../test/credentials.ts';
import { query } from '../../test/databases.ts';
import { follow } from '../../test/follower.ts';
import { createRealm } from '../../test/keycloak.ts';
import { startPushService } from '../../test/push-service.ts';
import { startServer } from '../../test/remit.ts';
import { searchWhenIndexed, withIndex } from '../../test/search.ts';
import { loopbackAllowed, startReceiver } from '../../test/webhook-receiver.ts';

/** Every other table must be filled by `useEverything`, and left with nothing of the person by erasure. */
const notFilled = {
  keycloak_cursor: 'one row for the server',
  push_keys: 'one row for the server',
  search_index: 'one row for the server',
  ended_sessions: 'ids, for 30 days',
  rate_limits: 'counts that expire',
  pending_notifications: 'only in shared spaces, and emptied within seconds',
};

/** These keep the id, and nothing that the person wrote. */
const keepIds = {
  access_notices: 'for 7 days',
  audit_entries: 'the audit log',
  chat_usage: "or erasing would renew the day's budget",
  feed_entries: 'so that devices drop their copies',
  feed_batches: 'so that devices drop their copies',
  search_spaces: 'its place in that feed',
};

const [realm, push, receiver] = await Promise.all([createRealm(), startPushService(), startReceiver()]);
const remit = await startServer({ ...realm.variables, ...loopbackAllowed, ...withIndex });
afterAll(async () => {
  await remit.stop();
  await Promise.all([realm.remove(), push.stop(), receiver.stop()]);
});

const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);

async function tablesWith(condition = 'true', values = []) {
  const found = [];
  for (const { tablename } of await sql(`select tablename from pg_tables where schemaname = 'public' order by 1`)) {
    if ((await sql(`select from "${tablename}" row where ${condition} limit 1`, values)).length > 0)
      found.push(tablename);
  }
  return found;
}

async function useEverything(person) {
  async function send(path, body, headers) {
    const answer = await person.post(path, body, headers);
    expect(answer.body).not.toHaveProperty('error');
    return answer.body;
  }
  await receiver.subscribe(person);
  const browser = await push.subscribe(person);
  browser.status = 503;
  await makeFeed(person);
  await person.patch('/api/notifications/preferences', { digestHour: 7 });
  await send('/api/filters', { name: 'private-filter', filter: {} });

  const project = await send('/api/projects', { name: 'private-project' });
  await send(`/api/projects/${project.id}/sections`, { name: 'private-section' });
  const blocker = await send(
    '/api/tasks',
    { title: 'private-task', labels: ['private-label'] },
    { 'idempotency-key': 'a' },
  );
  const task = await send('/api/tasks', { title: 'private-blocked', blockedBy: [blocker.id] });
  await send(`/api/tasks/${task.id}/comments`, { text: 'private-comment' });
  await send(`/api/tasks/${task.id}/attachments?filename=a.txt`, 'private-attachment');
  await send('/api/tasks', {
    title: 'private-reminder',
    due: new Date(Date.now() + 1000).toISOString(),
    remindBefore: 0,
  });

  const dav = await connectDevice(remit.url, person);
  await dav.save(`${listOf(project)}a.ics`, todo('a', 'SUMMARY:private-todo', 'LOCATION:private-place'));
  await dav.proppatch(listOf(project), '<A:calendar-color>#ABCDEF</A:calendar-color>');
  await dav.sync(listOf(project));
  await follow(person).catchUp();

  await send('/api/Chat/files?filename=unsent.txt', 'private-upload');
  await send('/api/Chat/send', { message: 'Show my tasks about private-message' });
  await searchWhenIndexed(person, 'private');
  await eventually(() => browser.refused).not.toEqual([]);
}

test('the download has everything that a person stored, and erasing them leaves it in no table', async () => {
  const user = await realm.createUser({ lastName: 'private-name' });
  const person = withToken(remit.url, (await realm.signIn(user)).token);
  const { id } = (await person.get('/api/me')).body;
  await useEverything(person);
  const unlisted = (tables, listed) => tables.filter((table) => !(table in listed) && !table.includes('migration'));
  const all = (await sql(`select tablename from pg_tables where schemaname = 'public' order by 1`)).map(
    ({ tablename }) => tablename,
  );
  await eventually(async () => unlisted(await tablesWith(), notFilled)).toEqual(unlisted(all, notFilled));

  // The zip is not compressed.
  const { body: download } = await person.get('/api/me/data');
  const written = 'name filter project section task label comment attachment reminder todo place upload message';
  const expected = [
    ...written.split(' ').map((word) => `private-${word}`),
    '#ABCDEF',
    push.origin,
    '"digestHour": 7',
    receiver.webhook.id,
  ];
  expect(expected.filter((text) => !download.includes(text))).toEqual([]);

  await realm.admin.delete(`/users/${user.id}`);
  const admin = withToken(remit.url, (await realm.signIn(await realm.createUser({ roles: ['admin'] }))).token);
  expect((await admin.delete(`/api/admin/people/${id}/data`)).status).toBe(204);
  const mentioning = (...texts) => tablesWith('row::text ilike any($1)', [texts.map((text) => `%${text}%`)]);
  expect(unlisted(await tablesWith(), { ...notFilled, ...keepIds })).toEqual(['people']);
  expect(await mentioning('private-', user.email)).toEqual([]);
  expect(unlisted(await mentioning(id), { ...notFilled, ...keepIds })).toEqual([]);
});
