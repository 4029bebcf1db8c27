import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { searchTerms } from '../../../core/src/tasks/search-terms.ts';
import { createDatabase } from '../../test/databases.ts';
import { taskServiceOn } from '../../test/task-service.ts';
import { migrate } from '../db/migrate.ts';
import { connectPostgres } from '../db/postgres.ts';
import { preparedMarker } from '../db/postgres-client.ts';

const caller = {
  person: { id: randomUUID(), timeZone: 'UTC' },
  rights: ['tasks:read', 'tasks:write'],
  spaces: ['personal', 'team', 'other'].map((id) => ({ id, position: 'admin' })),
  scheme: 'bearer',
};

let database;
let tasks;
let sent = [];
beforeAll(async () => {
  database = connectPostgres({ connectionString: await createDatabase() }, pino({ level: 'silent' }), ({ query }) =>
    sent.push(query.sql),
  );
  await migrate(database, 'tasks');
  tasks = taskServiceOn(database);
  await tasks.import(
    caller,
    Array.from({ length: 600 }, (_, index) => ({ uid: randomUUID(), title: `Common word${index}x` })),
    {},
  );
});
afterAll(() => database.close());

async function statementsOf(work) {
  sent = [];
  await work();
  return sent.map((text) => (text.endsWith(preparedMarker) ? 'prepared' : text.split(' ')[0]));
}

test.each([
  ['reading a task', () => tasks.get(caller, 1), ['prepared']],
  ['listing three spaces', () => tasks.list(caller, { status: ['Pending'], sort: 'due' }), ['prepared']],
  ["today's list", () => tasks.list(caller, { view: 'today' }), ['prepared']],
  ['searching for a rare word', () => tasks.list(caller, { q: 'word7x' }), ['prepared']],
  ['searching for a common word', () => tasks.list(caller, { q: 'common' }), ['prepared', 'select']],
  ['the summary', () => tasks.summary(caller), ['select']],
  ['creating a task', () => tasks.create(caller, [{ title: 'New' }]), ['begin', 'prepared', 'prepared', 'commit']],
  [
    'creating a task with a label',
    () => tasks.create(caller, [{ title: 'New', labels: ['home'] }]),
    ['begin', 'prepared', 'prepared', 'prepared', 'commit'],
  ],
])('%s takes no more statements than it needs', async (_, work, statements) => {
  expect(await statementsOf(work)).toEqual(statements);
});

test("the index of terms gives a search none of another space's matches", async () => {
  const { db, dialect } = database;
  const matchesIn = (spaceIds) =>
    db
      .selectFrom(dialect.findByTerms('tasks', 'terms', dialect.prefixes(['common'], spaceIds)).as('found'))
      .select('id')
      .execute();
  expect(await matchesIn(['team', 'other'])).toEqual([]);
  expect(await matchesIn(['team', 'personal'])).toHaveLength(600);
});

test('the most and the shortest terms that a task can have fit the index', async () => {
  const han = (index) => String.fromCodePoint(0x4e00 + index);
  const words = Array.from({ length: 130_000 }, (_, index) => han(index % 400) + han(Math.floor(index / 400)));
  const terms = database.dialect.terms(searchTerms([words.join(' ')]), 'team');
  const { rows } = await sql`select length(${terms}::tsvector)`.execute(database.db);
  expect(rows[0].length).toBeGreaterThan(80_000);
});

test('a search too long for so many spaces is refused with the way out, and the longest allowed one runs', async () => {
  const spaces = Array.from({ length: 300 }, (_, index) => ({ id: `team-${index}` }));
  const search = (words, spaceId) => {
    const q = Array.from({ length: words }, (_, index) => `word${index}`).join(' ');
    return tasks.list({ ...caller, spaces }, { q, spaceId });
  };
  await expect(search(17)).rejects.toMatchObject({
    kind: 'invalid',
    message: expect.stringMatching(/5,000.*one space/),
  });
  expect((await search(16)).tasks).toEqual([]);
  expect((await search(17, 'team-1')).tasks).toEqual([]);
});

test('a statement that is used again gets the new values, and keeps no rows', async () => {
  expect((await tasks.get(caller, 2)).title).toBe('Common word1x');
  await tasks.update(caller, [{ id: 2, title: 'Renamed' }]);
  expect((await tasks.get(caller, 2)).title).toBe('Renamed');
  const stranger = { ...caller, spaces: caller.spaces.map(({ id }) => ({ id: `not-${id}` })) };
  await expect(tasks.get(stranger, 2)).rejects.toThrow('not found');
});

test('a change that was journalled before a field existed can still be undone', async () => {
  const { result, changeId } = await tasks.create(caller, [{ title: 'Old' }]);
  await sql`update journal set task_after = (task_after::jsonb - 'remindBefore' - 'labels' - 'assigneeId')::text
    where batch_id = ${changeId}`.execute(database.db);
  await tasks.undo(caller, changeId);
  await expect(tasks.get(caller, result[0].id)).rejects.toThrow('not found');
});
