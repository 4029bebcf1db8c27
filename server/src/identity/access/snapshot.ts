import type { Role } from '../../../../core/src/api/rights.ts';
import { homeProvider } from '../../config/identity.ts';
import type { Grant, Membership } from '../grant.ts';
import { tenantSpaceId } from '../names.ts';

/** The full path, so that a nested group of the same name grants nothing. */
export const adminsGroup = '/admins';

/** How long a snapshot is trusted without hearing from Keycloak: the promised five seconds, less a margin. */
export const maxStaleMs = 4000;

/** How soon Keycloak is asked again after it failed to answer. */
export const retryMs = 2000;

/** A person's current status, roles and memberships, whatever their credentials claim. */
export interface AccessSnapshot {
  status: 'enabled' | 'disabled' | 'gone';
  roles: readonly Role[];
  organizations: readonly Membership[];
  /** Known only when read from Keycloak. */
  sessions?: { ids: readonly string[]; notBefore: number };
  /** A service account's client, kept because its keys and feeds do not name it. */
  serviceClientId?: string;
  /** Set for someone from a directory such as LDAP. */
  federated?: true;
}

/** An alias counts only where the credential came without an id, as the stock claim does. */
export function isSameOrganization(named: { id: string }, held: Membership): boolean {
  return named.id === held.id || named.id === tenantSpaceId(homeProvider, held.alias);
}

export function isSignedOut({ signIn }: Grant, { sessions }: AccessSnapshot): boolean {
  if (!signIn || !sessions) return false;
  if (signIn.at < sessions.notBefore) return true;
  // Keycloak does not list offline sessions with the others, so their tokens are introspected.
  return signIn.sessionId !== undefined && !signIn.offline && !sessions.ids.includes(signIn.sessionId);
}

/** Whether the credential claims more than the snapshot shows, which suggests that the snapshot is stale. */
export function claimsMore(grant: Grant, snapshot: AccessSnapshot): boolean {
  const isHeld = (claimed: Membership): boolean =>
    snapshot.organizations.some((held) => isSameOrganization(claimed, held) && (held.admin || !claimed.admin));
  return (
    snapshot.status !== 'enabled' ||
    isSignedOut(grant, snapshot) ||
    grant.roles.some((role) => !snapshot.roles.includes(role)) ||
    !(grant.token?.organizations ?? []).every(isHeld)
  );
}

/** Describes the access lost between two snapshots, for the audit log. */
export function describeLostAccess(before: AccessSnapshot, after: AccessSnapshot): string[] {
  if (before.status !== 'enabled') return [];
  if (after.status !== 'enabled') return [after.status === 'gone' ? 'the account (deleted)' : 'the account (disabled)'];
  const lostRoles = before.roles.filter((role) => !after.roles.includes(role)).map((role) => `the role ${role}`);
  const lostPlaces = before.organizations.flatMap(({ id, name, admin }) => {
    const now = after.organizations.find((organization) => organization.id === id);
    if (!now) return [`membership of ${name}`];
    return admin && !now.admin ? [`the admins group of ${name}`] : [];
  });
  return [...lostRoles, ...lostPlaces];
}
