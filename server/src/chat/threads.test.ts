import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { MessagePage, Reply, ThreadPage } from '../../../core/src/api/schemas/chat.ts';
import { useScriptedRemit } from '../../test/chat.ts';

const world = useScriptedRemit();

async function startThreads(person, messages) {
  const ids = [];
  for (const message of messages) {
    person.threadId = undefined;
    ids.push((await person.say(message, `About ${message}`)).threadId);
  }
  return ids;
}

const titles = async (person, query = '') =>
  (await person.get(`/api/Chat/threads?${query}`)).body.threads.map(({ title }) => title);

test('a thread has the start of its first message and of its last reply, in whole characters', async () => {
  const person = await world.person();
  const first = Reply.parse(await person.say(`${'a'.repeat(49)}🇳🇿 and more`, 'First'));
  await person.say('Again', `${'b'.repeat(99)}😀 and more`);
  const { threads } = ThreadPage.parse((await person.get('/api/chat/THREADS')).body);
  expect(threads).toMatchObject([
    { id: first.threadId, title: 'a'.repeat(49), preview: `${'b'.repeat(99)}😀`, messageCount: 4, isActive: true },
  ]);
  expect((await person.history())[1]).toMatchObject({
    id: first.messageId,
    createdAt: first.createdAt,
    content: 'First',
  });
});

test('an empty thread can be started, listed and written to', async () => {
  const person = await world.person();
  person.threadId = (await person.post('/api/Chat/threads')).body.threadId;
  expect(await titles(person)).toEqual(['New conversation']);
  expect(await person.history()).toEqual([]);
  await person.say('Hello');
  expect(await titles(person)).toEqual(['Hello']);
});

test('threads are sorted, paged, searched, renamed, archived and deleted', async () => {
  const person = await world.person();
  const [one, two, three] = await startThreads(person, ['One', 'Two', '100% three']);
  person.threadId = one;
  await person.say('Deep inside');
  expect(await titles(person)).toEqual(['One', '100% three', 'Two']);
  expect(await titles(person, 'sortBy=createdat&sortOrder=ASC&pageSize=2&page=2')).toEqual(['100% three']);
  expect((await person.get('/api/Chat/threads?pageSize=2')).body).toMatchObject({ totalCount: 3, hasMore: true });
  expect(await titles(person, 'q=INSIDE')).toEqual(['One']);
  expect(await titles(person, 'q=%25')).toEqual(['100% three']);

  await person.patch(`/api/Chat/threads/${two}`, { title: 'Renamed' });
  await person.patch(`/api/Chat/threads/${two}`, { isActive: false });
  expect((await person.patch(`/api/Chat/threads/${two}`, {})).body).toMatchObject({
    title: 'Renamed',
    isActive: false,
  });
  expect(await titles(person, 'isActive=false&q=rename')).toEqual(['Renamed']);
  expect((await person.delete(`/api/Chat/threads/${three}`)).status).toBe(204);
  expect(await titles(person, 'isActive=true')).toEqual(['One']);
});

test('pages of any size add up to the history, from either end', async () => {
  const person = await world.person();
  for (const n of [1, 2, 3, 4]) await person.say(`Q${n}`, `A${n}`);
  const expected = ['Q1', 'A1', 'Q2', 'A2', 'Q3', 'A3', 'Q4', 'A4'];
  for (const sortOrder of ['asc', 'desc']) {
    for (const pageSize of [1, 3, 4, 50]) {
      const contents = [];
      for (let page = 1; page <= Math.ceil(8 / pageSize) + 1; page++) {
        const query = new URLSearchParams({ page, pageSize, sortOrder });
        const body = MessagePage.parse(
          (await person.get(`/api/Chat/threads/${person.threadId}/messages?${query}`)).body,
        );
        expect(body).toMatchObject({ totalCount: 8, hasMore: page * pageSize < 8 });
        contents.push(...body.messages.map(({ content }) => content));
      }
      expect(contents).toEqual(sortOrder === 'asc' ? expected : expected.toReversed());
    }
  }
});

test("another person's thread is one that does not exist, for an admin too", async () => {
  const [owner, admin] = [await world.person(), await world.person({ roles: ['admin', 'support'] })];
  await owner.say('Private');
  for (const id of [owner.threadId, randomUUID()]) {
    const path = `/api/Chat/threads/${id}`;
    const answers = await Promise.all([
      admin.get(path),
      admin.get(`${path}/messages`),
      admin.patch(path, { title: 'Mine' }),
      admin.delete(path),
      admin.post('/api/Chat/send', { message: 'Hello', threadId: id }),
      admin.post('/api/Chat/stream', { message: 'Hello', threadId: id }),
    ]);
    expect(answers.map(({ body }) => body.error)).toEqual(Array(6).fill('ThreadNotFound'));
  }
  expect(await titles(admin, 'q=Private')).toEqual([]);
  expect(await owner.history()).toHaveLength(2);
});

test.each([
  [{}, 'message'],
  [{ message: ' \n' }, 'must not be empty'],
  [{ message: 'x'.repeat(8001) }, '8,000'],
  [{ message: 'a\0' }, 'NUL'],
  [{ message: 'a\ud83d' }, 'surrogate'],
  [{ message: 'Hello', threadId: 'nope' }, 'threadId'],
  ['{"message": ', 'not valid JSON'],
])('bad message %# is refused with its cause, and not stored', async (body, cause) => {
  const person = await world.person();
  expect(await person.post('/api/Chat/send', body)).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining(cause) },
  });
  expect(await titles(person)).toEqual([]);
});

test.each(['page=0', 'pageSize=201', 'sortBy=Title', 'isActive=maybe'])('%s is refused', async (query) => {
  const person = await world.person();
  expect((await person.get(`/api/Chat/threads?${query}`)).status).toBe(400);
});
