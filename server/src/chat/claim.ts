import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, idempotencyKeyReused } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { ChatDeps } from './deps.ts';
import { recoverAbandonedTurns } from './recovery.ts';
import type { TurnRow } from './tables.ts';
import { leaseSeconds, type NewTurn } from './turn-store.ts';

const firstPauseMs = 20;
const longestPauseMs = 500;

export interface Claim {
  row: TurnRow;
  /** Whether another turn held the thread when the message came. */
  wasQueued: boolean;
}

/** A turn that ended early without changing anything is run again, not replayed. */
async function shouldReplay({ id, ending }: TurnRow, principal: Principal, { tasks }: ChatDeps): Promise<boolean> {
  if (ending === 'answered' || ending === 'limited') return true;
  const changes = await tasks.changesIn(principal, [id]);
  return Boolean(changes.get(id)?.length);
}

/** Waits until the thread is free and begins a turn. An idempotent retry gets the earlier, ended turn. */
export async function claimTurn(
  request: NewTurn,
  principal: Principal,
  signal: AbortSignal,
  deps: ChatDeps,
): Promise<Claim> {
  const { threads, turns, turnSeconds } = deps;
  const { personId, idempotency } = request;
  const giveUpAt = Date.now() + (turnSeconds + leaseSeconds) * 1000;
  let { threadId } = request;
  let wasQueued = false;

  for (let pauseMs = firstPauseMs; Date.now() < giveUpAt; pauseMs = Math.min(2 * pauseMs, longestPauseMs)) {
    signal.throwIfAborted();
    const earlier = idempotency && (await turns.find(personId, { idempotency_key: idempotency.key }));
    if (!earlier) {
      const begun = await turns.begin({ ...request, threadId });
      if (begun) return { row: begun, wasQueued };
      wasQueued = true;
      if (threadId) await threads.get(personId, threadId);
    } else if (earlier.fingerprint !== idempotency.fingerprint) {
      throw idempotencyKeyReused();
    } else if (earlier.ending) {
      if (await shouldReplay(earlier, principal, deps)) return { row: earlier, wasQueued };
      await turns.update(earlier.id, { idempotency_key: null });
      threadId = earlier.thread_id;
    }
    await recoverAbandonedTurns(principal, deps);
    await sleep(pauseMs);
  }
  const message = msg('This conversation is still busy with earlier messages. Try again shortly.');
  throw new AppError('conflict', 'ThreadBusy', message);
}
