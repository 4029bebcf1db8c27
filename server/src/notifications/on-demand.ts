import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Jobs } from '../db/jobs.ts';
import { poll } from '../lib/poll.ts';

const lookEveryMs = 1000;
const pauseAfterFailureMs = 5000;

/** Background work that any replica may run, and that is safe to run concurrently. */
export interface Chore {
  name: string;
  /** Polled every second, so it must be cheap. */
  isWaiting(): Promise<boolean>;
  /** Processes one batch. It is called again while work is pending. */
  run(stopping: AbortSignal): Promise<void>;
}

/** Queues the job whenever it has work, since cron could be a minute late. Returns a function that stops it. */
export async function runOnDemand(jobs: Jobs, chore: Chore, log: Logger): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  async function work(): Promise<void> {
    try {
      await chore.run(stopping.signal);
    } catch (err) {
      log.warn({ err }, `The ${chore.name} job will be tried again`);
      await sleep(pauseAfterFailureMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }

  await jobs.createQueue(chore.name, { policy: 'short', retryLimit: 0, deleteAfterSeconds: 3600 });
  const worker = await jobs.work(chore.name, { pollingIntervalSeconds: 30 }, work);
  const stopLooking = poll(`Looking for ${chore.name}`, lookEveryMs, log, async () => {
    if (!(await chore.isWaiting())) return;
    await jobs.send(chore.name);
    jobs.notifyWorker(worker);
  });
  return async () => {
    stopping.abort();
    await stopLooking();
    await jobs.offWork(chore.name, { wait: true });
  };
}
