import { isDeepStrictEqual } from 'node:util';
import { type AdminApi, AdminApiError } from '../../identity/keycloak/admin-api.ts';
import type { Addresses } from './addresses.ts';
import type { Client, Mapper, Scope, Stored } from './definition.ts';

/** One step towards the definition. It looks ids up when it is applied, since an earlier step may create them. */
export interface Change {
  description: string;
  apply(): Promise<unknown>;
}

export interface SyncOptions {
  addresses: Addresses;
  /** Keycloak as browsers reach it. */
  keycloakUrl: string;
  /** For the server's service account. If unset, Keycloak's generated secret is kept. */
  clientSecret?: string;
  /** Also put back what was edited on our own clients and scopes. Otherwise only what is missing is added. */
  repair: boolean;
}

/** The goal, and the realm's current clients and scopes. */
export interface RealmState extends SyncOptions {
  api: AdminApi;
  clients: Map<string, Stored<Client>>;
  scopes: Map<string, Stored<Scope>>;
}

export async function findClient(api: AdminApi, clientId: string): Promise<Stored<Client> | undefined> {
  return (await api.get<Stored<Client>[]>(`/clients?clientId=${encodeURIComponent(clientId)}`))[0];
}

export async function idOfClient(api: AdminApi, clientId: string): Promise<string> {
  const client = await findClient(api, clientId);
  if (!client) throw new AdminApiError(`The realm has no client ${clientId}.`);
  return client.id;
}

export async function serviceAccountId(api: AdminApi, clientId: string): Promise<string> {
  return (await api.get<Stored<object>>(`/clients/${await idOfClient(api, clientId)}/service-account-user`)).id;
}

export async function readScopes(api: AdminApi): Promise<Map<string, Stored<Scope>>> {
  return new Map((await api.get<Stored<Scope>[]>('/client-scopes')).map((scope) => [scope.name, scope]));
}

export async function idOfScope(api: AdminApi, name: string): Promise<string> {
  const scope = (await readScopes(api)).get(name);
  if (!scope) throw new AdminApiError(`The realm has no client scope ${name}.`);
  return scope.id;
}

/** The names of the wanted fields that have another value. */
export function differences(found: object | undefined, wanted: object | undefined): string[] {
  const values = new Map(Object.entries(found ?? {}));
  return Object.entries(wanted ?? {})
    .filter(([name, value]) => !isDeepStrictEqual(values.get(name), value))
    .map(([name]) => name);
}

interface MapperOwner {
  label: string;
  path: string;
  found: Stored<Mapper>[] | undefined;
}

export function planMappers({ api, repair }: RealmState, owner: MapperOwner, wanted: Mapper[] = []): Change[] {
  const path = `${owner.path}/protocol-mappers/models`;
  return wanted.flatMap((mapper): Change[] => {
    const label = `the mapper ${mapper.name} of ${owner.label}`;
    const found = owner.found?.find(({ name }) => name === mapper.name);
    if (!found) return [{ description: `Create ${label}`, apply: () => api.post(path, mapper) }];
    if (!repair || differences(found.config, mapper.config).length === 0) return [];
    const repaired = { ...found, config: { ...found.config, ...mapper.config } };
    return [{ description: `Update ${label}`, apply: () => api.put(`${path}/${found.id}`, repaired) }];
  });
}
