import type { Route } from './route.ts';

/** A part of the product, as the wiring sees it. Creating one does no I/O. */
export interface Feature {
  readonly routes: readonly Route[];
  /** What `/health` waits for, by the name that it reports. A check throws when its dependency is down. */
  readonly dependencies?: Record<string, () => Promise<unknown>>;
  /** Runs after the migrations and before the server listens. Must not wait for Keycloak. */
  start?(): Promise<void>;
  /** Runs once the server has stopped listening, while the databases are still open. Ends the feature's streams. */
  stop?(): Promise<void>;
}
