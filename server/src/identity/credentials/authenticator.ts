import { LRUCache } from 'lru-cache';
import type { Principal } from '../../../../core/src/api/rights.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { homeProvider } from '../../config/identity.ts';
import { accessFromTokens, type CachedAccess } from '../access/from-tokens.ts';
import { maxCacheMs } from '../access/invalidations.ts';
import { isSignedOut, maxStaleMs } from '../access/snapshot.ts';
import { CredentialError } from '../credential-error.ts';
import type { Grant } from '../grant.ts';
import type { KeycloakConnection } from '../keycloak/connection.ts';
import type { TokenStatus } from '../keycloak/introspection.ts';
import type { IdentityStores } from '../stores.ts';
import type { TokenVerifier } from '../tokens/verifier.ts';
import { type AuthResult, principalOf, type RawCredential } from './auth-result.ts';
import { findSecret, grantOfSecret, recordUse } from './secrets.ts';

const cacheBytes = 32 * 1024 * 1024;
const resultBytes = 2500;

/** How long a stored credential is cached, which keeps its last-used time accurate. */
const secretCacheMs = 60_000;

interface Deps extends IdentityStores {
  verifier: TokenVerifier;
  /** Absent without a service account. */
  keycloak: KeycloakConnection | undefined;
}

/** Turns credentials into principals, and caches each result until it is invalidated or expires. */
export class Authenticator {
  readonly #deps: Deps;
  readonly #bySecret = new LRUCache<string, AuthResult>({
    maxSize: cacheBytes,
    sizeCalculation: (_, secret) => secret.length + resultBytes,
  });
  readonly #checks = new Map<string, { position: number; seenAt: number; result: Promise<AuthResult> }>();
  readonly #byPrincipal = new WeakMap<Principal, AuthResult>();

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** The fast path: a cache lookup and a few comparisons. */
  fromCache({ scheme, secret }: RawCredential): Principal | undefined {
    const auth = this.#bySecret.get(secret);
    return auth?.grant.scheme === scheme && this.isValid(auth) ? auth.principal : undefined;
  }

  isValid({ grant, freshness, rejection, checkedAt, position, validUntil }: AuthResult): boolean {
    const { invalidations } = this.#deps;
    const now = Date.now();
    if (rejection || now >= validUntil || invalidations.affects(grant.personId, position)) return false;
    // Trust the lack of an invalidation only while the log is known to be up to date.
    if (freshness) return now < freshness.recheckAt || now < invalidations.keycloakSyncedAt + maxStaleMs;
    return now < Math.max(checkedAt, invalidations.caughtUpAt) + maxStaleMs;
  }

  /** Checks the credential in full. Throws a `CredentialError`, or 503 if it cannot be checked. */
  authenticate(raw: RawCredential, address?: string): Promise<AuthResult> {
    const { position } = this.#deps.invalidations;
    const key = `${raw.scheme} ${raw.secret}`;
    // Concurrent requests share one check, unless an invalidation has arrived since it began.
    const running = this.#checks.get(key);
    if (running?.position === position) return running.result;

    const seenAt = running?.seenAt ?? this.#bySecret.peek(raw.secret)?.seenAt ?? Date.now();
    const result = this.#check({ raw, seenAt, position }, address).finally(() => {
      if (this.#checks.get(key)?.result === result) this.#checks.delete(key);
    });
    this.#checks.set(key, { position, seenAt, result });
    return result;
  }

  async #check(attempt: Pick<AuthResult, 'raw' | 'seenAt' | 'position'>, address?: string): Promise<AuthResult> {
    const { db, audit, verifier } = this.#deps;
    const { scheme, secret } = attempt.raw;
    const stored = scheme === 'bearer' ? undefined : await findSecret(db, scheme, secret);
    const grant = stored ? grantOfSecret(scheme, stored) : await verifier.accessToken(secret);
    const auth = await this.#evaluate({ ...attempt, grant });
    // Cache a rejection too, so that a repeated dead token does not reach Keycloak again.
    this.#bySecret.set(secret, auth);
    if (auth.rejection) throw auth.rejection;
    this.#byPrincipal.set(auth.principal, auth);
    if (stored) await recordUse(db, audit, stored, { scheme, address });
    return auth;
  }

  /** Rechecks everything about a token except its expiry. The result is never used for a new request. */
  async recheckPastExpiry({ raw, grant, seenAt }: AuthResult): Promise<AuthResult> {
    const { position } = this.#deps.invalidations;
    const auth = await this.#evaluate({ raw, grant, seenAt, position }, Infinity);
    if (auth.rejection) throw auth.rejection;
    return auth;
  }

  async #evaluate(
    basis: Pick<AuthResult, 'raw' | 'grant' | 'seenAt' | 'position'>,
    expiresAt = basis.grant.expiresAt,
  ): Promise<AuthResult> {
    const { grant, seenAt } = basis;
    const checkedAt = Date.now();
    const { people, keycloak } = this.#deps;
    // An offline session outlives the browser session whose id it shares.
    const outlivesLogout = keycloak && grant.needsIntrospection && grant.signIn?.offline;
    if (!outlivesLogout && (await people.hasSessionEnded(grant))) throw sessionEnded(grant);
    const access = await this.accessFor(grant, seenAt);
    const accessError = rejectionFor(grant, access);
    const status = accessError ? undefined : await this.#introspect(basis);
    const rejection = status?.active === false ? sessionEnded(grant) : accessError;
    const freshness = access.freshness && {
      recheckAt: Math.min(access.freshness.recheckAt, status?.recheckAt ?? Infinity),
      expiresAt: Math.min(access.freshness.expiresAt, status?.expiresAt ?? Infinity),
    };
    const validUntil = Math.min(
      expiresAt,
      checkedAt + (grant.token ? maxCacheMs : secretCacheMs),
      freshness?.expiresAt ?? Infinity,
    );
    return { ...basis, ...access, freshness, principal: principalOf(grant, access), rejection, checkedAt, validUntil };
  }

  async #introspect({ raw, grant }: Pick<AuthResult, 'raw' | 'grant'>): Promise<TokenStatus | undefined> {
    // Keycloak reports an expired token as inactive, which would end the work that `recheckPastExpiry` allows.
    if (!grant.needsIntrospection || Date.now() >= grant.expiresAt) return undefined;
    return this.#deps.keycloak?.introspection.status(raw.secret, grant.personId);
  }

  /** The result that produced this principal. */
  resultFor(principal: Principal): AuthResult {
    const auth = this.#byPrincipal.get(principal);
    if (!auth) throw new Error('This principal did not come through the gate.');
    return auth;
  }

  async accessFor(grant: Grant, seenAt: number): Promise<CachedAccess> {
    const { people, invalidations, keycloak } = this.#deps;
    const known = await people.find(grant.personId);
    const profile = known ?? grant.token;
    if (keycloak && profile?.provider === homeProvider) return keycloak.access.forGrant(grant, profile, known, seenAt);
    return accessFromTokens(grant, known, people, invalidations);
  }
}

function sessionEnded({ personId }: Grant): CredentialError {
  return new CredentialError('SessionEnded', msg('The session has ended. Sign in again.'), {
    wasValid: true,
    personId,
  });
}

function rejectionFor(grant: Grant, { snapshot }: CachedAccess): CredentialError | undefined {
  if (snapshot.status !== 'enabled') {
    const details = { wasValid: true, personId: grant.personId };
    return new CredentialError('AccountDisabled', msg('The account has been disabled or deleted.'), details);
  }
  return isSignedOut(grant, snapshot) ? sessionEnded(grant) : undefined;
}
