import { pino } from 'pino';
import { expect, test } from 'vitest';
import { createDatabase, query } from '../../test/databases.ts';
import { openStorage } from './storage.ts';

const log = pino({ level: 'silent' });

test('replicas that start together migrate an empty database once', async () => {
  const url = await createDatabase();
  const replicas = await Promise.all([1, 2, 3].map(() => openStorage(url, undefined, log)));
  await Promise.all(replicas.map((storage) => storage.close()));
  expect(await query(url, `select count(*)::int from tasks_migrations where name = '001-tasks'`)).toEqual([
    { count: 1 },
  ]);
});

test.each(['main', 'tasks'])('a %s database that is newer than the code is refused', async (schema) => {
  const url = await createDatabase();
  await (await openStorage(url, undefined, log)).close();
  await query(url, `insert into ${schema}_migrations values ('999-future', '2999-01-01T00:00:00.000Z')`);
  await expect(openStorage(url, undefined, log)).rejects.toThrow(/written by a newer Remit/);
});
