import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../lib/package-info.ts';

/** The parts of Keycloak's representations that we read. The rest passes through untouched. */
export type Attributes = Record<string, string>;

export interface Mapper {
  name: string;
  protocolMapper: string;
  config: Attributes;
}

export interface Role {
  name: string;
}

export interface Scope {
  name: string;
  attributes?: Attributes;
  protocolMappers?: Stored<Mapper>[];
}

export interface Client {
  clientId: string;
  description?: string;
  secret?: string;
  serviceAccountsEnabled?: boolean;
  baseUrl?: string;
  redirectUris?: string[];
  webOrigins?: string[];
  attributes?: Attributes;
  defaultClientScopes: string[];
  optionalClientScopes: string[];
  protocolMappers?: Stored<Mapper>[];
}

export interface Realm {
  realm: string;
  attributes: Attributes;
  registrationAllowed: boolean;
  organizationsEnabled: boolean;
  adminPermissionsEnabled?: boolean;
  internationalizationEnabled?: boolean;
  supportedLocales?: string[];
  defaultLocale?: string;
  passwordPolicy?: string;
  defaultRole: Stored<Role>;
}

export type Stored<Thing> = Thing & { id: string };

export interface RealmDefinition extends Omit<Realm, 'defaultRole'> {
  clients: Client[];
  clientScopes: Scope[];
  defaultDefaultClientScopes: string[];
  roles: { client: Record<string, Role[]> };
  groups: { name: string; clientRoles: Record<string, string[]> }[];
  users: { serviceAccountClientId: string; clientRoles: Record<string, string[]> }[];
  clientScopeMappings: Record<string, { client?: string; clientScope?: string; roles: string[] }[]>;
}

export const definition: RealmDefinition = JSON.parse(readFileSync(join(packageRoot, 'realm-export.json'), 'utf8'));

/** Keycloak's own client, which holds a realm's fine-grained admin permissions. */
export const permissionsClientId = 'admin-permissions';

export const managedClients = definition.clients.filter(({ clientId }) => clientId !== permissionsClientId);

/** Whether Remit created the scope. Other apps may depend on any other, whatever its name. */
export function isManaged(scope: Scope): boolean {
  return scope.attributes?.['remit.managed'] === 'true';
}
