import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { apiClientId } from '../../identity/names.ts';
import { definition, isManaged, type Role } from './definition.ts';
import { type Change, idOfClient, idOfScope, type RealmState, serviceAccountId } from './plan.ts';

/** Some of one client's roles, mapped to a holder. */
interface RoleMapping {
  holder: string;
  holderExists: boolean;
  /** The path of the holder's mappings. */
  path(): Promise<string>;
  clientId: string;
  roles: string[];
}

/** Maps a client's roles to whatever has its mappings at the path. */
export async function mapRoles(api: AdminApi, path: string, clientId: string, names: string[]): Promise<void> {
  const id = await idOfClient(api, clientId);
  const roles = await Promise.all(names.map((name) => api.get<Role>(`/clients/${id}/roles/${name}`)));
  await api.post(`${path}/clients/${id}`, roles);
}

function scopeMappings({ api, clients, scopes }: RealmState): RoleMapping[] {
  return (definition.clientScopeMappings[apiClientId] ?? []).flatMap(({ client, clientScope = '', roles }) => {
    const scope = scopes.get(clientScope);
    // A role on a scope shuts out everyone without it, in every app that uses the scope.
    if (scope && !isManaged(scope)) return [];
    return {
      holder: client ? `the client ${client}` : `the scope ${clientScope}`,
      holderExists: client ? clients.has(client) : scope !== undefined,
      path: async () =>
        client
          ? `/clients/${await idOfClient(api, client)}/scope-mappings`
          : `/client-scopes/${await idOfScope(api, clientScope)}/scope-mappings`,
      clientId: apiClientId,
      roles,
    };
  });
}

function serviceAccountMappings({ api, clients, repair }: RealmState): RoleMapping[] {
  return definition.users.flatMap(({ serviceAccountClientId: owner, clientRoles }) =>
    Object.entries(clientRoles).map(([clientId, roles]) => ({
      holder: `the service account of ${owner}`,
      // A repair turns a service account back on, which creates it anew.
      holderExists: repair ? clients.get(owner)?.serviceAccountsEnabled === true : clients.has(owner),
      path: async () => `/users/${await serviceAccountId(api, owner)}/role-mappings`,
      clientId,
      roles,
    })),
  );
}

async function roleNames(api: AdminApi, path: string): Promise<string[]> {
  return (await api.get<Role[]>(path)).map(({ name }) => name);
}

async function missingFrom(mapping: RoleMapping, current: RealmState, newRoles: Role[]): Promise<string[]> {
  const { api, clients, repair } = current;
  const client = clients.get(mapping.clientId);
  if (!mapping.holderExists || !client) return mapping.roles;
  if (!repair) return mapping.roles.filter((name) => newRoles.some((role) => role.name === name));
  const mapped = await roleNames(api, `${await mapping.path()}/clients/${client.id}`);
  return mapping.roles.filter((name) => !mapped.includes(name));
}

export async function planRoles(current: RealmState): Promise<Change[]> {
  const { api, clients } = current;
  const apiClient = clients.get(apiClientId);
  const existing = apiClient ? await roleNames(api, `/clients/${apiClient.id}/roles`) : [];
  const newRoles = (definition.roles.client[apiClientId] ?? []).filter(({ name }) => !existing.includes(name));
  const changes: Change[] = newRoles.map((role) => ({
    description: `Create the role ${role.name} of ${apiClientId}`,
    apply: async () => api.post(`/clients/${await idOfClient(api, apiClientId)}/roles`, role),
  }));

  for (const mapping of [...scopeMappings(current), ...serviceAccountMappings(current)]) {
    const missing = await missingFrom(mapping, current, newRoles);
    if (missing.length === 0) continue;
    changes.push({
      description: `Map the roles ${missing.join(', ')} to ${mapping.holder}`,
      apply: async () => mapRoles(api, await mapping.path(), mapping.clientId, missing),
    });
  }
  return changes;
}
