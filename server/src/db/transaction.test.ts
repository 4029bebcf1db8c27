import { sql } from 'kysely';
import { pino } from 'pino';
import { RequestError } from 'tedious';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { createDatabase } from '../../test/databases.ts';
import { createSqlServerDatabase, sqlServerUrl } from '../../test/stores.ts';
import { parseDatabaseAddress } from '../config/database-address.ts';
import { statuses } from '../http/errors.ts';
import { toAppError } from '../lib/errors.ts';
import { migrate } from './migrate.ts';
import { connectPostgres } from './postgres.ts';
import { connectSqlServer } from './sqlserver.ts';
import { runTransaction } from './transaction.ts';

const sqlServerError = (number) => Object.assign(new RequestError(`Error ${number}`, 'EREQUEST'), { number });

async function openPostgres() {
  return connectPostgres({ connectionString: await createDatabase() }, pino({ level: 'silent' }));
}

async function openSqlServer() {
  const { url, drop } = await createSqlServerDatabase();
  const database = await connectSqlServer(parseDatabaseAddress(url).config);
  return { ...database, close: () => database.close().then(drop) };
}

/** Gives the tests a database with two counters at zero. */
function useCounters(open) {
  const counters = {
    add: (db, id) => sql`update counters set total = total + 1 where id = ${id}`.execute(db),
    totals: async () =>
      (await sql`select total from counters order by id`.execute(counters.db)).rows.map((row) => row.total),
  };
  beforeAll(async () => {
    Object.assign(counters, await open());
    await sql`create table counters (id int primary key, total int)`.execute(counters.db);
    await sql`insert into counters values (1, 0), (2, 0)`.execute(counters.db);
  });
  beforeEach(() => sql`update counters set total = 0`.execute(counters.db));
  afterAll(() => counters.close());
  return counters;
}

/** Runs two transactions that take 1 and 2 in opposite orders, each waiting until the other has its first. */
function deadlock({ db }, take, delaysMs) {
  const taken = { 1: Promise.withResolvers(), 2: Promise.withResolvers() };
  const run = (first, second) =>
    runTransaction(
      db,
      async (transaction) => {
        await take(transaction, first);
        taken[first].resolve();
        await taken[second].promise;
        await take(transaction, second);
      },
      delaysMs,
    );
  return Promise.allSettled([run(1, 2), run(2, 1)]);
}

describe('on PostgreSQL', () => {
  const counters = useCounters(openPostgres);

  test("a deadlock's victim runs again, and each write counts once", async () => {
    await deadlock(counters, async (transaction, id) => {
      await sql`set local deadlock_timeout = 10`.execute(transaction);
      await counters.add(transaction, id);
    });
    expect(await counters.totals()).toEqual([2, 2]);
  });

  test.each([
    ['a deadlock', sqlServerError(1205), 3, 503],
    ['a failover', sqlServerError(40197), 3, 503],
    ["throttling in Kysely's array", [sqlServerError(10928), sqlServerError(3621)], 3, 503],
    ["throttling in tedious's AggregateError", new AggregateError([sqlServerError(40501)]), 3, 503],
    ['a duplicate key', [sqlServerError(2627), sqlServerError(3621)], 1, 500],
  ])("SQL Server's error for %s, if it lasts", async (_, error, expectedAttempts, status) => {
    let attempts = 0;
    async function work(transaction) {
      attempts++;
      await counters.add(transaction, 1);
      throw error;
    }
    await expect(runTransaction(counters.db, work, [0, 0])).rejects.toBe(error);
    expect([attempts, statuses[toAppError(error).kind]]).toEqual([expectedAttempts, status]);
    expect(await counters.totals()).toEqual([0, 0]);
  });

  test('a commit that fails is never repeated, even for a transient error', async () => {
    await sql`create table commits (id int);
      create function refuse() returns trigger language plpgsql as $$ begin raise deadlock_detected; end $$;
      create constraint trigger at_commit after insert on commits initially deferred
        for each row execute function refuse()`.execute(counters.db);
    let attempts = 0;
    const error = await runTransaction(counters.db, (transaction) =>
      sql`insert into commits values (${++attempts})`.execute(transaction),
    ).catch((error) => error);
    expect([attempts, error.code, statuses[toAppError(error).kind]]).toEqual([1, '40P01', 503]);
  });
});

describe.skipIf(!sqlServerUrl)('on SQL Server', () => {
  const counters = useCounters(openSqlServer);

  test("a deadlock's victim runs again, and each write counts once", async () => {
    await deadlock(counters, counters.add);
    expect(await counters.totals()).toEqual([2, 2]);
  });

  test("a deadlock's own error is reported, and not that of the rollback", async () => {
    const outcomes = await deadlock(counters, counters.add, []);
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([{ number: 1205 }]);
    expect(await counters.totals()).toEqual([1, 1]);
  });

  test('a deadlock between named locks is retried too', async () => {
    const outcomes = await deadlock(counters, (transaction, id) => counters.dialect.lock(transaction, `lock:${id}`));
    expect(outcomes).toEqual([{ status: 'fulfilled' }, { status: 'fulfilled' }]);
  });

  test('replicas that start together migrate once', async () => {
    await Promise.all([1, 2, 3].map(() => migrate(counters, 'tasks')));
    const { rows } = await sql`select name from tasks_migrations where name = '001-tasks'`.execute(counters.db);
    expect(rows).toHaveLength(1);
  });
});
