import { CompiledQuery } from 'kysely';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { AppError } from '../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import type { IdentityDb } from './tables.ts';

export interface RateRule {
  name: string;
  count: number;
  seconds: number;
  /** A plural noun for the error message: "chat messages". */
  what: Message;
}

/** Counts one use by a client, and throws 429 with `Retry-After` once there have been too many. */
export type RateLimit = (client: string) => Promise<void>;

/** Counts are shared by every replica. */
export function createRateLimit(db: IdentityDb, { name, count, seconds, what }: RateRule): RateLimit {
  const limiter = new RateLimiterPostgres({
    storeType: 'client',
    storeClient: {
      query: ({ text, values }: { text: string; values: unknown[] }) =>
        db.executeQuery(CompiledQuery.raw(text, values)),
    },
    tableName: 'rate_limits',
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: name,
    points: count,
    duration: seconds,
    // A client that is over the limit costs no more queries.
    inMemoryBlockOnConsumed: count + 1,
  });
  return async (client) => {
    try {
      await limiter.consume(client);
    } catch (outcome) {
      if (!(outcome instanceof RateLimiterRes)) throw outcome;
      const wait = Math.max(1, Math.ceil(outcome.msBeforeNext / 1000));
      const message = msg('The limit is {count} {what} in {seconds} seconds. Try again in {wait} s.', {
        count,
        what,
        seconds,
        wait,
      });
      throw new AppError('rateLimited', 'TooManyRequests', message, { retryAfterSeconds: wait });
    }
  };
}
