import { AppError, unavailable } from '../../../../core/src/api/errors.ts';
import { KeyedSemaphore } from '../../lib/keyed-semaphore.ts';

export const maxConcurrentReads = 8;

/** A stream stays open while its check waits. With the time to hear of a change, that must stay under five seconds. */
const maxWaitMs = 2000;

class QueueTimeout extends Error {}

/** Whether a 503 came from waiting in line, and not from an outage. */
export function isBusy(error: unknown): boolean {
  return error instanceof AppError && error.cause instanceof QueueTimeout;
}

/** Limits the reads that run at once. One that waits too long for its turn fails with 503. */
export class ReadQueue {
  readonly #permits = new KeyedSemaphore(maxConcurrentReads);

  async run<Result>(read: () => Promise<Result>): Promise<Result> {
    const turn = this.#permits.acquire('');
    const timeout = Promise.withResolvers<undefined>();
    const timer = setTimeout(() => timeout.resolve(undefined), maxWaitMs);
    using permit = await Promise.race([turn, timeout.promise]);
    clearTimeout(timer);
    if (permit) return await read();
    turn.then((late) => late[Symbol.dispose]());
    throw unavailable('Keycloak', new QueueTimeout('Too many people are waiting to be read from Keycloak.'));
  }
}
