import {
  DummyDriver,
  Kysely,
  MssqlAdapter,
  MssqlQueryCompiler,
  OperationNodeTransformer,
  PostgresDialect,
  PostgresQueryCompiler,
  sql,
} from 'kysely';
import pg from 'pg';
import { migrate } from '../src/db/migrate.ts';
import { postgresTypes } from '../src/db/postgres.ts';
import { postgres } from '../src/db/postgres-dialect.ts';
import { sqlServer } from '../src/db/sqlserver.ts';
import { createDatabase } from './databases.ts';

/** Compiles for SQL Server and runs nothing. */
export function dryRunSqlServer(onStatement) {
  const dialect = {
    createDriver: () => new DummyDriver(),
    createAdapter: () => new MssqlAdapter(),
    createQueryCompiler: () => new MssqlQueryCompiler(),
    createIntrospector: () => undefined,
  };
  return { db: new Kysely({ dialect, log: ({ query }) => onStatement(query) }), dialect: sqlServer };
}

/** Turns TOP into LIMIT and OUTPUT into RETURNING. */
class ToPostgres extends OperationNodeTransformer {
  transformSelectQuery(node, queryId) {
    const { top, ...select } = super.transformSelectQuery(node, queryId);
    return top ? { ...select, limit: { kind: 'LimitNode', limit: sql.lit(top.expression).toOperationNode() } } : select;
  }

  transformInsertQuery(node, queryId) {
    const { output, ...insert } = super.transformInsertQuery(node, queryId);
    const selections = output?.selections.map(({ selection }) => ({
      kind: 'SelectionNode',
      selection: selection.column,
    }));
    return output ? { ...insert, returning: { kind: 'ReturningNode', selections } } : insert;
  }
}

/**
 * Builds every query as it would for SQL Server and reports that text, but gets its rows from PostgreSQL,
 * so that code which depends on earlier answers runs too.
 */
export async function shadowSqlServer(onStatement) {
  const pool = new pg.Pool({ connectionString: await createDatabase(), types: postgresTypes() });
  const plain = new Kysely({ dialect: new PostgresDialect({ pool }) });
  const types = { ...postgres.types, terms: sql`text` };
  await migrate({ db: plain, dialect: { ...postgres, types, indexTerms: sqlServer.indexTerms } }, 'tasks');
  await sql`create function charindex(part text, whole text) returns int return strpos(whole, part)`.execute(plain);

  const dialect = new PostgresDialect({ pool });
  dialect.createQueryCompiler = () => ({
    compileQuery(node, queryId) {
      onStatement(new MssqlQueryCompiler().compileQuery(node, queryId));
      return new PostgresQueryCompiler().compileQuery(new ToPostgres().transformNode(node, queryId), queryId);
    },
  });
  const lock = (_, name) => sqlServer.lock(dryRunSqlServer(onStatement).db, name);
  return { db: new Kysely({ dialect }), dialect: { ...sqlServer, lock } };
}
