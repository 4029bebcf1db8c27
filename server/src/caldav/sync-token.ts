import type { CalendarList } from '../tasks/calendar/service.ts';
import { ConditionError } from './errors.ts';
import type { SyncPoint } from './members.ts';

/** A token must be a URI. */
function prefixOf(list: CalendarList): string {
  return `urn:remit:sync:${list.key}:`;
}

export function invalidToken(): ConditionError {
  const message = 'This sync token is too old, or not of this list. Start again without one.';
  return new ConditionError('forbidden', 'InvalidSyncToken', '<d:valid-sync-token/>', message);
}

export function writeToken(list: CalendarList, { version, name }: SyncPoint): string {
  return prefixOf(list) + version + (name === undefined ? '' : `:${Buffer.from(name).toString('base64url')}`);
}

export function readToken(list: CalendarList, token: string): SyncPoint {
  if (!token) return { version: 0 };
  const [, version, encoded] = /^(\d{1,15})(?::([\w-]+))?$/.exec(token.slice(prefixOf(list).length)) ?? [];
  const name = encoded && Buffer.from(encoded, 'base64url').toString();
  if (!version || !token.startsWith(prefixOf(list)) || name?.includes('\0')) throw invalidToken();
  return { version: Number(version), name };
}
