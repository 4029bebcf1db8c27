import { v5 as uuidFromName } from 'uuid';

export const apiClientId = 'remit-api';
export const webClientId = 'remit-web';
export const mcpClientId = 'remit-mcp';
export const webScope = 'openid organization:* tasks:read tasks:write chat keys admin';

export const feedPath = '/api/feeds/{secret}/calendar.ics';

const namespace = '5d1f0c0e-8f3b-4a57-9d0e-6f2f6b1c7a42';

export function personIdOf(provider: string, subject: string): string {
  return uuidFromName(JSON.stringify(['person', provider, subject]), namespace);
}

export function personalSpaceId(personId: string): string {
  return `personal-${personId}`;
}

/** For a tenant that comes without an id from our Keycloak. */
export function tenantSpaceId(provider: string, tenant: string): string {
  return `tenant-${uuidFromName(JSON.stringify(['tenant', provider, tenant]), namespace)}`;
}

/** Imported Keycloak ids need not be UUIDs, and must not collide with personal or tenant space ids. */
export function isOrganizationId(id: string): boolean {
  return /^\w[\w-]{0,63}$/.test(id) && !/^(personal|tenant)-/i.test(id);
}

/** Sanitizes a provider's text instead of rejecting it, which would lock its owner out. */
export function sanitize(text: string, maxLength: number): string {
  return text.replaceAll('\0', '').slice(0, maxLength).toWellFormed();
}
