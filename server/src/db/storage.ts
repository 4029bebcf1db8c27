import type { Kysely } from 'kysely';
import type { Logger } from 'pino';
import { type DatabaseAddress, parseDatabaseAddress } from '../config/database-address.ts';
import { SettingsError } from '../config/settings.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';
import { Bus } from './bus.ts';
import type { Database } from './dialect.ts';
import { createJobs, type Jobs } from './jobs.ts';
import { migrate, type ShowUpgrade } from './migrate.ts';
import { connectPostgres } from './postgres.ts';
import { connectSqlServer } from './sqlserver.ts';
import { tlsAdvice } from './tls-advice.ts';

export interface Storage {
  /** PostgreSQL, for everything but tasks. Each feature adds its own tables with `$extendTables`. */
  main: Kysely<object>;
  /** A pool of its own even where both are one database, so that no transaction or join can span the two. */
  tasks: Database<object>;
  bus: Bus;
  jobs: Jobs;
  close(): Promise<void>;
}

function explainTls(error: unknown, variable: string, { kind }: DatabaseAddress): never {
  const advice = tlsAdvice(error, variable, kind);
  throw advice ? new SettingsError(advice) : error;
}

/** Connects, and brings both schemas up to date. */
export async function openStorage(
  mainUrl: string,
  tasksUrl: string | undefined,
  log: Logger,
  observe?: Telemetry['queries'],
  showUpgrade?: ShowUpgrade,
): Promise<Storage> {
  const mainAddress = parseDatabaseAddress(mainUrl);
  if (mainAddress.kind !== 'postgres') {
    throw new Error('DATABASE_URL must name a PostgreSQL. SQL Server holds tasks only, through TASKS_DATABASE_URL.');
  }
  const tasksAddress = parseDatabaseAddress(tasksUrl ?? mainUrl);
  const main = connectPostgres<object>(mainAddress.config, log, observe?.('postgres'));
  const tasks =
    tasksAddress.kind === 'postgres'
      ? connectPostgres<object>(tasksAddress.config, log, observe?.('postgres'))
      : await connectSqlServer<object>(tasksAddress.config, observe?.('sqlserver'));
  const bus = new Bus(mainAddress.config, main.db, log);
  const jobs = createJobs(mainAddress.config, log);

  async function close(): Promise<void> {
    await Promise.all([jobs.stop({ timeout: 5000 }), bus.stop()]);
    await Promise.all([main.close(), tasks.close()]);
  }

  try {
    await migrate(main, 'main', showUpgrade).catch((error) => explainTls(error, 'DATABASE_URL', mainAddress));
    await migrate(tasks, 'tasks', showUpgrade).catch((error) => explainTls(error, 'TASKS_DATABASE_URL', tasksAddress));
    await Promise.all([bus.start(), jobs.start()]);
  } catch (error) {
    await close();
    throw error;
  }
  return { main: main.db, tasks, bus, jobs, close };
}
