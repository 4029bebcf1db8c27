import { sql } from 'kysely';
import type { SearchDeps } from '../deps.ts';
import type { SearchDb } from '../tables.ts';
import { isOurIndex } from './version.ts';

export function lockName(stage: 'follow' | 'embed', spaceId: string): string {
  return `search:${stage}:${spaceId}`;
}

/**
 * Runs a worker's step in a transaction, unless another replica is at the same step. That one may have missed the
 * latest change, so there is then more to do.
 */
export function stepUnderLock(
  deps: SearchDeps,
  name: string,
  step: (tx: SearchDb) => Promise<boolean>,
): Promise<boolean> {
  return deps.db.transaction().execute(async (tx) => {
    // Holds back a replica that is about to empty the index.
    await sql`lock table search_spaces in access share mode`.execute(tx);
    const tryLock = sql<boolean>`pg_try_advisory_xact_lock(hashtextextended(${name}, 0))`;
    const { isOurs, isLocked } = await tx
      .selectNoFrom([isOurIndex(deps).as('isOurs'), tryLock.as('isLocked')])
      .executeTakeFirstOrThrow();
    if (!isOurs) return false;
    return isLocked ? step(tx) : true;
  });
}
