import type { ApiError } from './errors.ts';

/** Where the API client gets its access tokens. */
export interface Tokens {
  /** Rejects with a transient error while Keycloak cannot give one. */
  current(): Promise<string>;
  /** Replaces a token that the API refused. Rejects if a new token would not help. */
  replace(refused: string, refusal: ApiError): Promise<string>;
}
