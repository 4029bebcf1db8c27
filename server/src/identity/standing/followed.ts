import type { Audit } from '../audit.ts';
import type { Grant, Profile } from '../grant.ts';
import type { RealmReader } from '../keycloak/realm-reader.ts';
import { personIdOf } from '../names.ts';
import type { People, PersonRow } from '../people.ts';
import type { Footing } from './from-tokens.ts';
import { longestMemoryMs, type Notices } from './notices.ts';
import { claimsMore, lossesBetween, promptMs, retryMs, type Standing } from './standing.ts';

interface Parts {
  audit: Audit;
  people: People;
  notices: Notices;
  realm: RealmReader;
  graceMs: number;
}

interface Read {
  startedAt: number;
  position: number;
  result: Promise<Footing>;
}

function footingOf(person: PersonRow, standing: Standing, readAt: number): Footing {
  return { person, standing, followed: { recheckAt: readAt + promptMs, expiresAt: readAt + longestMemoryMs } };
}

/** Standings read from Keycloak, stored for all replicas, and read again only when there is a reason. */
export class FollowedStandings {
  readonly #parts: Parts;
  readonly #reads = new Map<string, Read>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** `seenAt` is when the credential first reached us: a standing read since then knows all that it can claim. */
  async footing(grant: Grant, profile: Profile, known: PersonRow | undefined, seenAt: number): Promise<Footing> {
    const { notices, graceMs } = this.#parts;
    const heardAt = notices.keycloakHeardAt;
    const standing = known?.standing;
    // A standing that was copied from a token, before there was a service account, does not count.
    const isFromKeycloak = standing && (standing.sessions || standing.status !== 'enabled');
    if (!known || !isFromKeycloak) return this.read(profile, known, seenAt, grant.clientId);

    const readAt = Date.parse(known.standing_at ?? '');
    const outdatedFor = await notices.outdating(known.id, known.standing_position);
    const isBehindToken = grant.signIn !== undefined && readAt < seenAt && claimsMore(grant, standing);
    const now = Date.now();
    const isRecent = now < readAt + longestMemoryMs && now < Math.max(readAt, heardAt) + promptMs;
    if (isRecent && !outdatedFor && !isBehindToken) return footingOf(known, standing, readAt);

    try {
      return await this.read(profile, known, seenAt, grant.clientId);
    } catch (outage) {
      // We do not serve what we know to be wrong about this very person.
      if (outdatedFor === 'person' || Date.now() >= readAt + graceMs) throw outage;
      const retryAt = Math.min(Date.now() + retryMs, readAt + graceMs);
      // A session begun since the reading is not in it, and has not ended for that.
      const isLater = (grant.signIn?.at ?? 0) + 1000 > readAt && readAt < seenAt;
      const lastKnown = isLater ? { ...standing, sessions: undefined } : standing;
      return { person: known, standing: lastKnown, followed: { recheckAt: retryAt, expiresAt: retryAt } };
    }
  }

  /** Asks Keycloak, or joins a read that began late enough to be as good. */
  read(profile: Profile, known: PersonRow | undefined, notBefore: number, clientId?: string): Promise<Footing> {
    const { notices } = this.#parts;
    const id = personIdOf(profile.provider, profile.subject);
    const running = this.#reads.get(id);
    if (running && running.startedAt >= notBefore && !notices.concern(id, running.position)) return running.result;

    const start = { startedAt: Date.now(), position: notices.position };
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
  ): Promise<Footing> {
    const { audit, people, notices, realm } = this.#parts;
    // The last token of someone deleted and erased must not bring their name back.
    const { profile: current = known ?? { ...profile, name: 'Unknown', email: null }, standing } = await realm.person(
      profile.subject,
      [clientId, known?.standing?.serviceClientId],
    );
    const person = await people.record(current, { standing, at: start.startedAt, position: start.position });

    const losses = known?.standing ? lossesBetween(known.standing, standing) : [];
    if (losses.length > 0) {
      await audit.recordSparingly({ kind: 'access.reduced', personId: person.id, detail: `Lost ${losses.join(', ')}` });
      // There may have been no event, and their other credentials need not wait for their own turn.
      await notices.forget(person.id);
    }
    return footingOf(person, standing, start.startedAt);
  }
}
