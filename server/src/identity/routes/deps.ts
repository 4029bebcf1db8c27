import type { Invalidations } from '../access/invalidations.ts';
import type { Audit } from '../audit.ts';
import type { Authenticator } from '../credentials/authenticator.ts';
import type { People } from '../people.ts';
import type { RealmAddress } from '../realm-address.ts';
import type { IdentityDb } from '../tables.ts';

export interface RouteDeps {
  publicUrl: string;
  realm: RealmAddress;
  db: IdentityDb;
  audit: Audit;
  people: People;
  authenticator: Authenticator;
  invalidations: Invalidations;
}
