import { sql } from 'kysely';
import { APIConnectionError } from 'openai';
import { fromProviderError } from '../../agent/models/failures.ts';
import { providerFrom } from '../../agent/models/provider.ts';
import { parseDatabaseAddress } from '../../db/address.ts';
import { connectSqlServer } from '../../db/sqlserver.ts';
import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { withClient } from '../../local/postgres.ts';
import { SetupError } from '../../local/setup-error.ts';
import type { GivenSettings } from '../../settings.ts';
import { reach } from './finding.ts';

const oldestPostgres = 15;
const modelTimeoutMs = 60_000;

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

/** Asks for a few tokens, since only a real request proves the key and the model's name together. */
export async function checkModel(settings: GivenSettings): Promise<string> {
  const provider = providerFrom(settings);
  if (!provider) return 'none is set, so the built-in interpreter answers';
  const { client, model, outputParameter } = provider;
  const request = { model, messages: [{ role: 'user' as const, content: 'Say OK.' }], [outputParameter]: 16 };
  await client.chat.completions.create(request, { timeout: modelTimeoutMs }).catch((error) => {
    const cause = error instanceof APIConnectionError ? ` (${reasonOf(error)})` : '';
    throw new SetupError(`${model} at ${new URL(client.baseURL).origin}: ${fromProviderError(error).message}${cause}`);
  });
  return `${model} answers`;
}

export async function checkServer(publicUrl: string): Promise<string> {
  const response = await reach(`${publicUrl}/health`, 'Start Remit, or check PUBLIC_URL and the proxy.');
  const answer = (await response.json().catch(() => ({}))) as { status?: string; message?: string };
  if (answer.status === 'ok') return `${publicUrl} is healthy`;
  throw new SetupError(
    `${publicUrl}/health answered ${response.status}. ${answer.message ?? 'That is not Remit: check PUBLIC_URL.'}`,
  );
}
