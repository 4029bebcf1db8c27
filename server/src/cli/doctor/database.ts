import { once } from 'node:events';
import { type Kysely, sql } from 'kysely';
import type pg from 'pg';
import { parseDatabaseAddress } from '../../config/database-address.ts';
import { connectSqlServer } from '../../db/sqlserver.ts';
import { tlsAdvice } from '../../db/tls-advice.ts';
import { errorsIn, isDatabaseOutage } from '../../lib/database-errors.ts';
import { SetupError } from '../local/host.ts';
import { withClient } from '../local/postgres.ts';

const oldestPostgres = 15;

const postgresFacts = `select current_setting('server_version_num')::int / 10000 as major,
  current_setting('server_encoding') as encoding,
  has_database_privilege(current_database(), 'create') and has_schema_privilege(current_schema(), 'create') as may_create`;

const sqlServerFacts = sql<{
  name: string;
  userName: string;
  hasSnapshots: boolean;
}>`select name, user_name() as [userName],
  is_read_committed_snapshot_on as [hasSnapshots] from sys.databases where name = db_name()`;

/** One statement for each right that Remit uses. */
const sqlServerProbe = [
  'create table remit_doctor (id int primary key, parent_id int references remit_doctor (id))',
  'create index remit_doctor_parent on remit_doctor (parent_id)',
  'insert into remit_doctor (id) values (1)',
  'update remit_doctor set parent_id = null',
  'select id from remit_doctor',
  'delete from remit_doctor',
];

function messagesOf(thrown: unknown): string {
  return errorsIn(thrown)
    .map((error) => error.message)
    .join(' ');
}

async function checkPostgres(client: pg.Client, variable: string): Promise<string> {
  const [facts] = (await client.query(postgresFacts)).rows;
  if (facts.major < oldestPostgres)
    throw new SetupError(`PostgreSQL ${facts.major} is too old. Remit needs ${oldestPostgres} or newer.`);
  if (facts.encoding !== 'UTF8')
    throw new SetupError(`The database's encoding is ${facts.encoding}. Create one with UTF8.`);
  if (!facts.may_create)
    throw new SetupError(`The user in ${variable} may not create tables. Make it the database's owner.`);
  return `PostgreSQL ${facts.major} answers`;
}

/** Sends from a second connection, since a pooler does pass a notification back to its sender. */
async function checkNotify(listener: pg.Client, config: pg.ClientConfig, timeoutMs: number): Promise<void> {
  await withClient(config, async (sender) => {
    try {
      await listener.query('listen remit_doctor');
      const arrival = once(listener, 'notification', { signal: AbortSignal.timeout(timeoutMs) });
      await Promise.all([arrival, sender.query('notify remit_doctor')]);
    } catch (error) {
      const reason = (error as Error).name === 'AbortError' ? 'none arrived' : messagesOf(error);
      throw new SetupError(
        `LISTEN and NOTIFY do not work (${reason}). Point DATABASE_URL at the primary server itself, or at a pooler in session mode.`,
      );
    }
  });
}

async function checkSqlServer(db: Kysely<unknown>): Promise<string> {
  const [facts] = (await sqlServerFacts.execute(db)).rows;
  if (!facts) throw new Error('it is not listed in sys.databases');
  const problems: string[] = [];
  if (!facts.hasSnapshots) {
    problems.push(
      `Snapshot reads are off, so readers wait for writers. Run: ALTER DATABASE [${facts.name}] SET READ_COMMITTED_SNAPSHOT ON WITH ROLLBACK IMMEDIATE.`,
    );
  }
  const rollBack = new Error('The probe leaves nothing behind');
  try {
    await db.transaction().execute(async (transaction) => {
      for (const statement of sqlServerProbe) await sql.raw(statement).execute(transaction);
      throw rollBack;
    });
  } catch (error) {
    if (isDatabaseOutage(error)) throw error;
    if (error !== rollBack) {
      problems.push(
        `The user ${facts.userName} lacks a right in ${facts.name} (${messagesOf(error)}). Add it to the roles db_ddladmin, db_datareader and db_datawriter.`,
      );
    }
  }
  if (problems.length > 0) throw new SetupError(problems.join(' '));
  return 'SQL Server answers, with snapshot reads and the rights that Remit needs';
}

export async function checkDatabase(variable: string, url: string, notifyTimeoutMs = 5000): Promise<string> {
  const address = parseDatabaseAddress(url);
  const isMain = variable === 'DATABASE_URL';
  try {
    if (address.kind === 'sqlserver') {
      if (isMain) throw new SetupError('DATABASE_URL must name a PostgreSQL. SQL Server holds tasks only.');
      await using db = (await connectSqlServer(address.config)).db;
      return await checkSqlServer(db);
    }
    return await withClient(address.config, async (client) => {
      const detail = await checkPostgres(client, variable);
      if (!isMain) return detail;
      await checkNotify(client, address.config, notifyTimeoutMs);
      return `${detail}, and delivers notifications`;
    });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      tlsAdvice(error, variable, address.kind) ??
        `The database cannot be used (${messagesOf(error)}). Check ${variable}.`,
    );
  }
}
