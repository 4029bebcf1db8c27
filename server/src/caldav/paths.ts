import { text } from '../../../core/src/api/input.ts';
import type { CalendarList } from '../tasks/calendar/service.ts';

export const rootPath = '/dav/';
export const principalPath = '/dav/principal/';
export const homePath = '/dav/lists/';

const maxNameLength = 255;
const Name = text(maxNameLength).max(maxNameLength);

export type Target =
  | { kind: 'root' | 'principal' | 'home' }
  | { kind: 'list'; listName: string }
  | { kind: 'todo'; listName: string; name: string };

export function listPath(list: CalendarList): string {
  return `${homePath}${encodeURIComponent(list.name)}/`;
}

export function todoPath(list: CalendarList, name: string): string {
  return listPath(list) + encodeURIComponent(name);
}

function decode(segment: string): string | undefined {
  try {
    return Name.safeParse(decodeURIComponent(segment)).data;
  } catch {
    return undefined;
  }
}

/** What a path or a whole URL names. Apps that are given the bare address ask `/` first. */
export function targetOf(address: string): Target | undefined {
  const path = address.replace(/^https?:\/\/[^/]*/i, '');
  const segments = path.split('/').filter(Boolean).map(decode);
  const [top = 'dav', area, listName, name] = segments;
  if (top !== 'dav' || segments.includes(undefined) || segments.length > 4) return undefined;
  if (area === undefined) return { kind: 'root' };
  if (area === 'principal' && listName === undefined) return { kind: 'principal' };
  if (area !== 'lists') return undefined;
  if (listName === undefined) return { kind: 'home' };
  return name === undefined ? { kind: 'list', listName } : { kind: 'todo', listName, name };
}
