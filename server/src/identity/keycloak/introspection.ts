import { LRUCache } from 'lru-cache';
import { longestMemoryMs, type Notices } from '../standing/notices.ts';
import { promptMs, retryMs } from '../standing/standing.ts';
import type { RealmReader } from './realm-reader.ts';

export interface TokenStatus {
  active: boolean;
  /** When to ask again if Keycloak's events go quiet, and when in any case. */
  recheckAt: number;
  expiresAt: number;
}

/**
 * Asks Keycloak whether a token is still active, once for each token and again after a change that may concern it.
 * A standing cannot tell: it shows neither offline sessions, nor consents, nor whether a client is enabled.
 */
export class Introspection {
  readonly #realm: RealmReader;
  readonly #notices: Notices;
  readonly #answers = new LRUCache<string, TokenStatus & { position: number }>({
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (_, token) => token.length,
  });

  constructor(realm: RealmReader, notices: Notices) {
    this.#realm = realm;
    this.#notices = notices;
  }

  async status(token: string, personId: string): Promise<TokenStatus> {
    const { position, keycloakHeardAt } = this.#notices;
    const [last, now] = [this.#answers.get(token), Date.now()];
    const isRecent = last && now < last.expiresAt && now < Math.max(last.recheckAt, keycloakHeardAt + promptMs);
    if (isRecent && !this.#notices.concern(personId, last.position)) return last;

    const status = await this.#realm.isActive(token).then(
      (active) => ({ active, recheckAt: now + promptMs, expiresAt: now + longestMemoryMs }),
      // While Keycloak is down, the owner's standing decides how long a token is served.
      () => ({ active: last?.active ?? true, recheckAt: Date.now() + retryMs, expiresAt: Date.now() + retryMs }),
    );
    this.#answers.set(token, { ...status, position });
    return status;
  }
}
