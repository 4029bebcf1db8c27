export const namespaces = {
  d: 'DAV:',
  c: 'urn:ietf:params:xml:ns:caldav',
  cs: 'http://calendarserver.org/ns/',
} as const;

const prefixes = new Map<string, string>(Object.entries(namespaces).map(([prefix, uri]) => [uri, prefix]));

/** An element's name whatever prefix its sender chose: `d:getetag`, or `{uri}name` in any other namespace. */
export function qualify(namespace: string, localName: string): string {
  const prefix = prefixes.get(namespace);
  return prefix ? `${prefix}:${localName}` : `{${namespace}}${localName}`;
}
