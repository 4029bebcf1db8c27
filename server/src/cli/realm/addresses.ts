import { type RawSettings, SettingsError } from '../../config/settings.ts';
import { webClientId } from '../../identity/names.ts';
import { type Client, managedClients } from './definition.ts';

/** Where Keycloak sends people, and where it finds the server. */
export interface Addresses {
  publicUrl: string;
  /** Remit as Keycloak reaches it, for back-channel logout. */
  internalUrl: string;
  /** The origins of a separately hosted web app. */
  otherOrigins: string[];
}

/** A client attribute that records our addresses, to tell them from ones added in the console. */
const addressesAttribute = 'remit.addresses';
export const logoutAttribute = 'backchannel.logout.url';

const exported: Addresses = {
  publicUrl: 'http://localhost:3000',
  internalUrl: 'http://127.0.0.1:3000',
  otherOrigins: [],
};

export function isLoopbackUrl(url: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}

export function splitRealmUrl(url: string): { server: string; realm: string } {
  const [, server, realm] = /^(.+)\/realms\/([^/]+)$/.exec(url) ?? [];
  if (!server || !realm)
    throw new SettingsError('OIDC_ISSUER must name a Keycloak realm, and so end in /realms/<name>.');
  return { server, realm: decodeURIComponent(realm) };
}

/** For a Keycloak on the same machine as the server. */
export function addressesOf({ PUBLIC_URL, CORS_ORIGINS, HOST, PORT }: RawSettings): Addresses {
  const host = ['0.0.0.0', '::'].includes(HOST) ? '127.0.0.1' : HOST;
  const internalUrl = `http://${host.includes(':') ? `[${host}]` : host}:${PORT}`;
  return { publicUrl: PUBLIC_URL, internalUrl, otherOrigins: CORS_ORIGINS };
}

function logoutUrl({ internalUrl }: Addresses): string {
  return `${internalUrl}/api/logout/backchannel`;
}

function redirects({ publicUrl, otherOrigins }: Addresses): string[] {
  return [publicUrl, ...otherOrigins].map((url) => `${url}/*`);
}

function origins({ publicUrl, otherOrigins }: Addresses): string[] {
  return [new URL(publicUrl).origin, ...otherOrigins];
}

function recordedAddresses(client: Client): Addresses | undefined {
  const recorded = client.attributes?.[addressesAttribute];
  return recorded ? JSON.parse(recorded) : undefined;
}

/** Replaces our earlier addresses on the client. Without `repair`, unchanged addresses are left alone. */
export function withAddresses<Found extends Client>(client: Found, now: Addresses, repair: boolean): Found {
  const ours = managedClients.find(({ clientId }) => clientId === client.clientId);
  if (!ours?.attributes?.[logoutAttribute]) return client;
  const before = recordedAddresses(client) ?? exported;
  const attributes: Record<string, string> = { ...client.attributes, [addressesAttribute]: JSON.stringify(now) };
  if (repair || before.internalUrl !== now.internalUrl) attributes[logoutAttribute] = logoutUrl(now);
  if (client.clientId !== webClientId) return { ...client, attributes };

  function replace(list: string[] | undefined, entriesOf: (addresses: Addresses) => string[]): string[] {
    const [old, current] = [entriesOf(before), entriesOf(now)];
    const kept = (list ?? []).filter((entry) => current.includes(entry) || !old.includes(entry));
    return [...new Set([...kept, ...current.filter((entry) => repair || !old.includes(entry))])];
  }
  return {
    ...client,
    attributes,
    baseUrl: repair || before.publicUrl !== now.publicUrl ? `${now.publicUrl}/` : client.baseUrl,
    redirectUris: replace(client.redirectUris, redirects),
    webOrigins: replace(client.webOrigins, origins),
  };
}
