import { DOMParser } from '@xmldom/xmldom';
import ICAL from 'ical.js';
import { expect } from 'vitest';
import { apiClient } from './client.ts';
import { basic, makeKey } from './credentials.ts';

export const home = '/dav/lists/';
const declarations =
  'xmlns="DAV:" xmlns:C="urn:ietf:params:xml:ns:caldav" xmlns:S="http://calendarserver.org/ns/" xmlns:A="http://apple.com/ns/ical/"';

export const xml = (root, content) => `<?xml version="1.0"?><${root} ${declarations}>${content}</${root}>`;
export const listOf = (project) => `${home}project-${project.id}/`;

export function calendarOf(lines, product = '-//Test//EN') {
  return `${['BEGIN:VCALENDAR', 'VERSION:2.0', `PRODID:${product}`, ...lines, 'END:VCALENDAR'].join('\r\n')}\r\n`;
}

export function vtodo(uid, ...lines) {
  return ['BEGIN:VTODO', `UID:${uid}`, 'DTSTAMP:20260101T000000Z', ...lines, 'END:VTODO'];
}

export const todo = (uid, ...lines) => calendarOf(vtodo(uid, ...lines));

/** The main VTODO of a file. */
export function parseTodo(text) {
  const todos = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vtodo');
  return todos.find((each) => !each.hasProperty('recurrence-id'));
}

/** Each response has its `href`, its `status` if it has one, and its properties by their local names. */
export function parseMultistatus(text) {
  const all = (parent, name) => [...parent.getElementsByTagNameNS('DAV:', name)];
  const codeOf = (parent) => Number(all(parent, 'status')[0].textContent.split(' ')[1]);
  const root = new DOMParser().parseFromString(text, 'application/xml').documentElement;
  const responses = all(root, 'response').map((response) => {
    const entry = { href: all(response, 'href')[0].textContent, found: {}, refused: {} };
    for (const propstat of all(response, 'propstat')) {
      for (const property of all(propstat, 'prop')[0].childNodes) {
        const inner = [...property.getElementsByTagName('*')].map(
          (each) => each.getAttribute('name') ?? each.localName,
        );
        if (codeOf(propstat) === 200) entry.found[property.localName] = property.textContent || inner;
        else entry.refused[property.localName] = codeOf(propstat);
      }
    }
    return { ...entry, status: all(response, 'propstat').length > 0 ? 200 : codeOf(response) };
  });
  return { responses, token: [...root.childNodes].find((node) => node.localName === 'sync-token')?.textContent };
}

/** A CalDAV client that shows the server's answers as they are. */
export function davClient(url, key) {
  const { call, get } = apiClient(url, basic(key));
  async function multistatus(method, path, body, depth = '1') {
    const answer = await call(method, path, body, { depth });
    expect(answer.status, JSON.stringify(answer.body)).toBe(207);
    return parseMultistatus(answer.body);
  }
  const report = (list, root, content) => multistatus('REPORT', list, xml(root, content));
  const put = (path, text, headers) => call('PUT', path, text, { 'content-type': 'text/calendar', ...headers });
  async function save(path, text, headers) {
    const answer = await put(path, text, headers);
    expect([201, 204], JSON.stringify(answer.body)).toContain(answer.status);
    return answer;
  }
  return {
    key,
    call,
    get,
    put,
    save,
    report,
    delete: (path, headers) => call('DELETE', path, undefined, headers),
    read: async (path) => (await get(path)).body,
    /** Changes the text as an app would, and sends it back. */
    edit: async (path, change) => save(path, change((await get(path)).body)),
    propfind: async (path, props, depth = '0') =>
      (await multistatus('PROPFIND', path, xml('propfind', `<prop>${props}</prop>`), depth)).responses,
    proppatch: async (path, props) =>
      (await multistatus('PROPPATCH', path, xml('propertyupdate', `<set><prop>${props}</prop></set>`))).responses[0],
    sync: (list, token = '', rest = '<sync-level>1</sync-level>') =>
      report(list, 'sync-collection', `<sync-token>${token}</sync-token>${rest}<prop><getetag/></prop>`),
    /** The file names of the to-dos that pass the filter. */
    async query(list, filter = '') {
      const todos = `<C:comp-filter name="VTODO">${filter}</C:comp-filter>`;
      const body = `<prop><getetag/></prop><C:filter><C:comp-filter name="VCALENDAR">${todos}</C:comp-filter></C:filter>`;
      return (await report(list, 'C:calendar-query', body)).responses.map(({ href }) => href.slice(list.length));
    },
    multiget: async (list, hrefs) => {
      const body = `<prop><getetag/><C:calendar-data/></prop>${hrefs.map((href) => `<href>${href}</href>`).join('')}`;
      return (await report(list, 'C:calendar-multiget', body)).responses;
    },
  };
}

/** Gives a person a device: a client with a key of theirs, and the address of their personal list. */
export async function connectDevice(url, person, scopes?) {
  const { key, id } = await makeKey(person, scopes);
  const { spaces } = (await person.get('/api/me')).body;
  return { ...davClient(url, key), keyId: id, list: `${home}space-${spaces[0].id}/` };
}
