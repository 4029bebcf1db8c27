import type { Audit } from '../audit.ts';
import type { Callers } from '../credentials/callers.ts';
import type { People } from '../people.ts';
import type { RealmAddress } from '../realm-address.ts';
import type { Notices } from '../standing/notices.ts';
import type { IdentityDb } from '../tables.ts';

/** What identity's routes work with. */
export interface RouteParts {
  publicUrl: string;
  realm: RealmAddress;
  db: IdentityDb;
  audit: Audit;
  people: People;
  callers: Callers;
  notices: Notices;
}
