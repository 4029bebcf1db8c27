import type { Authenticator } from '../credentials/authenticator.ts';
import type { RealmAddress } from '../realm-address.ts';
import type { IdentityStores } from '../stores.ts';

export interface RouteDeps extends IdentityStores {
  publicUrl: string;
  realm: RealmAddress;
  authenticator: Authenticator;
}
