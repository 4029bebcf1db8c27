import { AppError } from '../../../core/src/api/errors.ts';
import { type Principal, type Right, type Role, rights } from '../../../core/src/api/rights.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';

const allowedBy: Record<Role, readonly Right[]> = {
  viewer: ['tasks:read', 'chat', 'keys'],
  support: ['tasks:read', 'chat', 'keys'],
  member: ['tasks:read', 'tasks:write', 'chat', 'keys'],
  admin: rights,
};

const includedIn: Record<Role, readonly Role[]> = {
  viewer: ['viewer'],
  support: ['support', 'viewer'],
  member: ['member', 'viewer'],
  admin: ['admin', 'member', 'viewer'],
};

export function rightsOf(roles: readonly Role[]): Right[] {
  return rights.filter((right) => roles.some((role) => allowedBy[role].includes(right)));
}

function coveredBy(roles: readonly Role[], limits: readonly Role[]): Role[] {
  return roles.filter((role) => limits.some((limit) => includedIn[limit].includes(role)));
}

/** The current roles that the credential's roles cover. After a promotion, the credential's own. */
export function rolesWithin(held: readonly Role[], given: readonly Role[]): Role[] {
  const kept = coveredBy(held, given);
  return kept.length > 0 ? kept : coveredBy(given, held);
}

function explainDenial({ roles }: Principal, right: Right): Message {
  if (roles.length === 0) return msg('You have no role in Remit: ask an administrator for one.');
  if (rightsOf(roles).includes(right)) return msg('This credential does not carry that scope.');
  return msg('Your role ({roles}) does not allow it.', { roles: roles.join(', ') });
}

export function requireRight(principal: Principal, right: Right): void {
  if (principal.rights.includes(right)) return;
  throw new AppError(
    'forbidden',
    'InsufficientScope',
    msg('This needs the right {right}. {reason}', { right, reason: explainDenial(principal, right) }),
    {
      missingRight: right,
    },
  );
}
