import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Admission } from './admission.ts';
import type { Callers } from './callers.ts';

interface Watch {
  principal: Principal;
  admission: Admission;
  loss: AbortController;
  pastExpiry: boolean;
  checking: boolean;
}

function hasLost(before: Principal, now: Principal): boolean {
  const keeps = (id: string, position: string): boolean =>
    now.spaces.some((space) => space.id === id && (space.position === position || space.position === 'admin'));
  return (
    before.rights.some((right) => !now.rights.includes(right)) ||
    (before.roles.includes('support') && !now.roles.includes('support')) ||
    before.spaces.some(({ id, position }) => !keeps(id, position))
  );
}

/** Holds long-lived responses to the same checks as new requests. */
export class Watches {
  readonly #callers: Callers;
  readonly #watches = new Set<Watch>();

  constructor(callers: Callers) {
    this.#callers = callers;
  }

  add(principal: Principal, until: AbortSignal, pastExpiry: boolean): AbortSignal {
    const admission = this.#callers.admissionOf(principal);
    const watch = { principal, admission, pastExpiry, loss: new AbortController(), checking: false };
    if (!until.aborted) this.#watches.add(watch);
    until.addEventListener('abort', () => this.#watches.delete(watch), { once: true });
    return watch.loss.signal;
  }

  /** Costs nothing for a caller about whom nothing has changed. */
  review(): void {
    for (const watch of this.#watches) {
      if (!watch.checking && !this.#callers.holds(watch.admission)) void this.#check(watch);
    }
  }

  async #check(watch: Watch): Promise<void> {
    watch.checking = true;
    try {
      const { presented, grant } = watch.admission;
      const overrun = watch.pastExpiry && grant.scheme === 'bearer';
      watch.admission = await (overrun ? this.#callers.prolong(watch.admission) : this.#callers.admit(presented));
      if (hasLost(watch.principal, watch.admission.principal)) this.#end(watch);
    } catch (refusal) {
      this.#end(watch, refusal);
    }
    watch.checking = false;
  }

  #end(watch: Watch, reason?: unknown): void {
    this.#watches.delete(watch);
    watch.loss.abort(reason);
  }
}
