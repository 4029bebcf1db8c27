import { LRUCache } from 'lru-cache';
import { type Invalidations, maxCacheMs } from '../access/invalidations.ts';
import { maxStaleMs, retryMs } from '../access/snapshot.ts';
import { isBusy } from './read-queue.ts';
import type { RealmReader } from './realm-reader.ts';

export interface TokenStatus {
  active: boolean;
  /** Recheck after `recheckAt` if event polling stalls, and after `expiresAt` in any case. */
  recheckAt: number;
  expiresAt: number;
}

/**
 * Asks Keycloak whether a token is active, and caches the answer until an invalidation affects it. An access snapshot
 * cannot tell: it has no offline sessions, consents or client states.
 */
export class Introspection {
  readonly #realm: RealmReader;
  readonly #invalidations: Invalidations;
  readonly #answers = new LRUCache<string, TokenStatus & { position: number }>({
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (_, token) => token.length,
  });

  constructor(realm: RealmReader, invalidations: Invalidations) {
    this.#realm = realm;
    this.#invalidations = invalidations;
  }

  async status(token: string, personId: string): Promise<TokenStatus> {
    const { position, keycloakSyncedAt } = this.#invalidations;
    const [last, now] = [this.#answers.get(token), Date.now()];
    const isRecent = last && now < last.expiresAt && now < Math.max(last.recheckAt, keycloakSyncedAt + maxStaleMs);
    if (isRecent && !this.#invalidations.affects(personId, last.position)) return last;

    const status = await this.#realm.isActive(token).then(
      (active) => ({ active, recheckAt: now + maxStaleMs, expiresAt: now + maxCacheMs }),
      (error) => {
        if (isBusy(error)) throw error;
        // While Keycloak is down, the owner's snapshot decides how long a token is accepted.
        return { active: last?.active ?? true, recheckAt: Date.now() + retryMs, expiresAt: Date.now() + retryMs };
      },
    );
    this.#answers.set(token, { ...status, position });
    return status;
  }
}
