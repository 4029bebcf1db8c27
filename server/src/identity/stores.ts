import type { Invalidations } from './access/invalidations.ts';
import type { Audit } from './audit.ts';
import type { People } from './people.ts';
import type { SignOuts } from './sign-outs.ts';
import type { IdentityDb } from './tables.ts';

export interface IdentityStores {
  db: IdentityDb;
  audit: Audit;
  people: People;
  invalidations: Invalidations;
  signOuts: SignOuts;
}
