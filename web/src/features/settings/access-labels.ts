import type { Right, Role } from '../../../../core/src/api/rights.ts';

export const rightLabels: Record<Right, string> = {
  'tasks:read': 'Read tasks',
  'tasks:write': 'Create and change tasks',
  chat: 'Talk to the assistant',
  keys: 'Make API keys',
  admin: 'See the audit log, everyone’s keys and usage',
};

export const roleDescriptions: Record<Role, string> = {
  viewer: 'Looks, without changing anything.',
  member: 'Works on their own tasks and their teams’.',
  support: 'Can look into any organization’s tasks. Each look is recorded.',
  admin: 'Looks after Remit, and still cannot read anyone’s personal tasks or conversations.',
};

export const claimLabels: Record<string, string> = {
  name: 'Name',
  preferred_username: 'User name',
  email: 'E-mail address',
  sub: 'Your id in Keycloak',
  iss: 'Issued by',
  azp: 'Issued to',
  aud: 'Meant for',
  scope: 'Scopes',
  sid: 'Session',
};
