import type { Principal } from '../../../../core/src/api/rights.ts';
import type { AuthResult } from './auth-result.ts';
import type { Authenticator } from './authenticator.ts';

interface Watch {
  principal: Principal;
  auth: AuthResult;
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

/** Rechecks the callers of long-lived responses, and aborts those that have lost access. */
export class AccessWatcher {
  readonly #authenticator: Authenticator;
  readonly #watches = new Set<Watch>();

  constructor(authenticator: Authenticator) {
    this.#authenticator = authenticator;
  }

  add(principal: Principal, until: AbortSignal, pastExpiry: boolean): AbortSignal {
    const auth = this.#authenticator.resultFor(principal);
    const watch = { principal, auth, pastExpiry, loss: new AbortController(), checking: false };
    if (!until.aborted) this.#watches.add(watch);
    until.addEventListener('abort', () => this.#watches.delete(watch), { once: true });
    return watch.loss.signal;
  }

  /** Only callers whose cached result is no longer valid cost anything. */
  review(): void {
    for (const watch of this.#watches) {
      if (!watch.checking && !this.#authenticator.isValid(watch.auth)) void this.#check(watch);
    }
  }

  async #check(watch: Watch): Promise<void> {
    watch.checking = true;
    try {
      const { raw, grant } = watch.auth;
      const ignoreExpiry = watch.pastExpiry && grant.scheme === 'bearer';
      watch.auth = await (ignoreExpiry
        ? this.#authenticator.recheckPastExpiry(watch.auth)
        : this.#authenticator.authenticate(raw));
      if (hasLost(watch.principal, watch.auth.principal)) this.#end(watch);
    } catch (rejection) {
      this.#end(watch, rejection);
    }
    watch.checking = false;
  }

  #end(watch: Watch, reason?: unknown): void {
    this.#watches.delete(watch);
    watch.loss.abort(reason);
  }
}
