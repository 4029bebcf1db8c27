import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createDatabase, query } from '../../../test/databases.ts';
import { createSqlServerDatabase, sqlServerUrl } from '../../../test/stores.ts';
import { parseDatabaseAddress } from '../../config/database-address.ts';
import { connectSqlServer } from '../../db/sqlserver.ts';
import { freePort } from '../local/ports.ts';
import { checkDatabase } from './database.ts';

/** Like a pooler in transaction mode, it passes nothing on to a client that is between transactions. */
async function behindPooler(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const pooler = createServer((client) => {
    const server = connect(target);
    let isIdle = false;
    client.on('data', () => {
      isIdle = false;
    });
    server.on('data', (bytes) => {
      if (!isIdle) client.write(bytes);
      isIdle ||= bytes.includes('Z\0\0\0\x05I');
    });
    client.on('error', () => {}).pipe(server);
    server.on('error', () => {}).on('close', () => client.destroy());
  });
  await once(pooler.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void pooler.close());
  url.port = pooler.address().port;
  return url.href;
}

test('a notification must arrive in the main database, and need not in that of tasks', async () => {
  const url = await createDatabase();
  expect(await checkDatabase('DATABASE_URL', url)).toContain('delivers notifications');
  const pooled = await behindPooler(url);
  await expect(checkDatabase('DATABASE_URL', pooled, 100)).rejects.toThrow(/none arrived.*pooler in session mode/);
  expect(await checkDatabase('TASKS_DATABASE_URL', pooled)).toMatch(/^PostgreSQL \d+ answers$/);
});

test('a PostgreSQL user who may create schemas but no tables is told to own the database', async () => {
  const url = new URL(await createDatabase());
  const name = url.pathname.slice(1);
  await query(
    url.href,
    `create role ${name} login password '${url.password}'; grant create on database ${name} to ${name}`,
  );
  url.username = name;
  await expect(checkDatabase('DATABASE_URL', url.href)).rejects.toThrow("Make it the database's owner");
});

test.each(['postgres', 'sqlserver'])('a %s that does not answer is named, with the reason', async (scheme) => {
  const url = `${scheme}://remit:hidden@127.0.0.1:${await freePort()}/remit`;
  await expect(checkDatabase('TASKS_DATABASE_URL', url)).rejects.toThrow(/127\.0\.0\.1.*Check TASKS_DATABASE_URL/);
});

describe.skipIf(!sqlServerUrl)('on SQL Server', () => {
  async function openDatabase() {
    const { url, drop } = await createSqlServerDatabase();
    const { db } = await connectSqlServer(parseDatabaseAddress(url).config);
    onTestFinished(() => db.destroy().then(drop));
    return { url, db };
  }

  test('a database that is fit passes, and is left empty', async () => {
    const { url, db } = await openDatabase();
    expect(await checkDatabase('TASKS_DATABASE_URL', url)).toContain('snapshot reads and the rights');
    expect((await sql`select name from sys.tables`.execute(db)).rows).toEqual([]);
  });

  test('a user without rights is told which roles to join', async () => {
    const { url, db } = await openDatabase();
    const limited = Object.assign(new URL(url), {
      username: `u${randomUUID().slice(0, 8)}`,
      password: `P-${randomUUID()}`,
    });
    const user = sql.id(limited.username);
    await sql`create login ${user} with password = ${sql.lit(limited.password)}`.execute(db);
    await sql`create user ${user} for login ${user}`.execute(db);
    onTestFinished(() => vi.waitFor(() => sql`drop login ${user}`.execute(db), { timeout: 30_000 }));
    await expect(checkDatabase('TASKS_DATABASE_URL', limited.href)).rejects.toThrow(
      /lacks a right.*db_ddladmin, db_datareader and db_datawriter/,
    );
  });
});
