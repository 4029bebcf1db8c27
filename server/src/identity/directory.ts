import { validate as isUuid } from 'uuid';
import { type Principal, rights, roles, type Space } from '../../../core/src/api/rights.ts';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import type { Audit } from './audit.ts';
import { CredentialError } from './credential-error.ts';
import type { AccessWatcher } from './credentials/access-watcher.ts';
import { principalOf } from './credentials/auth-result.ts';
import type { Authenticator } from './credentials/authenticator.ts';
import type { Grant } from './grant.ts';
import { personalSpaceId } from './names.ts';
import type { Organizations } from './organizations.ts';
import type { People } from './people.ts';
import type { SignOutListener, SignOuts } from './sign-outs.ts';

export interface SignIn {
  at: number;
  sessionId?: string;
  /** Set when the credential is for these spaces alone. */
  onlySpaceIds?: string[];
}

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
  /** The sign-in behind a request, for something that must end with it. */
  signInOf(principal: Principal): SignIn;
  /** Calls back when a session is ended or an account is disabled or deleted, but not when a session expires. */
  onSignOut(listener: SignOutListener): void;
}

interface Deps {
  audit: Audit;
  people: People;
  organizations: Organizations;
  authenticator: Authenticator;
  watcher: AccessWatcher;
  signOuts: SignOuts;
}

export function createDirectory({ audit, people, organizations, authenticator, watcher, signOuts }: Deps): Directory {
  return {
    async members(space) {
      if (space.kind === 'organization') return organizations.members(space.id);
      const owner = await people.find(space.id.slice(personalSpaceId('').length));
      return owner ? [{ id: owner.id, name: owner.name, email: owner.email }] : [];
    },

    names: (personIds) => people.names(personIds.filter((id) => isUuid(id))),

    async visit(principal, spaceId) {
      if (!principal.roles.includes('support') || !principal.rights.includes('tasks:read')) return undefined;
      const organization = await organizations.find(spaceId);
      if (!organization) return undefined;
      await audit.recordBy(principal, 'support.read', `Read the space of ${organization.name} (${spaceId})`);
      return { id: spaceId, name: organization.name, kind: 'organization', position: 'visitor' };
    },

    async principalFor(personId) {
      if (!isUuid(personId)) return undefined;
      const grant: Grant = { scheme: 'key', personId, scopes: rights, roles, expiresAt: Number.POSITIVE_INFINITY };
      try {
        const access = await authenticator.accessFor(grant, 0);
        return access.snapshot.status === 'enabled' ? principalOf(grant, access) : undefined;
      } catch (error) {
        if (error instanceof CredentialError) return undefined;
        throw error;
      }
    },

    watch: (principal, until, options) => watcher.add(principal, until, options?.pastExpiry ?? false),

    signInOf(principal) {
      const { signIn, onlyIn } = authenticator.resultFor(principal).grant;
      const onlySpaceIds = onlyIn && principal.spaces.map(({ id }) => id);
      return { at: signIn?.at ?? Date.now(), sessionId: signIn?.sessionId, onlySpaceIds };
    },

    onSignOut: (listener) => signOuts.listen(listener),
  };
}
