import type { Route } from './route.ts';

/** A module with routes and a lifecycle. Creating one does no I/O. */
export interface Feature {
  readonly routes: readonly Route[];
  /** The checks that `/health` runs, by name. A check throws when its dependency is down. */
  readonly dependencies?: Record<string, () => Promise<unknown>>;
  /** Runs after the migrations and before the server listens. Must not wait for Keycloak. */
  start?(): Promise<void>;
  /** Runs once the server has stopped listening, while the databases are still open. Ends the feature's streams. */
  stop?(): Promise<void>;
}
