import type { Principal, Scheme, Space } from '../../../../core/src/api/rights.ts';
import type { Grant } from '../grant.ts';
import { personalSpaceId } from '../names.ts';
import { rightsOf, rolesWithin } from '../policy.ts';
import type { Refusal } from '../refusal.ts';
import type { Footing } from '../standing/from-tokens.ts';
import { isSameOrganization } from '../standing/standing.ts';

/** A credential as a request carries it. */
export interface Presented {
  scheme: Scheme;
  secret: string;
}

/** What came of checking a genuine credential, with what is needed to tell whether that still holds. */
export interface Admission extends Footing {
  presented: Presented;
  grant: Grant;
  principal: Principal;
  refusal: Refusal | undefined;
  /** When this replica first saw the credential. */
  seenAt: number;
  checkedAt: number;
  /** The last notice read before the check began. */
  position: number;
  validUntil: number;
}

/** What the credential grants, cut down to how its owner stands. */
export function principalOf(grant: Grant, { person, standing }: Footing): Principal {
  const [given, held] = [rightsOf(grant.roles), rightsOf(standing.roles)];
  const shared = standing.organizations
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
    roles: rolesWithin(standing.roles, grant.roles),
    rights: grant.scopes.filter((right) => given.includes(right) && held.includes(right)),
    spaces: [{ id: personalSpaceId(person.id), name: 'Personal', kind: 'personal', position: 'admin' }, ...shared],
    scheme: grant.scheme,
  };
}
