import { setTimeout } from 'node:timers/promises';
import type { Kysely, Transaction } from 'kysely';
import { isTransient } from '../lib/database-errors.ts';

const retryDelaysMs = [50, 500, 3000];

/**
 * Runs `work` in a transaction, and again after a deadlock or another transient error.
 * `work` must therefore be safe to repeat in whatever it does outside the database.
 */
export async function runTransaction<Tables, Result>(
  db: Kysely<Tables>,
  work: (transaction: Transaction<Tables>) => Promise<Result>,
  delaysMs: readonly number[] = retryDelaysMs,
): Promise<Result> {
  let mayHaveCommitted = false;
  try {
    return await db.transaction().execute(async (transaction) => {
      const result = await work(transaction);
      // A commit that reports an error may still have taken effect.
      mayHaveCommitted = true;
      return result;
    });
  } catch (error) {
    const [delayMs, ...laterDelaysMs] = delaysMs;
    if (mayHaveCommitted || delayMs === undefined || !isTransient(error)) throw error;
    // Random, so that transactions that failed together do not retry together.
    await setTimeout(delayMs * (0.5 + Math.random()));
    return runTransaction(db, work, laterDelaysMs);
  }
}
