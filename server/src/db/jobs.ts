import type { ClientConfig } from 'pg';
import { PgBoss } from 'pg-boss';
import type { Logger } from 'pino';
import { queryTimeoutMs } from './postgres.ts';

export type Jobs = PgBoss;

export function createJobs(config: ClientConfig, log: Logger): Jobs {
  const connection: object = { query_timeout: queryTimeoutMs, ...config };
  const jobs = new PgBoss({ ...connection, application_name: 'remit-jobs', max: 2 });
  jobs.on('error', (error) => log.warn(`The job queue met an error: ${error.message}`));
  return jobs;
}

/** Runs the work on one replica each time the cron expression, in UTC, comes round. */
export async function runOnSchedule(
  jobs: Jobs,
  name: string,
  cron: string,
  work: () => Promise<unknown>,
): Promise<void> {
  await jobs.createQueue(name, { policy: 'short' });
  await jobs.schedule(name, cron);
  await jobs.work(name, { pollingIntervalSeconds: 10 }, async () => {
    await work();
  });
}
