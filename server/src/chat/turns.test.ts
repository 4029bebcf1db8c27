import { EventSchema } from '@ag-ui/core/schemas';
import { pino } from 'pino';
import { describe, expect, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { apiClient } from '../../test/client.ts';
import { query } from '../../test/databases.ts';
import { startServer } from '../../test/remit.ts';
import { call, chunk, pause } from '../../test/scripted-model.ts';
import { freePort } from '../cli/local/ports.ts';
import { openStorage } from '../db/storage.ts';
import { ThreadStore } from './thread-store.ts';

const world = useScriptedRemit({ DAILY_TOKEN_BUDGET: '5000' });
const create = (title) => call('create_tasks', { tasks: [{ title }] });
const broken = { status: 400, body: { error: { message: 'Bad request' } } };
const sql = (text, values) => query(world.remit.environment.DATABASE_URL, text, values);
const send = (person, message, key) =>
  person.post('/api/Chat/send', { message, threadId: person.threadId }, key && { 'idempotency-key': key });

/** Another replica, on the same database. */
async function startReplica(person, variables) {
  const replica = await startServer({ ...world.remit.environment, PORT: String(await freePort()), ...variables });
  return { ...replica, client: apiClient(replica.url, person.credentials) };
}

describe('receipts', () => {
  test('come from the journal, return with the thread, and show an undo', async () => {
    const person = await world.person();
    const reply = await person.say('Add milk', create('Milk'), 'Added.');
    expect(reply).toMatchObject({
      message: 'Added.',
      changes: [{ kind: 'created', undone: false, task: { title: 'Milk' } }],
      suggestions: ['Undo that', expect.any(String), expect.any(String)],
      metadata: { functionCalls: [{ name: 'create_tasks', arguments: { tasks: [{ title: 'Milk' }] } }] },
    });
    expect((await person.history())[1].metadata.changes).toEqual(reply.changes);
    expect((await person.post(`/api/changes/${reply.changes[0].id}/undo`)).status).toBe(200);
    expect((await person.history())[1].metadata.changes[0].undone).toBe(true);
  });

  test('are empty when the model only claims to have acted', async () => {
    const person = await world.person();
    expect(await person.say('Add milk', 'Done! I added milk.')).toMatchObject({ changes: [] });
  });

  test('stand in for a model that acts and says nothing', async () => {
    const person = await world.person();
    expect((await person.say('Add it', create('[Milk](x)'), '')).message).toMatch(
      /^Created #\d+ “\\\[Milk\\\]\(x\)”\.$/,
    );
  });

  test('"undo that" reverses a whole turn, then the one before, and nothing of another thread', async () => {
    const person = await world.person();
    const [one, two] = [await person.add('One'), await person.add('Two')];
    const rename = ({ id }, title) => call('update_tasks', { tasks: [{ id, title }] });
    await person.say('Elsewhere', rename(one, 'One 1'));
    person.threadId = undefined;
    await person.say('First', rename(one, 'One 2'));
    await person.say('Second', rename(one, 'One 3'), rename(two, 'Two 3'));
    await person.say('Look', call('find_tasks'));
    await person.say('Undo that', call('undo_change'));
    expect(await person.titles()).toEqual(['One 2', 'Two']);
    await person.say('Undo that', call('undo_change'));
    expect((await person.say('Undo that', call('undo_change'))).results[0].error).toBe('NothingToUndo');
    expect(await person.titles()).toEqual(['One 1', 'Two']);
  });
});

describe('limits', () => {
  test('a model that loops is stopped after twelve calls', async () => {
    const person = await world.person();
    const reply = await person.say('Loop', ...Array(20).fill(call('get_summary')));
    expect(world.model.requests).toHaveLength(12);
    expect(reply).toMatchObject({ message: expect.stringContaining('12 steps'), metadata: { ending: 'limited' } });
  });

  test('a turn that takes too long fails, and names the limit', async () => {
    const replica = await startReplica(await world.person(), { TURN_TIMEOUT_SECONDS: '0.3' });
    world.model.script(pause());
    const { status, body } = await send(replica.client, 'Slow');
    await replica.stop();
    expect({ status, ...body }).toMatchObject({
      status: 502,
      error: 'ModelTimedOut',
      message: expect.stringContaining('0.3 seconds'),
    });
  });

  test("the daily budget ends a turn and refuses the next, is one person's, and shows to an admin", async () => {
    const [person, admin] = [await world.person({ name: 'Spender' }), await world.person({ roles: ['admin'] })];
    const { id } = await person.add('Doomed');
    const asked = await person.say('Delete it', call('delete_tasks', { ids: [id] }));
    const costly = [
      chunk({ tool_calls: [{ function: { name: 'get_summary' } }] }, 'tool_calls'),
      { choices: [], usage: { prompt_tokens: 4800, completion_tokens: 80 } },
    ];
    expect((await person.attempt('Spend', { chunks: costly })).body.error).toBe('TokenBudgetSpent');
    const refused = await person.attempt('More');
    expect(refused.status).toBe(429);
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect(world.model.requests).toEqual([]);
    expect((await person.decide(asked, true)).status).toBe(200);
    await admin.say('Hello');

    expect((await person.get('/api/admin/usage')).status).toBe(403);
    const { people, days } = (await admin.get('/api/admin/usage')).body;
    expect(people[0]).toMatchObject({ name: 'Spender', modelCalls: 3, inputTokens: 5000, outputTokens: 100 });
    expect(days.at(-1).inputTokens).toBeGreaterThan(5000);
  });

  test('turns that run side by side draw on one budget, and are charged what they really used', async () => {
    const person = await world.person({ roles: ['admin'] });
    const thinking = pause();
    world.model.script(...Array(8).fill(thinking));
    const statuses = [];
    const answers = Array.from({ length: 8 }, async () => statuses.push((await send(person, 'Hello')).status));
    await expect.poll(() => statuses.length + world.model.requests.length, { timeout: 10_000 }).toBe(8);
    // The prompt and the tools are taken for about half of this budget.
    const admitted = world.model.requests.length;
    expect(admitted).toBeOneOf([2, 3]);
    expect(statuses).toEqual(Array(8 - admitted).fill(429));
    thinking.release('Hi');
    await Promise.all(answers);
    const { people } = (await person.get('/api/admin/usage')).body;
    expect(people.find(({ id }) => id === person.me.id)).toMatchObject({ inputTokens: 100 * admitted });
  });

  test('messages are rate-limited', async () => {
    const replica = await startReplica(await world.person(), { RATE_LIMITS: 'on' });
    world.model.script();
    const answers = await Promise.all(Array.from({ length: 32 }, () => send(replica.client, 'Hello')));
    await replica.stop();
    expect(answers.filter(({ body }) => body.error === 'TooManyRequests')).toHaveLength(2);
  });
});

describe('a model that fails', () => {
  test('gives 502 and leaves nothing, so the message can be sent again', async () => {
    const person = await world.person();
    await person.say('Hello');
    world.model.script(broken, create('Milk'));
    expect(await send(person, 'Private words', 'key')).toMatchObject({ status: 502, body: { error: 'ModelFailed' } });
    expect(await person.history()).toHaveLength(2);
    expect((await send(person, 'Private words', 'key')).body.changes).toHaveLength(1);
    expect(JSON.stringify(world.remit.logs)).not.toMatch(/Private words|Milk|scripted-key/);
  });

  test('on a first message leaves a thread that is swept away after a day', async () => {
    const person = await world.person();
    await person.attempt('Old and failed', broken);
    await person.post('/api/Chat/threads');
    await person.say('Old and answered');
    await sql("update chat_threads set created_at = now() - interval '25 hours' where person_id = $1", [person.me.id]);
    person.threadId = undefined;
    await person.attempt('New and failed', broken);
    const threadCount = async () =>
      (await sql('select 1 from chat_threads where person_id = $1', [person.me.id])).length;
    expect(await threadCount()).toBe(4);

    const storage = await openStorage(world.remit.environment.DATABASE_URL, undefined, pino({ enabled: false }));
    await new ThreadStore(storage.main).removeUnused().finally(() => storage.close());
    expect(await threadCount()).toBe(3);
    expect((await person.get('/api/Chat/threads')).body.totalCount).toBe(2);
  });

  test('after a write leaves the turn on record, and a resend does not write again', async () => {
    const person = await world.person();
    world.model.script(create('Milk'), broken, create('Milk'));
    const failed = await send(person, 'Add milk', 'key');
    expect(failed.status).toBe(502);
    const [, reply] = await person.history(failed.body.details.threadId);
    expect(reply).toMatchObject({
      content: expect.stringContaining('Milk'),
      metadata: { ending: 'failed', changes: [{}] },
    });
    expect((await send(person, 'Add milk', 'key')).body.messageId).toBe(reply.id);
    expect(await person.titles()).toEqual(['Milk']);
  });
});

describe('an Idempotency-Key', () => {
  test('makes one turn of several sends at once, is per person, and fits one message only', async () => {
    const [person, other] = [await world.person(), await world.person()];
    world.model.script(create('Milk'), 'Added.', create('Milk'));
    const answers = await Promise.all([1, 2, 3].map(() => send(person, 'Add milk', 'key')));
    expect(answers.map(({ body }) => body)).toEqual(Array(3).fill(answers[0].body));
    expect((await person.get('/api/Chat/threads')).body.totalCount).toBe(1);
    expect((await send(person, 'Add eggs', 'key')).status).toBe(409);
    await send(other, 'Add milk', 'key');
    expect([await person.titles(), await other.titles()]).toEqual([['Milk'], ['Milk']]);

    const stream = await person.stream('/api/Chat/stream', { message: 'Add milk' }, { 'idempotency-key': 'key' });
    await stream.ended;
    expect(stream.events.at(-1).result).toEqual(answers[0].body);
  });
});

test('two messages at once take turns, across replicas, and wait on no database connection', async () => {
  const person = await world.person();
  const { threadId } = await person.say('Hello', 'Hi');
  const replica = await startReplica(person);
  const thinking = pause();
  world.model.script(call('get_summary'), thinking, 'Second answer');
  const first = send(person, 'First');
  await thinking.reached;
  const second = send({ ...replica.client, threadId }, 'Second');
  const held = `select 1 from pg_stat_activity where datname = current_database() and xact_start is not null and pid <> pg_backend_pid()`;
  await expect.poll(() => sql(held), { timeout: 10_000 }).toEqual([]);
  expect((await person.history()).map(({ content }) => content)).toEqual(['Hello', 'Hi', 'First']);
  thinking.release('First answer');
  await Promise.all([first, second]);
  await replica.stop();
  const expected = ['Hello', 'Hi', 'First', 'First answer', 'Second', 'Second answer'];
  expect((await person.history()).map(({ content }) => content)).toEqual(expected);
  expect(world.model.requests.at(-1).body.messages.at(-2).content).toBe('First answer');
});

describe('the stream', () => {
  async function stream(person, ...steps) {
    world.model.script(...steps);
    return person.stream('/api/Chat/stream', { message: 'Go' }, { 'idempotency-key': 'key' });
  }
  const typesOf = (events) =>
    events.map((event) => EventSchema.parse(event).type).filter((type, n, all) => type !== all[n - 1]);

  test('tells the turn as AG-UI events, and ends with the reply', async () => {
    const person = await world.person();
    const { events, ended } = await stream(person, create('Milk'), 'I added the milk.');
    await ended;
    expect(typesOf(events)).toEqual([
      'RUN_STARTED',
      ...['START', 'ARGS', 'END', 'RESULT'].map((part) => `TOOL_CALL_${part}`),
      ...['START', 'CONTENT', 'END'].map((part) => `TEXT_MESSAGE_${part}`),
      'RUN_FINISHED',
    ]);
    const deltas = events.filter(({ type }) => type === 'TEXT_MESSAGE_CONTENT').map(({ delta }) => delta);
    expect(deltas).toEqual(['I ', 'added ', 'the ', 'milk.']);
    expect(events.at(-1).result).toMatchObject({
      threadId: events[0].threadId,
      message: deltas.join(''),
      changes: [{}],
    });
  });

  test('ends with RUN_ERROR when the model fails, and its thread stays usable', async () => {
    const person = await world.person();
    const { events, ended } = await stream(person, { chunks: [chunk({ content: 'Hm' })], end: 'close' });
    await ended;
    expect(typesOf(events).slice(-2)).toEqual(['TEXT_MESSAGE_END', 'RUN_ERROR']);
    expect(events.at(-1)).toMatchObject({ code: 'ModelFailed', metadata: { status: 502, stored: false } });
    person.threadId = events[0].threadId;
    await person.say('Again');
    expect((await person.get('/api/Chat/threads')).body.threads).toMatchObject([{ title: 'Again', messageCount: 2 }]);
  });

  test('when stopped keeps what was said and done, and the thread goes on', async () => {
    const person = await world.person();
    const { events, close } = await stream(person, create('Milk'), {
      chunks: [chunk({ content: 'So far' })],
      end: 'hang',
    });
    await expect.poll(() => events.at(-1)?.delta, { timeout: 10_000 }).toBe('So far');
    close();
    person.threadId = events[0].threadId;
    await person.say('Next');
    expect((await person.history())[1]).toMatchObject({
      content: expect.stringMatching(/^So far\n\nStopped\. This was done first: Created #\d+ “Milk”\.$/),
      metadata: { ending: 'stopped', changes: [{ kind: 'created' }] },
    });
  });

  test('when stopped before any change runs afresh on a resend', async () => {
    const person = await world.person();
    const thinking = pause();
    const { close } = await stream(person, thinking, create('Milk'));
    await thinking.reached;
    close();
    expect((await send(person, 'Go', 'key')).body.changes).toHaveLength(1);
    expect((await person.get('/api/Chat/threads')).body.totalCount).toBe(1);
  });
});

/** Ends the leases of the person's turns, as a crash would, and returns their newest thread's preview. */
async function lapseAndLook(person) {
  await sql("update chat_turns set lease_until = 'epoch' where person_id = $1", [person.me.id]);
  return (await person.get('/api/Chat/threads')).body.threads[0].preview;
}

test('a turn whose lease has run out is repaired from the journal, and can write no more', async () => {
  const person = await world.person();
  const thinking = pause();
  world.model.script(create('Milk'), thinking);
  const lost = send(person, 'Add two', 'key');
  await thinking.reached;
  await expect
    .poll(() => lapseAndLook(person), { timeout: 10_000 })
    .toMatch(/^I was interrupted\. This was done first: Created #\d+ “Milk”/);
  thinking.release(create('Eggs'));
  expect((await lost).body.error).toBe('ThreadLost');

  const resent = (await send(person, 'Add two', 'key')).body;
  expect(resent).toMatchObject({ changes: [{ kind: 'created' }], metadata: { ending: 'interrupted' } });
  person.threadId = resent.threadId;
  await person.say('Next');
  expect(await person.titles()).toEqual(['Milk']);
});

test('a repair by a credential that cannot see the journal does not claim that nothing changed', async () => {
  const person = await world.person();
  const chatOnly = await world.person({ sub: person.sub, scope: 'openid chat' });
  const thinking = pause();
  const lost = person.attempt('Add milk', create('Milk'), thinking);
  await thinking.reached;
  await expect.poll(() => lapseAndLook(chatOnly), { timeout: 10_000 }).toBe('I was interrupted.');
  thinking.release('Added.');
  await lost;
});

test('a server that is stopping lets a running turn finish', async () => {
  const person = await world.person();
  const replica = await startReplica(person);
  const thinking = pause();
  world.model.script(thinking);
  const answer = send(replica.client, 'Add milk');
  await thinking.reached;
  const stopped = replica.stop();
  thinking.release(create('Milk'));
  expect((await answer).body.changes).toHaveLength(1);
  await stopped;
});

test('a turn ends, and writes no more, once its key is revoked', async () => {
  const person = await world.person();
  const { id, key } = (await person.post('/api/keys', { name: 'Chat', scopes: ['chat', 'tasks:read', 'tasks:write'] }))
    .body;
  const thinking = pause();
  world.model.script(thinking);
  const client = apiClient(world.remit.url, { authorization: `Bearer ${key}` });
  const { events, ended } = await client.stream('/api/Chat/stream', { message: 'Add milk' });
  await thinking.reached;
  await person.delete(`/api/keys/${id}`);
  await ended;
  thinking.release(create('Milk'));
  expect(events.at(-1)).toMatchObject({ type: 'RUN_ERROR', metadata: { status: 401 } });
  expect(await person.titles()).toEqual([]);
});

test('a turn whose thread is deleted writes no more', async () => {
  const person = await world.person();
  await person.say('Hello');
  const thinking = pause();
  const answer = person.attempt('Add milk', thinking);
  await thinking.reached;
  await person.delete(`/api/Chat/threads/${person.threadId}`);
  thinking.release(create('Milk'));
  expect(await answer).toMatchObject({ status: 409, body: { error: 'ThreadLost' } });
  expect(await person.titles()).toEqual([]);
});
