import { sql } from 'kysely';
import { parseDatabaseAddress } from '../../db/address.ts';
import { connectSqlServer } from '../../db/sqlserver.ts';
import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { withClient } from '../../local/postgres.ts';
import { SetupError } from '../../local/setup-error.ts';

const oldestPostgres = 15;

const postgresFacts = `select current_setting('server_version_num')::int / 10000 as major,
  current_setting('server_encoding') as encoding, has_database_privilege(current_database(), 'create') as may_create`;

export async function checkDatabase(variable: string, url: string): Promise<string> {
  const address = parseDatabaseAddress(url);
  function unreachable(error: unknown): never {
    throw new SetupError(`The database cannot be used (${reasonOf(error)}). Check ${variable}.`);
  }

  if (address.kind === 'sqlserver') {
    if (variable === 'DATABASE_URL')
      throw new SetupError('DATABASE_URL must name a PostgreSQL. SQL Server holds tasks only.');
    await using db = (await connectSqlServer(address.config)).db;
    await sql`select 1`.execute(db).catch(unreachable);
    return 'SQL Server answers';
  }
  const [facts] = (await withClient(address.config, (client) => client.query(postgresFacts)).catch(unreachable)).rows;
  if (facts.major < oldestPostgres)
    throw new SetupError(`PostgreSQL ${facts.major} is too old. Remit needs ${oldestPostgres} or newer.`);
  if (facts.encoding !== 'UTF8')
    throw new SetupError(`The database's encoding is ${facts.encoding}. Create one with UTF8.`);
  if (!facts.may_create)
    throw new SetupError(`The user in ${variable} may not create tables. Make it the database's owner.`);
  return `PostgreSQL ${facts.major} answers`;
}
