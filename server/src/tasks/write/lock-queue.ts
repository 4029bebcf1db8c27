import { Lines } from '../../lib/keyed-semaphore.ts';

/** One holds the lock, and the others stand ready to take it. */
const transactionsPerLock = 3;

/** To be called before taking a lock. It throws to end the transaction if too many are already there. */
export type Approach = (lockName: string) => void;

/** Rolls the transaction back, and runs it again. */
export class Restart extends Error {}

/** Waiting for a lock in the database takes a connection, so one busy space could take them all. The rest wait here. */
export class LockLines {
  readonly #lines = new Lines(transactionsPerLock);

  /** A transaction that finds a lock crowded is run again, once it has a place at each lock that was. */
  async run<Result>(transact: (approach: Approach) => Promise<Result>): Promise<Result> {
    const crowded = new Set<string>();
    while (true) {
      using places = new DisposableStack();
      // In order, so that two who wait here never hold each other's next place.
      for (const name of [...crowded].sort()) places.use(await this.#lines.enter(name));
      const entered = new Set(crowded);
      try {
        return await transact((name) => {
          if (entered.has(name)) return;
          const place = this.#lines.tryEnter(name);
          if (!place) {
            crowded.add(name);
            throw new Restart();
          }
          places.use(place);
          entered.add(name);
        });
      } catch (error) {
        if (!(error instanceof Restart)) throw error;
      }
    }
  }
}
