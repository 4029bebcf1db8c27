import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { AppError, unavailable } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { poll } from '../lib/poll.ts';
import { leaseSeconds, type TurnStore } from './turn-store.ts';

const renewalMs = (leaseSeconds * 1000) / 4;
const graceMs = 5000;

export function threadLostError(): AppError {
  return new AppError('conflict', 'ThreadLost', msg('The conversation was deleted, or went on without this message.'));
}

/** The turns that this replica is working on. One query renews all their leases. */
export class RunningTurns {
  readonly #store: TurnStore;
  readonly #work = new Map<AbortController, Promise<unknown>>();
  readonly #leases = new Map<AbortController, string>();
  #stopRenewing?: () => Promise<void>;
  #isStopping = false;

  constructor(store: TurnStore) {
    this.#store = store;
  }

  start(log: Logger): void {
    this.#stopRenewing = poll("Renewing the turns' leases", renewalMs, log, () => this.#renew());
  }

  /** The controller aborts if the server stops or the lease is lost, and at the latest once the work is over. */
  async run<Result>(work: (control: AbortController) => Promise<Result>): Promise<Result> {
    if (this.#isStopping) throw unavailable(msg('This server'));
    const control = new AbortController();
    const result = work(control);
    this.#work.set(control, result);
    try {
      return await result;
    } finally {
      this.#work.delete(control);
      this.#leases.delete(control);
      control.abort();
    }
  }

  keepLease(control: AbortController, turnId: string): void {
    this.#leases.set(control, turnId);
  }

  /** Waits a few seconds for turns to finish, then aborts the rest, which record what they did. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    const allOver = Promise.allSettled(this.#work.values());
    await Promise.race([allOver, sleep(graceMs, undefined, { ref: false })]);
    for (const control of this.#work.keys()) control.abort(unavailable(msg('This server')));
    await allOver;
    await this.#stopRenewing?.();
  }

  async #renew(): Promise<void> {
    const leases = [...this.#leases];
    if (leases.length === 0) return;
    const held = await this.#store.renew(leases.map(([, turnId]) => turnId));
    for (const [control, turnId] of leases) if (!held.has(turnId)) control.abort(threadLostError());
  }
}
