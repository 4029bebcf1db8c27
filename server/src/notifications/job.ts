import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Jobs } from '../db/jobs.ts';
import { poll } from '../lib/poll.ts';

const pollMs = 1000;
const pauseAfterFailureMs = 5000;

/** Background work that any replica may run, and that is safe to run concurrently. */
export interface Job {
  name: string;
  /** Polled every second, so it must be cheap. */
  hasWork(): Promise<boolean>;
  /** Processes one batch. It is called again while work is pending. */
  run(stopping: AbortSignal): Promise<void>;
  /** Resolves once the work that runs have left going has ended. */
  idle?(): Promise<unknown>;
}

/** Queues the job whenever it has work, since cron could be a minute late. Returns a function that stops it. */
export async function runOnDemand(jobs: Jobs, job: Job, log: Logger): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  async function work(): Promise<void> {
    try {
      await job.run(stopping.signal);
    } catch (err) {
      log.warn({ err }, `The ${job.name} job will be tried again`);
      await sleep(pauseAfterFailureMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }

  await jobs.createQueue(job.name, { policy: 'short', retryLimit: 0, deleteAfterSeconds: 3600 });
  const worker = await jobs.work(job.name, { pollingIntervalSeconds: 30 }, work);
  const stopPolling = poll(`Looking for ${job.name}`, pollMs, log, async () => {
    if (!(await job.hasWork())) return;
    await jobs.send(job.name);
    jobs.notifyWorker(worker);
  });
  return async () => {
    stopping.abort();
    await stopPolling();
    await jobs.offWork(job.name, { wait: true });
    await job.idle?.();
  };
}
