import type { Right, Role } from '../../../../core/src/api/rights.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';

export const rightLabels: Record<Right, Message> = {
  'tasks:read': msg('Read tasks'),
  'tasks:write': msg('Create and change tasks'),
  chat: msg('Talk to the assistant'),
  keys: msg('Make API keys'),
  admin: msg('See the audit log, everyone’s keys and usage'),
};

export const roleDescriptions: Record<Role, Message> = {
  viewer: msg('Looks, without changing anything.'),
  member: msg('Works on their own tasks and their teams’.'),
  support: msg('Can look into any organization’s tasks. Each look is recorded.'),
  admin: msg('Looks after Remit, and still cannot read anyone’s personal tasks or conversations.'),
};

export const claimLabels: Record<string, Message> = {
  name: msg('Name'),
  preferred_username: msg('User name'),
  email: msg('E-mail address'),
  sub: msg('Your id in Keycloak'),
  iss: msg('Issued by'),
  azp: msg('Issued to'),
  aud: msg('Meant for'),
  scope: msg('Scopes'),
  sid: msg('Session'),
};
