import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { pino } from 'pino';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createDatabase, query } from '../../test/databases.ts';
import { isDatabaseOutage } from '../lib/database-errors.ts';
import { connectPostgres } from './postgres.ts';

let url;
let database;

beforeEach(async () => {
  url = await createDatabase();
  await query(
    url,
    `create table notes as select id::bigint, 'Note ' || id title, date '2027-03-01' + id due,
      timestamptz '2027-03-01 09:30:00.5+00' made, null::text remark from generate_series(1, 200) id`,
  );
  database = connectPostgres({ connectionString: url }, pino({ level: 'silent' }));
});
afterEach(() => database.close());

async function lookUp(id, executor = database.lookups) {
  const note = database.db.selectFrom('notes').selectAll().select(sql`pg_backend_pid()`.as('backend'));
  return (await executor.executeQuery(database.dialect.prepared(note.where('id', '=', id)))).rows[0];
}

test('a statement gives its rows with the same types at every run', async () => {
  for (const id of [1, 2, 3]) {
    expect(await lookUp(id)).toEqual({
      id,
      title: `Note ${id}`,
      due: `2027-03-0${id + 1}`,
      made: '2027-03-01T09:30:00.500Z',
      remark: null,
      backend: expect.any(Number),
    });
  }
});

test('lookups made at once share a connection, and each gets its own row, also beside one that fails', async () => {
  await lookUp(1);
  const ids = Array.from({ length: 200 }, (_, index) => (index === 100 ? 'not a number' : index + 1));
  const outcomes = await Promise.allSettled(ids.map((id) => lookUp(id)));
  expect(outcomes.map(({ value, reason }) => value?.title ?? reason.code)).toEqual(
    ids.map((id) => (id === 'not a number' ? '22P02' : `Note ${id}`)),
  );
  expect(new Set(outcomes.flatMap(({ value }) => value?.backend ?? [])).size).toBe(1);
});

test('a lookup in a transaction sees what that has written, and others see it once committed', async () => {
  await database.db.transaction().execute(async (transaction) => {
    await transaction.updateTable('notes').set({ title: 'Changed' }).where('id', '=', 1).execute();
    expect((await lookUp(1, transaction)).title).toBe('Changed');
    expect((await lookUp(1)).title).toBe('Note 1');
  });
  expect((await lookUp(1)).title).toBe('Changed');
});

test('lookups go on after their connection is lost', async () => {
  const { backend } = await lookUp(1);
  await query(url, 'select pg_terminate_backend($1, 5000)', [backend]);
  const row = await vi.waitFor(() => lookUp(2));
  expect(row.title).toBe('Note 2');
  expect(row.backend).not.toBe(backend);
});

function connectImpatiently() {
  const impatient = connectPostgres({ connectionString: url, query_timeout: 2000 }, pino({ level: 'silent' }));
  onTestFinished(impatient.close);
  return impatient.db;
}

const retitle = (db, title) => db.updateTable('notes').set({ title }).where('id', '=', 1).execute();

test('a statement that gets no answer is an outage, and the next one does not wait behind it', async () => {
  const db = connectImpatiently();
  await database.db.transaction().execute(async (holder) => {
    await retitle(holder, 'Held');
    await expect(retitle(db, 'Stuck')).rejects.toSatisfy(isDatabaseOutage);
    expect(await db.selectFrom('notes').select('title').where('id', '=', 2).execute()).toEqual([{ title: 'Note 2' }]);
  });
});

test('a lookup that gets no answer is an outage, and the next one has a new connection', async () => {
  await database.close();
  database = connectPostgres({ connectionString: `${url}?query_timeout=2000` }, pino({ level: 'silent' }));
  await database.db.transaction().execute(async (holder) => {
    await sql`lock table notes`.execute(holder);
    await expect(lookUp(1)).rejects.toSatisfy(isDatabaseOutage);
    // The socket reports that it has closed only at the end of this turn of the event loop.
    await sleep(10);
  });
  expect((await lookUp(2)).title).toBe('Note 2');
});

test('a replica that falls silent in a transaction loses its locks, and its write', async () => {
  const silent = connectImpatiently()
    .transaction()
    .execute(async (transaction) => {
      await retitle(transaction, 'Never committed');
      await retitle(database.db, 'From another replica');
    });
  await expect(silent).rejects.toSatisfy(isDatabaseOutage);
  expect((await lookUp(1)).title).toBe('From another replica');
});

test('a statement whose columns have changed is never read by their old names', async () => {
  await lookUp(1);
  await query(url, 'alter table notes drop column title');
  await expect(lookUp(1)).rejects.toThrow('cached plan must not change result type');
});

test('searches for rare words share one plan', async () => {
  const { db, dialect } = database;
  await sql`create table pages as
    select 'Page ' || id title, ('word' || id % 1000)::tsvector terms from generate_series(1, 30000) id`.execute(db);
  await dialect.indexTerms(db, 'pages', 'terms');
  await sql`analyze pages`.execute(db);
  const plans = await db.connection().execute(async (connection) => {
    for (let index = 0; index < 20; index++) {
      const found = dialect.findByTerms('pages', 'terms', dialect.prefixes([`rare${index}`], ['team']));
      await connection.executeQuery(dialect.prepared(db.selectFrom(found.as('found')).select('title')));
    }
    return sql`select generic_plans, custom_plans from pg_prepared_statements`.execute(connection);
  });
  // PostgreSQL plans the first five runs of any statement afresh.
  expect(plans.rows).toEqual([{ generic_plans: 15, custom_plans: 5 }]);
});

test('a new statement is still prepared after hundreds of others, and no connection keeps them all', async () => {
  const { db, dialect } = database;
  for (let index = 0; index < 450; index++)
    await db.executeQuery(dialect.prepared(db.selectNoFrom(sql.lit(index).as('n'))));
  const { rows } = await sql`select statement from pg_prepared_statements`.execute(db);
  expect(rows).toContainEqual({ statement: expect.stringContaining('select 449') });
  expect(rows.length).toBeLessThan(200);
});

test('a deferred statement that fails takes its transaction back, with its own error', async () => {
  const { db, dialect } = database;
  const failing = dialect.insertEach([['notes', { id: 'not a number' }]], { isDeferred: true });
  const transaction = db.transaction().execute(async (tx) => {
    await retitle(tx, 'Never committed');
    await tx.executeQuery(failing);
  });
  await expect(transaction).rejects.toMatchObject({ code: '22P02' });
  expect((await lookUp(1)).title).toBe('Note 1');
});
