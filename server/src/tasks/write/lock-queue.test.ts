import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createDatabase } from '../../../test/databases.ts';
import { taskServiceOn } from '../../../test/task-service.ts';
import { migrate } from '../../db/migrate.ts';
import { connectPostgres } from '../../db/postgres.ts';

const caller = {
  person: { id: randomUUID(), timeZone: 'UTC' },
  rights: ['tasks:read', 'tasks:write'],
  spaces: ['busy', 'calm'].map((id) => ({ id, position: 'admin' })),
  scheme: 'bearer',
};

let database;
let tasks;
beforeAll(async () => {
  database = connectPostgres({ connectionString: await createDatabase() }, pino({ level: 'silent' }));
  await migrate(database, 'tasks');
  tasks = taskServiceOn(database);
});
afterAll(() => database.close());

const addTo = async (spaceId) => (await tasks.create(caller, [{ title: 'New', spaceId }])).result[0];
const versionOf = async ({ id }) => (await tasks.get(caller, id)).version;

function retitle(...targets) {
  const edits = targets.map(({ id }) => ({ id, title: randomUUID() }));
  return tasks.update(caller, edits);
}

test('edits that wait for one space leave connections for the others, and are each made once', async () => {
  const [busy, calm] = [await addTo('busy'), await addTo('calm')];
  const waiting = await database.db.transaction().execute(async (longWrite) => {
    await database.dialect.lock(longWrite, 'space:busy');
    const edits = Array.from({ length: 40 }, () => retitle(busy));
    await retitle(calm);
    expect([await versionOf(busy), await versionOf(calm)]).toEqual([1, 2]);
    return edits;
  });
  await Promise.all(waiting);
  expect(await versionOf(busy)).toBe(41);
});

test('edits that need two crowded spaces get through, among those that need one', async () => {
  const [one, other] = [await addTo('busy'), await addTo('calm')];
  const mix = [[one], [other], [one, other], [other, one]];
  await Promise.all(Array.from({ length: 80 }, (_, index) => retitle(...mix[index % mix.length])));
  expect([await versionOf(one), await versionOf(other)]).toEqual([61, 61]);
});
