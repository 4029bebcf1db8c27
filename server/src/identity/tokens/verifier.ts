import { decodeJwt, decodeProtectedHeader, errors, type JWTPayload, type JWTVerifyResult, jwtVerify } from 'jose';
import type { Logger } from 'pino';
import { AppError } from '../../../../core/src/api/errors.ts';
import { type ExtraIssuer, homeProvider } from '../../config/identity.ts';
import { CredentialError, invalidToken } from '../credential-error.ts';
import type { Grant } from '../grant.ts';
import { apiClientId, personIdOf, sanitize } from '../names.ts';
import { type Claims, extraIssuerGrant, keycloakGrant } from './claims.ts';
import { OidcProvider, withoutFinalSlash } from './provider.ts';

const algorithms = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const logoutEvent = 'http://schemas.openid.net/event/backchannel-logout';

/** An issuer's clock may run a little ahead of ours. Expiry gets no such leeway. */
const clockToleranceSeconds = 30;

export interface Logout {
  personId?: string;
  sessionId?: string;
  at: number;
}

interface TrustedIssuer {
  provider: OidcProvider;
  audience: string;
  /** Keycloak names each token's kind in `typ`. Others may not. */
  kinds: readonly unknown[];
  read(claims: Claims): Grant;
}

function tokenExpired(): CredentialError {
  return new CredentialError('TokenExpired', 'The access token has expired.', { wasValid: true });
}

function explain(error: unknown): unknown {
  if (error instanceof AppError) return error;
  if (error instanceof errors.JWTExpired) return tokenExpired();
  if (error instanceof errors.JWTClaimValidationFailed) {
    if (error.claim === 'aud') return invalidToken('The token is not meant for this API: its audience is wrong.');
    return invalidToken(`The token's ${error.claim} claim is missing or not acceptable.`);
  }
  return invalidToken("The token's signature does not match its issuer's keys.");
}

function isIdentifier(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && value === sanitize(value, 255);
}

/** Checks tokens locally, against the keys that their issuers publish. */
export class TokenVerifier {
  readonly #keycloak: OidcProvider;
  readonly #trusted = new Map<string, TrustedIssuer>();
  readonly #log: Logger;

  constructor(keycloak: OidcProvider, issuer: string, extraIssuers: readonly ExtraIssuer[], log: Logger) {
    this.#keycloak = keycloak;
    this.#log = log;
    for (const other of extraIssuers) {
      this.#trusted.set(withoutFinalSlash(other.issuer), {
        provider: new OidcProvider(`The issuer ${other.name}`, other.issuer, other.discoveryUrl ?? other.issuer, log),
        audience: other.audience,
        kinds: ['Bearer', undefined],
        read: (claims) => extraIssuerGrant(claims, other),
      });
    }
    const home = { provider: keycloak, audience: apiClientId, kinds: ['Bearer'], read: keycloakGrant };
    this.#trusted.set(withoutFinalSlash(issuer), home);
  }

  async accessToken(token: string): Promise<Grant> {
    const { provider, audience, kinds, read } = this.#issuerOf(token);
    const { payload, protectedHeader } = await this.#verify(token, provider, audience);
    const { sub, exp = 0 } = payload;
    const isOtherKind = 'events' in payload || 'at_hash' in payload || protectedHeader.typ === 'logout+jwt';
    if ('cnf' in payload) throw invalidToken('The token is bound to a key, and cannot be used as a bearer token.');
    if (isOtherKind || !kinds.includes(payload.typ)) throw invalidToken('The token is not an access token.');
    if (!isIdentifier(sub)) throw invalidToken('The token names no subject.');
    if (exp * 1000 <= Date.now()) throw tokenExpired();
    const grant = read({ ...payload, sub, exp });
    // Keycloak's stock `roles` scope adds every client in which the user has a role to any application's audience.
    if (provider === this.#keycloak && [payload.aud].flat().length > 1 && grant.scopes.length === 0) {
      throw invalidToken("The token is meant for another application: it has none of Remit's scopes.");
    }
    return grant;
  }

  /** Any client of the realm may be the audience: whichever it was sent for, the session is over. */
  async logoutToken(token: string): Promise<Logout> {
    if (this.#issuerOf(token).provider !== this.#keycloak) throw invalidToken('The token is not from Keycloak.');
    const { sub, sid, iat, events, nonce } = (await this.#verify(token, this.#keycloak)).payload;
    const isLogout = typeof events === 'object' && events !== null && logoutEvent in events && nonce === undefined;
    if (!isLogout || iat === undefined) throw invalidToken('The token is not a logout token.');
    const personId = isIdentifier(sub) ? personIdOf(homeProvider, sub) : undefined;
    const sessionId = isIdentifier(sid) ? sid : undefined;
    if (!personId && !sessionId) throw invalidToken('The token names no session and no subject.');
    return { personId, sessionId, at: iat * 1000 };
  }

  #issuerOf(token: string): TrustedIssuer {
    let claims: JWTPayload;
    let algorithm: string | undefined;
    try {
      claims = decodeJwt(token);
      algorithm = decodeProtectedHeader(token).alg;
    } catch {
      throw invalidToken('The credential is neither an access token nor an API key.');
    }
    if (!algorithm || !algorithms.includes(algorithm)) {
      throw invalidToken('The token must be signed with a published key, as by RS256. HS256 and none are refused.');
    }
    const received = typeof claims.iss === 'string' ? sanitize(claims.iss, 300) : '';
    const trusted = this.#trusted.get(withoutFinalSlash(received));
    if (trusted) return trusted;
    this.#log.warn({ received, expected: [...this.#trusted.keys()] }, 'A token came from an unknown issuer');
    throw invalidToken('The token is from an issuer that this server does not trust.');
  }

  async #verify(token: string, provider: OidcProvider, audience?: string): Promise<JWTVerifyResult> {
    const issuer = await provider.issuer();
    const checks = { issuer, audience, algorithms, requiredClaims: ['exp'], clockTolerance: clockToleranceSeconds };
    return jwtVerify(token, provider.key, checks).catch((error: unknown) => {
      throw explain(error);
    });
  }
}
