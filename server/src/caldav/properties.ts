import type { Element } from '@xmldom/xmldom';
import { limits } from '../../../core/src/api/limits.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import { nameKey } from '../../../core/src/tasks/search-terms.ts';
import type { CalendarList } from '../tasks/calendar/service.ts';
import { homePath, principalPath } from './paths.ts';
import { writeToken } from './sync-token.ts';
import { childOf, childrenOf, invalidXml, nameOf } from './xml/read.ts';
import { element, escapeXml, href, propstat, response, status } from './xml/write.ts';

export const calendarType = 'text/calendar; charset=utf-8; component=VTODO';
const maxProperties = 100;

/** Each value is XML, by the name of its element. */
export type Properties = Record<string, string | undefined>;

/** The properties that a request asks for. */
export type Wanted = string[] | 'all' | 'names';

export function wantedBy(request: Element | undefined): Wanted {
  if (childOf(request, 'd:propname')) return 'names';
  const prop = childOf(request, 'd:prop');
  if (!prop) return 'all';
  const names = [...new Set(childrenOf(prop).map(nameOf))];
  if (names.length > maxProperties || names.join().length > 100 * maxProperties) {
    throw invalidXml(`asks for more than ${maxProperties} properties, or for very long ones`);
  }
  return names;
}

/** Properties that the resource lacks are listed as 404, which Apple's apps need. */
export function describe(path: string, properties: Properties, wanted: Wanted): string {
  let [found, missing] = ['', ''];
  for (const name of Array.isArray(wanted) ? wanted : Object.keys(properties)) {
    const value = properties[name];
    if (value !== undefined) found += element(name, wanted === 'names' ? '' : value);
    else if (Array.isArray(wanted)) missing += element(name);
  }
  return response(path, propstat(200, found) + propstat(404, missing) || status(200));
}

function privileges(canEdit: boolean): string {
  const reading = ['d:read', 'd:read-current-user-privilege-set'];
  const writing = ['d:write', 'd:write-properties', 'd:write-content', 'd:bind', 'd:unbind'];
  return [...reading, ...(canEdit ? writing : [])].map((name) => element('d:privilege', element(name))).join('');
}

function common(canEdit: boolean): Properties {
  return {
    'd:current-user-principal': href(principalPath),
    'd:owner': href(principalPath),
    'd:current-user-privilege-set': privileges(canEdit),
  };
}

/** Of the root, the principal and the home. None has a property that would make an app take it for a list. */
export function folderProperties(principal: Principal, kind: 'root' | 'principal' | 'home'): Properties {
  const { name, email } = principal.person;
  return {
    ...common(kind === 'home' && principal.rights.includes('tasks:write')),
    'd:resourcetype': `<d:collection/>${kind === 'principal' ? '<d:principal/>' : ''}`,
    'd:displayname': kind === 'principal' ? escapeXml(name) : 'Remit',
    'd:principal-URL': href(principalPath),
    'd:supported-report-set': '',
    'c:calendar-home-set': href(homePath),
    'c:calendar-user-address-set': kind === 'principal' ? href(email ? `mailto:${email}` : principalPath) : undefined,
  };
}

/** An organization's project is named with its space where another list has the same name. */
export function displayNameOf(list: CalendarList, lists: readonly CalendarList[]): string {
  const isShared = list.projectId !== null && list.spaceId !== lists[0]?.spaceId;
  const key = nameKey(list.title);
  const isAmbiguous = isShared && lists.some((other) => other.spaceId !== list.spaceId && nameKey(other.title) === key);
  return isAmbiguous ? `${list.title} (${list.spaceName})` : list.title;
}

const reports = ['c:calendar-query', 'c:calendar-multiget', 'd:sync-collection']
  .map((name) => element('d:supported-report', element('d:report', element(name))))
  .join('');

export function listProperties(list: CalendarList, lists: readonly CalendarList[], version: number): Properties {
  const token = escapeXml(writeToken(list, { version }));
  return {
    ...list.properties,
    ...common(list.canEdit),
    'd:resourcetype': '<d:collection/><c:calendar/>',
    'd:displayname': escapeXml(displayNameOf(list, lists)),
    'd:supported-report-set': reports,
    'd:sync-token': token,
    'cs:getctag': token,
    'c:supported-calendar-component-set': '<c:comp name="VTODO"/>',
    'c:supported-calendar-data': '<c:calendar-data content-type="text/calendar" version="2.0"/>',
    'c:max-resource-size': String(limits.davBytes),
  };
}

const ofEditableTodo = common(true);
const ofReadOnlyTodo = common(false);

export function todoProperties(list: CalendarList, etag: string, text?: string): Properties {
  return {
    'd:getetag': etag,
    'd:getcontenttype': calendarType,
    'd:resourcetype': '',
    'c:calendar-data': text && escapeXml(text),
    ...(list.canEdit ? ofEditableTodo : ofReadOnlyTodo),
  };
}
