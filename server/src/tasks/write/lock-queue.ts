import { KeyedSemaphore } from '../../lib/keyed-semaphore.ts';

/** The most connections that may hold or await one lock. */
const transactionsPerLock = 3;

/** Call it before taking a lock. It throws `Restart` if too many transactions are already at that lock. */
export type BeforeLock = (lockName: string) => void;

/** Rolls the transaction back, and runs it again. */
export class Restart extends Error {}

/** Waiting for a database lock takes a connection, so one busy space could take them all. Further writers wait here. */
export class LockQueue {
  readonly #semaphore = new KeyedSemaphore(transactionsPerLock);

  /** If a lock is busy, rolls the transaction back, waits for a permit, and runs it again. */
  async run<Result>(transact: (beforeLock: BeforeLock) => Promise<Result>): Promise<Result> {
    const busy = new Set<string>();
    while (true) {
      using permits = new DisposableStack();
      // In order, so that two waiters cannot deadlock.
      for (const name of [...busy].sort()) permits.use(await this.#semaphore.acquire(name));
      const acquired = new Set(busy);
      try {
        return await transact((name) => {
          if (acquired.has(name)) return;
          const permit = this.#semaphore.tryAcquire(name);
          if (!permit) {
            busy.add(name);
            throw new Restart();
          }
          permits.use(permit);
          acquired.add(name);
        });
      } catch (error) {
        if (!(error instanceof Restart)) throw error;
      }
    }
  }
}
