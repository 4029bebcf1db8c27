import { Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import type { Database, QueryListener } from './dialect.ts';
import { asKyselyClient } from './postgres-client.ts';
import { postgres } from './postgres-dialect.ts';

const timeoutMs = 10_000;
/** Longer than the largest import or undo, whose lock others may be waiting for. */
export const queryTimeoutMs = 120_000;

/** `2027-03-01 09:30:00.5+00` as `2027-03-01T09:30:00.500Z`. */
function toIsoInstant(value: string): string {
  if (!value.endsWith('+00')) return new Date(value).toISOString();
  const milliseconds = value.slice(20, -3).padEnd(3, '0').slice(0, 3);
  // A template literal makes a rope string, which sends JSON.stringify down its slow path for the whole response.
  return [value.slice(0, 10), 'T', value.slice(11, 19), '.', milliseconds, 'Z'].join('');
}

export function postgresTypes(): pg.CustomTypesConfig {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.TIMESTAMPTZ, toIsoInstant);
  types.setTypeParser(pg.types.builtins.DATE, String);
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return types;
}

function openPool(config: pg.PoolConfig, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    application_name: 'remit',
    ...config,
    pipeline: true,
    types: postgresTypes(),
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    // After a failover the old server may never close its connections, and the default probe waits two hours.
    keepAliveInitialDelayMillis: timeoutMs,
  });
  pool.on('error', (error) => log.warn(`A PostgreSQL connection was lost: ${error.message}`));
  // A connection that breaks while in use fails its query, and would also end the process if nobody listened.
  pool.on('connect', (client) => client.on('error', () => {}));
  return pool;
}

/** Either host may vanish without closing its connections, so both sides have a timeout. */
function openWorkPool({ query_timeout = queryTimeoutMs, ...config }: pg.PoolConfig, log: Logger): PostgresPool {
  // Not a start-up parameter, which a pooler would refuse.
  const onConnect = (client: pg.ClientBase): unknown =>
    client.query(`set idle_in_transaction_session_timeout = ${query_timeout}`);
  const pool = openPool({ ...config, max: 10, query_timeout, onConnect }, log);
  return {
    options: pool.options,
    end: () => pool.end(),
    async connect() {
      const client = await pool.connect();
      return asKyselyClient(client, client.release);
    },
  };
}

/** One connection that all callers use at once. */
function openSharedConnection(config: pg.PoolConfig, log: Logger): PostgresPool {
  // The pool's only job is to replace the connection when it breaks, or is closed for not answering in time.
  const pool = openPool({ ...config, max: 1, query_timeout: timeoutMs }, log);
  return {
    options: pool.options,
    end: () => pool.end(),
    async connect() {
      const client = await pool.connect();
      client.release();
      return asKyselyClient(client, () => {});
    },
  };
}

/** Instants and dates come back as ISO strings, and `bigint` as a number. */
export function connectPostgres<Tables>(
  config: pg.ClientConfig,
  log: Logger,
  onQuery?: QueryListener,
): Database<Tables> {
  const over = (pool: PostgresPool): Kysely<Tables> =>
    new Kysely({ dialect: new PostgresDialect({ pool }), log: onQuery });
  const db = over(openWorkPool(config, log));
  const lookups = over(openSharedConnection(config, log));
  return { db, dialect: postgres, lookups, close: () => Promise.all([db.destroy(), lookups.destroy()]) };
}
