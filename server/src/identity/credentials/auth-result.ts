import type { Principal, Scheme, Space } from '../../../../core/src/api/rights.ts';
import type { CachedAccess } from '../access/from-tokens.ts';
import { isSameOrganization } from '../access/snapshot.ts';
import type { CredentialError } from '../credential-error.ts';
import type { Grant } from '../grant.ts';
import { personalSpaceId } from '../names.ts';
import { rightsOf, rolesWithin } from '../policy.ts';

/** A credential as it arrives in a request, before any check. */
export interface RawCredential {
  scheme: Scheme;
  secret: string;
}

/** The result of checking a genuine credential, with what is needed to tell whether it is still valid. */
export interface AuthResult extends CachedAccess {
  raw: RawCredential;
  grant: Grant;
  principal: Principal;
  rejection: CredentialError | undefined;
  /** When this replica first saw the credential. */
  seenAt: number;
  checkedAt: number;
  /** The invalidation log's position when the check began. */
  position: number;
  validUntil: number;
}

/** The credential's grant, narrowed to its owner's current access. */
export function principalOf(grant: Grant, { person, snapshot }: CachedAccess): Principal {
  const [given, held] = [rightsOf(grant.roles), rightsOf(snapshot.roles)];
  const shared = snapshot.organizations
    .filter((organization) => grant.onlyIn?.some((named) => isSameOrganization(named, organization)) ?? true)
    .map(({ id, name, admin }): Space => ({ id, name, kind: 'organization', position: admin ? 'admin' : 'member' }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return {
    person: {
      id: person.id,
      name: person.name,
      email: person.email,
      timeZone: person.time_zone ?? 'UTC',
      locale: person.locale ?? 'en-US',
    },
    roles: rolesWithin(snapshot.roles, grant.roles),
    rights: grant.scopes.filter((right) => given.includes(right) && held.includes(right)),
    spaces: [{ id: personalSpaceId(person.id), name: 'Personal', kind: 'personal', position: 'admin' }, ...shared],
    scheme: grant.scheme,
  };
}
