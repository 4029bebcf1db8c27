import { LRUCache } from 'lru-cache';
import type { Principal } from '../../../../core/src/api/rights.ts';
import { homeProvider } from '../../config/identity.ts';
import type { Audit } from '../audit.ts';
import type { Grant } from '../grant.ts';
import type { KeycloakConnection } from '../keycloak/connection.ts';
import type { TokenStatus } from '../keycloak/introspection.ts';
import type { People } from '../people.ts';
import { Refusal } from '../refusal.ts';
import { type Footing, footingFromTokens } from '../standing/from-tokens.ts';
import { longestMemoryMs, type Notices } from '../standing/notices.ts';
import { isSignedOut, promptMs } from '../standing/standing.ts';
import type { IdentityDb } from '../tables.ts';
import type { TokenVerifier } from '../tokens/verifier.ts';
import { type Admission, type Presented, principalOf } from './admission.ts';
import { findSecret, grantOfSecret, noteUse } from './secrets.ts';

const rememberedBytes = 32 * 1024 * 1024;
const admissionBytes = 2500;

/** A stored credential is looked up this often, which keeps its last-used time true. */
const secretMemoryMs = 60_000;

interface Parts {
  db: IdentityDb;
  audit: Audit;
  people: People;
  notices: Notices;
  verifier: TokenVerifier;
  /** Absent without a service account. */
  keycloak: KeycloakConnection | undefined;
}

/** Turns credentials into callers, and remembers each answer for exactly as long as nothing can have changed it. */
export class Callers {
  readonly #parts: Parts;
  readonly #bySecret = new LRUCache<string, Admission>({
    maxSize: rememberedBytes,
    sizeCalculation: (_, secret) => secret.length + admissionBytes,
  });
  readonly #checks = new Map<string, { position: number; seenAt: number; result: Promise<Admission> }>();
  readonly #byPrincipal = new WeakMap<Principal, Admission>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** The whole cost of a warm request: a lookup and a few comparisons. */
  recall({ scheme, secret }: Presented): Principal | undefined {
    const admission = this.#bySecret.get(secret);
    return admission?.grant.scheme === scheme && this.holds(admission) ? admission.principal : undefined;
  }

  holds({ grant, followed, refusal, checkedAt, position, validUntil }: Admission): boolean {
    const { notices } = this.#parts;
    const now = Date.now();
    if (refusal || now >= validUntil || notices.concern(grant.personId, position)) return false;
    // That no notice came counts only while we know that one would have.
    if (followed) return now < followed.recheckAt || now < notices.keycloakHeardAt + promptMs;
    return now < Math.max(checkedAt, notices.caughtUpAt) + promptMs;
  }

  /** Checks the credential in full. Throws a `Refusal`, or 503 where that cannot be decided. */
  admit(presented: Presented, address?: string): Promise<Admission> {
    const { position } = this.#parts.notices;
    const key = `${presented.scheme} ${presented.secret}`;
    // Requests that arrive together share one check, unless a notice has come since it began.
    const running = this.#checks.get(key);
    if (running?.position === position) return running.result;

    const seenAt = running?.seenAt ?? this.#bySecret.peek(presented.secret)?.seenAt ?? Date.now();
    const result = this.#check({ presented, seenAt, position }, address).finally(() => {
      if (this.#checks.get(key)?.result === result) this.#checks.delete(key);
    });
    this.#checks.set(key, { position, seenAt, result });
    return result;
  }

  async #check(occasion: Pick<Admission, 'presented' | 'seenAt' | 'position'>, address?: string): Promise<Admission> {
    const { db, audit, verifier } = this.#parts;
    const { scheme, secret } = occasion.presented;
    const stored = scheme === 'bearer' ? undefined : await findSecret(db, scheme, secret);
    const grant = stored ? grantOfSecret(scheme, stored) : await verifier.accessToken(secret);
    const admission = await this.#weigh({ ...occasion, grant });
    // A refusal is remembered too, so that repeating a dead token does not have us ask Keycloak again.
    this.#bySecret.set(secret, admission);
    if (admission.refusal) throw admission.refusal;
    this.#byPrincipal.set(admission.principal, admission);
    if (stored) await noteUse(db, audit, stored, { scheme, address });
    return admission;
  }

  /** Checks everything about a token again but its expiry. The result never serves a new request. */
  async prolong({ presented, grant, seenAt }: Admission): Promise<Admission> {
    const { position } = this.#parts.notices;
    const admission = await this.#weigh({ presented, grant, seenAt, position }, Infinity);
    if (admission.refusal) throw admission.refusal;
    return admission;
  }

  async #weigh(
    basis: Pick<Admission, 'presented' | 'grant' | 'seenAt' | 'position'>,
    expiresAt = basis.grant.expiresAt,
  ): Promise<Admission> {
    const { grant, seenAt } = basis;
    const checkedAt = Date.now();
    const { people, keycloak } = this.#parts;
    // An offline session outlives the browser session whose id it shares.
    const outlivesLogout = keycloak && grant.needsIntrospection && grant.signIn?.offline;
    if (!outlivesLogout && (await people.hasSessionEnded(grant))) throw sessionEnded(grant);
    const footing = await this.footingOf(grant, seenAt);
    const objection = objectionTo(grant, footing);
    const status = objection ? undefined : await this.#introspect(basis);
    const refusal = status?.active === false ? sessionEnded(grant) : objection;
    const followed = footing.followed && {
      recheckAt: Math.min(footing.followed.recheckAt, status?.recheckAt ?? Infinity),
      expiresAt: Math.min(footing.followed.expiresAt, status?.expiresAt ?? Infinity),
    };
    const validUntil = Math.min(
      expiresAt,
      checkedAt + (grant.token ? longestMemoryMs : secretMemoryMs),
      followed?.expiresAt ?? Infinity,
    );
    return { ...basis, ...footing, followed, principal: principalOf(grant, footing), refusal, checkedAt, validUntil };
  }

  async #introspect({ presented, grant }: Pick<Admission, 'presented' | 'grant'>): Promise<TokenStatus | undefined> {
    // Keycloak calls an expired token inactive, which would end the work that `prolong` lets finish.
    if (!grant.needsIntrospection || Date.now() >= grant.expiresAt) return undefined;
    return this.#parts.keycloak?.introspection.status(presented.secret, grant.personId);
  }

  /** How a caller that came through the gate was admitted. */
  admissionOf(principal: Principal): Admission {
    const admission = this.#byPrincipal.get(principal);
    if (!admission) throw new Error('This principal did not come through the gate.');
    return admission;
  }

  async footingOf(grant: Grant, seenAt: number): Promise<Footing> {
    const { people, notices, keycloak } = this.#parts;
    const known = await people.find(grant.personId);
    const profile = known ?? grant.token;
    if (keycloak && profile?.provider === homeProvider)
      return keycloak.standings.footing(grant, profile, known, seenAt);
    return footingFromTokens(grant, known, people, notices);
  }
}

function sessionEnded({ personId }: Grant): Refusal {
  return new Refusal('SessionEnded', 'The session has ended. Sign in again.', { lapsed: true, personId });
}

function objectionTo(grant: Grant, { standing }: Footing): Refusal | undefined {
  if (standing.status !== 'enabled') {
    const lapse = { lapsed: true, personId: grant.personId };
    return new Refusal('AccountDisabled', 'The account has been disabled or deleted.', lapse);
  }
  return isSignedOut(grant, standing) ? sessionEnded(grant) : undefined;
}
