import { hash } from 'node:crypto';
import { idempotencyKeyReused } from '../../../../core/src/api/errors.ts';
import type { Work } from './transaction.ts';

/**
 * Acts the first time that this person uses the key, and answers with that outcome ever after.
 * The key is stored in the transaction of the write, so neither can outlive the other.
 */
export async function once<Outcome>(
  work: Work,
  key: string,
  request: string,
  act: () => Promise<Outcome>,
): Promise<Outcome> {
  const { db } = work.store;
  const identity = { person_id: work.principal.person.id, key_hash: hash('sha256', key) };
  const requestHash = hash('sha256', request);
  await work.lock(`request:${identity.person_id}:${identity.key_hash}`);
  const earlier = await db
    .selectFrom('idempotent_requests')
    .select(['request_hash', 'outcome'])
    .where((eb) => eb.and(identity))
    .executeTakeFirst();
  if (earlier && earlier.request_hash !== requestHash) throw idempotencyKeyReused();
  if (earlier) return JSON.parse(earlier.outcome) as Outcome;

  const outcome = await act();
  await db
    .insertInto('idempotent_requests')
    .values({ ...identity, request_hash: requestHash, outcome: JSON.stringify(outcome), created_at: work.now })
    .execute();
  return outcome;
}
