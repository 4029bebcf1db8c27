import {
  type InsertQueryBuilder,
  Kysely,
  type KyselyPlugin,
  MssqlAdapter,
  MssqlDialect,
  MssqlDriver,
  type SqlBool,
  sql,
} from 'kysely';
import type { ConnectionConfiguration } from 'tedious';
import { errorsIn, isConnectionLost, lockConflictNumber } from '../lib/database-errors.ts';
import type { Database, Dialect, QueryListener } from './dialect.ts';

export const sqlServer: Dialect = {
  types: {
    code: (length) => sql.raw(`nvarchar(${length}) collate Latin1_General_BIN2`),
    // SQL Server counts UTF-16 units, and a code point may take two.
    text: (length) => sql.raw(`nvarchar(${2 * length})`),
    longText: sql`nvarchar(max)`,
    instant: sql`datetime2(3)`,
    bytes: sql`varbinary(max)`,
    terms: sql`nvarchar(max) collate Latin1_General_BIN2`,
  },
  maxParameters: 2000,
  generatedKey: (column) => column.identity().primaryKey(),
  // Full-text search is an optional install that lags behind writes, so a search reads the caller's rows instead.
  async indexTerms() {},

  // SQL Server keeps the plan of every query that has parameters.
  prepared: (query) => query.compile(),
  first: (query, count) => query.top(count),
  returning: (insert, columns) =>
    (insert as InsertQueryBuilder<never, never, unknown>).output(
      columns.map((column) => `inserted.${column}`) as never[],
    ) as typeof insert,
  after(columns, position, direction) {
    const beyond = sql.raw(direction === 'asc' ? '>' : '<');
    const [column = '', ...laterColumns] = columns;
    const [value, ...laterValues] = position;
    if (laterColumns.length === 0) return sql<SqlBool>`${sql.ref(column)} ${beyond} ${value}`;
    const tieBreak = sqlServer.after(laterColumns, laterValues, direction);
    return sql`(${sql.ref(column)} ${beyond}= ${value} and (${sql.ref(column)} ${beyond} ${value} or ${tieBreak}))`;
  },
  terms: (terms) => terms.map((term) => ` ${term}`).join(''),
  prefixes: (terms) => terms.map((term) => [term].flat().join(' ')),
  hasTermsStarting(column, prefixes) {
    const tests = prefixes.map((alternatives) => {
      const found = alternatives.split(' ').map((term) => sql`charindex(${` ${term}`}, ${sql.ref(column)}) > 0`);
      return sql`(${sql.join(found, sql` or `)})`;
    });
    return sql`(${sql.join(tests, sql` and `)})`;
  },
  async lock(transaction, name) {
    await sql`declare @result int;
      exec @result = sp_getapplock @Resource = ${name}, @LockMode = 'Exclusive', @LockOwner = 'Transaction';
      if @result in (-1, -3) throw ${sql.lit(lockConflictNumber)}, 'A lock met a deadlock or a timeout', 1;
      if @result < 0 throw 51000, 'A lock could not be taken', 1`.execute(transaction);
  },
};

const noTransactionToRollBack = 3903;

class Driver extends MssqlDriver {
  /** A deadlock or a lost connection has already ended the transaction. Failing here would hide that error. */
  override async rollbackTransaction(...args: Parameters<MssqlDriver['rollbackTransaction']>): Promise<void> {
    try {
      await super.rollbackTransaction(...args);
    } catch (thrown) {
      const hasEnded = errorsIn(thrown).some(
        (error) => error.number === noTransactionToRollBack || isConnectionLost(error),
      );
      if (!hasEnded) throw thrown;
    }
  }
}

/** Kysely takes its migration lock as `dbo`, which needs db_owner. Any user may take one as `public`, the default. */
class Adapter extends MssqlAdapter {
  override async acquireMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`declare @result int;
      exec @result = sp_getapplock @Resource = 'migrations', @LockMode = 'Exclusive', @LockOwner = 'Session';
      if @result < 0 throw 51000, 'The migration lock could not be taken', 1`.execute(db);
  }

  override async releaseMigrationLock(db: Kysely<unknown>): Promise<void> {
    await sql`exec sp_releaseapplock @Resource = 'migrations', @LockOwner = 'Session'`.execute(db);
  }
}

async function createMssqlDialect(config: ConnectionConfiguration): Promise<MssqlDialect> {
  // Loaded here, since most installations never need them.
  const [tedious, tarn] = await Promise.all([import('tedious'), import('tarn')]);
  const connectTimeout = config.options?.connectTimeout ?? 5000;
  const options = { ...config.options, appName: 'remit', connectTimeout, requestTimeout: 120_000 };
  // The pool must not give up on a connection before tedious does.
  const poolTimeout = connectTimeout + 5000;
  const pool = { min: 0, max: 10, acquireTimeoutMillis: poolTimeout, createTimeoutMillis: poolTimeout };
  const dialectConfig = {
    tarn: { ...tarn, options: { ...pool, propagateCreateError: true } },
    tedious: { ...tedious, connectionFactory: () => new tedious.Connection({ ...config, options }) },
  };
  return Object.assign(new MssqlDialect(dialectConfig), {
    createDriver: () => new Driver(dialectConfig),
    createAdapter: () => new Adapter(),
  });
}

/** Makes rows look as they do from PostgreSQL. */
const isoInstants: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  async transformResult({ result }) {
    for (const row of result.rows) {
      for (const [column, value] of Object.entries(row)) {
        if (value instanceof Date) row[column] = value.toISOString();
      }
    }
    return result;
  },
};

export async function connectSqlServer<Tables>(
  config: ConnectionConfiguration,
  onQuery?: QueryListener,
): Promise<Database<Tables>> {
  const dialect = await createMssqlDialect(config);
  const db = new Kysely<Tables>({ dialect, plugins: [isoInstants], log: onQuery });
  return { db, dialect: sqlServer, close: () => db.destroy() };
}
