import type { Grant, Profile } from '../grant.ts';
import { isBusy } from '../keycloak/read-queue.ts';
import type { RealmReader } from '../keycloak/realm-reader.ts';
import { personIdOf } from '../names.ts';
import type { PersonRow } from '../people.ts';
import type { IdentityStores } from '../stores.ts';
import type { CachedAccess } from './from-tokens.ts';
import { maxCacheMs } from './invalidations.ts';
import { type AccessSnapshot, claimsMore, describeLostAccess, maxStaleMs, retryMs } from './snapshot.ts';

interface Deps extends IdentityStores {
  realm: RealmReader;
  graceMs: number;
}

interface Read {
  startedAt: number;
  position: number;
  result: Promise<CachedAccess>;
}

function cachedAccess(person: PersonRow, snapshot: AccessSnapshot, readAt: number): CachedAccess {
  return { person, snapshot, freshness: { recheckAt: readAt + maxStaleMs, expiresAt: readAt + maxCacheMs } };
}

/** Access snapshots read from Keycloak, stored for all replicas, and reread when invalidated or old. */
export class KeycloakAccess {
  readonly #deps: Deps;
  readonly #reads = new Map<string, Read>();

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** `seenAt` is when we first saw the credential. A snapshot read after that is at least as new as its claims. */
  async forGrant(grant: Grant, profile: Profile, known: PersonRow | undefined, seenAt: number): Promise<CachedAccess> {
    const { invalidations, graceMs } = this.#deps;
    const heardAt = invalidations.keycloakSyncedAt;
    const snapshot = known?.standing;
    // Ignore a snapshot that was copied from a token before there was a service account.
    const isFromKeycloak = snapshot && (snapshot.sessions || snapshot.status !== 'enabled');
    if (!known || !isFromKeycloak) return this.read(profile, known, seenAt, grant.clientId);

    const readAt = Date.parse(known.standing_at ?? '');
    const isOutdated = await invalidations.isOutdated(known.id, known.standing_position);
    const isBehindToken = grant.signIn !== undefined && readAt < seenAt && claimsMore(grant, snapshot);
    const now = Date.now();
    const isRecent = now < readAt + maxCacheMs && now < Math.max(readAt, heardAt) + maxStaleMs;
    if (isRecent && !isOutdated && !isBehindToken) return cachedAccess(known, snapshot, readAt);

    try {
      return await this.read(profile, known, seenAt, grant.clientId);
    } catch (outage) {
      // The grace period is for an outage, and never for a snapshot that is known to be outdated.
      if (isOutdated || isBusy(outage) || Date.now() >= readAt + graceMs) throw outage;
      const retryAt = Math.min(Date.now() + retryMs, readAt + graceMs);
      // A session that began after the snapshot is missing from it, which does not mean that it has ended.
      const isLater = (grant.signIn?.at ?? 0) + 1000 > readAt && readAt < seenAt;
      const lastKnown = isLater ? { ...snapshot, sessions: undefined } : snapshot;
      return { person: known, snapshot: lastKnown, freshness: { recheckAt: retryAt, expiresAt: retryAt } };
    }
  }

  /** Reads from Keycloak, or joins a running read that began after `notBefore`. */
  read(profile: Profile, known: PersonRow | undefined, notBefore: number, clientId?: string): Promise<CachedAccess> {
    const { invalidations } = this.#deps;
    const id = personIdOf(profile.provider, profile.subject);
    const running = this.#reads.get(id);
    if (running && running.startedAt >= notBefore && !invalidations.affects(id, running.position))
      return running.result;

    const start = { startedAt: Date.now(), position: invalidations.position };
    const result = this.#fetch(profile, known, start, clientId).finally(() => {
      if (this.#reads.get(id)?.result === result) this.#reads.delete(id);
    });
    this.#reads.set(id, { ...start, result });
    return result;
  }

  async #fetch(
    profile: Profile,
    known: PersonRow | undefined,
    start: Omit<Read, 'result'>,
    clientId?: string,
  ): Promise<CachedAccess> {
    const { audit, people, invalidations, signOuts, realm } = this.#deps;
    // The last token of a deleted and erased person must not restore their name.
    const { profile: current = known ?? { ...profile, name: 'Unknown', email: null }, snapshot } = await realm.person(
      profile.subject,
      [clientId, known?.standing?.serviceClientId],
    );
    const person = await people.record(current, { snapshot, at: start.startedAt, position: start.position });

    const losses = known?.standing ? describeLostAccess(known.standing, snapshot) : [];
    if (losses.length > 0) {
      await audit.recordThrottled({ kind: 'access.reduced', personId: person.id, detail: `Lost ${losses.join(', ')}` });
      // There may have been no event, so invalidate their other credentials now.
      await invalidations.invalidate(person.id);
      if (snapshot.status !== 'enabled') await signOuts.report({ personId: person.id, at: Date.now() });
    }
    return cachedAccess(person, snapshot, start.startedAt);
  }
}
