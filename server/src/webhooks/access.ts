import { forbidden } from '../../../core/src/api/errors.ts';
import type { Principal, Right } from '../../../core/src/api/rights.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { requireRight } from '../identity/policy.ts';
import { findSpace, ownSpace } from '../tasks/access.ts';

const neededRights: Right[] = ['keys', 'tasks:read', 'tasks:write'];

/** Whether a person may have a webhook in the space. Everyone is the admin of their personal one. */
export function mayOwn(principal: Principal, spaceId: string): boolean {
  const hasRights = neededRights.every((right) => principal.rights.includes(right));
  return hasRights && findSpace(principal, spaceId)?.position === 'admin';
}

export function requireRights(principal: Principal): void {
  for (const right of neededRights) requireRight(principal, right);
}

export function requireAdmin(principal: Principal, spaceId: string): void {
  requireRights(principal);
  if (ownSpace(principal, spaceId).position === 'admin') return;
  throw forbidden(msg("Only the organization's admins may manage its webhooks."));
}
