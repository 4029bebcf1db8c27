import type { Principal, Space } from '../../../core/src/api/rights.ts';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';

/** Looks up people and spaces for the other modules. */
export interface Directory {
  /** Everyone who belongs to the space now, whether or not they have signed in. */
  members(space: Space): Promise<Member[]>;
  /** Display names by person id. Someone unknown or erased is left out. */
  names(personIds: readonly string[]): Promise<Map<string, string>>;
  /** An organization's space that the caller is not in, if they may read it as support. The read is audited. */
  visit(principal: Principal, spaceId: string): Promise<Space | undefined>;
  /** The person's current principal, for background work. Undefined if they are disabled or deleted. */
  principalFor(personId: string): Promise<Principal | undefined>;
  /**
   * Aborts within seconds of the caller losing a right, a space or their credential. Watches until `until` aborts.
   * Work that ends by itself, such as a chat turn, may ask to go on past the expiry of its token.
   */
  watch(principal: Principal, until: AbortSignal, options?: { pastExpiry: boolean }): AbortSignal;
}
