import { setTimeout as sleep } from 'node:timers/promises';
import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { allowInsecureRequests, discovery, type ServerMetadata } from 'openid-client';
import type { Logger } from 'pino';
import { unavailable } from '../../../../core/src/api/errors.ts';
import { reasonOf } from '../keycloak/admin-api.ts';
import { apiClientId } from '../names.ts';

const timeoutMs = 4000;
const spacingMs = 1000;
const keysMaxAgeMs = 60_000;
const wellKnown = '/.well-known/openid-configuration';

interface Discovered {
  metadata: ServerMetadata;
  keys: ReturnType<typeof createRemoteJWKSet>;
}

export function withoutFinalSlash(url: string): string {
  return url.replace(/\/+$/, '');
}

/** An OpenID provider's metadata and signing keys. Keys once fetched keep working while it is down. */
export class OidcProvider {
  readonly #label: string;
  readonly #issuer: string;
  readonly #address: string;
  readonly #log: Logger;
  #discovered?: Discovered;
  #attempt?: { startsAt: number; outcome: Promise<Discovered> };
  #loadedAt = 0;
  #lastProblem?: string;

  /** `address` is where this server finds the provider, which need not be where browsers do. */
  constructor(label: string, issuer: string, address: string, log: Logger) {
    this.#label = label;
    this.#issuer = withoutFinalSlash(issuer);
    this.#address = withoutFinalSlash(address.replace(wellKnown, ''));
    this.#log = log;
  }

  /** The issuer exactly as the provider spells it in tokens. */
  async issuer(): Promise<string> {
    return (await this.#known()).metadata.issuer;
  }

  readonly key: JWTVerifyGetKey = async (header, token) => {
    const { keys } = await this.#known();
    try {
      return await keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      // Only keys fetched after the token arrived can show that its key does not exist.
      await this.#fetch(Date.now());
      return keys(header, token);
    }
  };

  /** Throws 503 unless the provider answers now. */
  async check(): Promise<void> {
    await this.#fetch(Date.now() - spacingMs);
  }

  async #known(): Promise<Discovered> {
    if (!this.#discovered) return this.#fetch(Date.now() - spacingMs);
    const oldest = Date.now() - keysMaxAgeMs;
    if (this.#loadedAt < oldest) await this.#fetch(oldest).catch(() => {});
    return this.#discovered;
  }

  /** Joins an attempt that starts after `since`. Attempts are spaced, so that callers cannot flood the provider. */
  #fetch(since: number): Promise<Discovered> {
    if (this.#attempt && this.#attempt.startsAt > since) return this.#attempt.outcome;
    const waitMs = Math.max(0, (this.#attempt?.startsAt ?? 0) + spacingMs - Date.now());
    this.#attempt = { startsAt: Date.now() + waitMs, outcome: sleep(waitMs).then(() => this.#load()) };
    return this.#attempt.outcome;
  }

  async #load(): Promise<Discovered> {
    try {
      const discovered = this.#discovered ?? (await this.#discover());
      await discovered.keys.reload();
      this.#discovered = discovered;
      this.#loadedAt = Date.now();
      this.#lastProblem = undefined;
      return discovered;
    } catch (error) {
      const problem = reasonOf(error);
      if (problem !== this.#lastProblem) this.#log.warn(`${this.#label} at ${this.#address} is not usable: ${problem}`);
      this.#lastProblem = problem;
      throw unavailable(this.#label, error);
    }
  }

  async #discover(): Promise<Discovered> {
    // Given the document's full URL, openid-client leaves comparing the issuer to us.
    const configuration = await discovery(new URL(this.#address + wellKnown), apiClientId, undefined, undefined, {
      execute: this.#address.startsWith('http:') ? [allowInsecureRequests] : [],
      timeout: timeoutMs / 1000,
    });
    const metadata = configuration.serverMetadata();
    if (withoutFinalSlash(metadata.issuer) !== this.#issuer) {
      throw new Error(`it calls itself ${metadata.issuer}, but the configured issuer is ${this.#issuer}`);
    }
    if (!metadata.jwks_uri) throw new Error('it publishes no signing keys');
    // A Keycloak without a dynamic back channel names its public address, which we may have no way to reach.
    const keysUrl = metadata.jwks_uri.replace(`${this.#issuer}/protocol/`, `${this.#address}/protocol/`);
    const keys = createRemoteJWKSet(new URL(keysUrl), {
      timeoutDuration: timeoutMs,
      cacheMaxAge: Number.POSITIVE_INFINITY,
      cooldownDuration: Number.POSITIVE_INFINITY,
    });
    return { metadata, keys };
  }
}
