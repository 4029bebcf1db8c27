import { hash } from 'node:crypto';
import { idempotencyKeyReused } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Idempotency } from '../service.ts';
import type { Store } from '../store/tables.ts';

/**
 * Calls `run` the first time that this person uses the key, and returns the stored outcome after that.
 * The key commits together with the write.
 */
export async function withIdempotencyKey<Outcome>(
  tx: { store: Store; principal: Principal; now: string; lock(name: string): Promise<void> },
  idempotency: Idempotency | undefined,
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!idempotency) return run();
  const { db } = tx.store;
  const identity = { person_id: tx.principal.person.id, key_hash: hash('sha256', idempotency.key) };
  const requestHash = hash('sha256', idempotency.fingerprint);
  await tx.lock(`request:${identity.person_id}:${identity.key_hash}`);
  const earlier = await db
    .selectFrom('idempotent_requests')
    .select(['request_hash', 'outcome'])
    .where((eb) => eb.and(identity))
    .executeTakeFirst();
  if (earlier && earlier.request_hash !== requestHash) throw idempotencyKeyReused();
  if (earlier) return JSON.parse(earlier.outcome) as Outcome;

  const outcome = await run();
  await db
    .insertInto('idempotent_requests')
    .values({ ...identity, request_hash: requestHash, outcome: JSON.stringify(outcome), created_at: tx.now })
    .execute();
  return outcome;
}
