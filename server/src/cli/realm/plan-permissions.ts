import { isDeepStrictEqual } from 'node:util';
import { type AdminApi, AdminApiError } from '../../identity/keycloak/admin-api.ts';
import { apiClientId, webClientId } from '../../identity/names.ts';
import { type Attributes, permissionsClientId, type Realm, type Role, type Stored } from './definition.ts';
import { type Change, findClient, idOfClient, type RealmState, serviceAccountId } from './plan.ts';
import { isOwnRealm } from './plan-own-realm.ts';
import type { RealmWideChange } from './plan-realm-wide.ts';
import { mapRoles } from './plan-roles.ts';
import { updateRealm } from './update-realm.ts';

// realm-export.json holds the same policy and permission, in the form that an import takes.
const policyName = 'remit-service-account';
const permissionName = 'remit-views-own-clients';
const viewedClients = [apiClientId, webClientId];

const holder = `the service account of ${apiClientId}`;

type Policy = Stored<{ name: string; config: Attributes }>;

async function permissionsApi(api: AdminApi): Promise<AdminApi> {
  const client = await findClient(api, permissionsClientId);
  if (!client) throw new AdminApiError('Start Keycloak with the feature admin-fine-grained-authz:v2, which is off.');
  return api.at(`/clients/${client.id}/authz/resource-server`);
}

async function findPolicy(permissions: AdminApi, name: string): Promise<Policy | undefined> {
  return (await permissions.get<Policy[]>(`/policy?name=${name}`)).find((policy) => policy.name === name);
}

/** A permission names its user and clients by id, so it is outdated once one of them is created anew. */
async function hasPermission({ api, clients }: RealmState): Promise<boolean> {
  if (!clients.get(apiClientId)?.serviceAccountsEnabled) return false;
  const permissions = await permissionsApi(api);
  const [policy, permission] = [
    await findPolicy(permissions, policyName),
    await findPolicy(permissions, permissionName),
  ];
  if (!permission || !policy?.config.users?.includes(await serviceAccountId(api, apiClientId))) return false;
  const resources = await permissions.get<{ name: string }[]>(`/policy/${permission.id}/resources`);
  return isDeepStrictEqual(
    new Set(resources.map(({ name }) => name)),
    new Set(viewedClients.map((clientId) => clients.get(clientId)?.id)),
  );
}

async function createPermission(api: AdminApi): Promise<void> {
  const permissions = await permissionsApi(api);
  for (const name of [permissionName, policyName]) {
    const outdated = await findPolicy(permissions, name);
    if (outdated) await permissions.delete(`/policy/${outdated.id}`);
  }
  const userId = await serviceAccountId(api, apiClientId);
  await permissions.post('/policy/user', { name: policyName, users: [userId] });
  await permissions.post('/permission/scope', {
    name: permissionName,
    resourceType: 'Clients',
    resources: await Promise.all(viewedClients.map((clientId) => idOfClient(api, clientId))),
    scopes: ['view'],
    policies: [policyName],
  });
  await mapRoles(api, `/users/${userId}/role-mappings`, 'realm-management', ['query-clients']);
}

async function findViewClients(api: AdminApi): Promise<{ path: string; role?: Role }> {
  const [userId, clientId] = [await serviceAccountId(api, apiClientId), await idOfClient(api, 'realm-management')];
  const path = `/users/${userId}/role-mappings/clients/${clientId}`;
  return { path, role: (await api.get<Role[]>(path)).find(({ name }) => name === 'view-clients') };
}

async function removeViewClients(api: AdminApi): Promise<void> {
  const { path, role } = await findViewClients(api);
  if (role) await api.delete(path, [role]);
}

/**
 * Keycloak shows a person's client roles only to those who may view that client. The role view-clients allows that, but
 * also shows every client's secret, so it is used only where the realm has admin permissions off.
 */
export async function planPermissions(
  current: RealmState,
  realm: Realm,
): Promise<{ changes: Change[]; realmWide: RealmWideChange[] }> {
  const { api, clients } = current;
  const viewsAll = clients.get(apiClientId)?.serviceAccountsEnabled && (await findViewClients(api)).role !== undefined;
  const isEnabled = realm.adminPermissionsEnabled;
  if (isEnabled && !viewsAll && (await hasPermission(current))) return { changes: [], realmWide: [] };

  const access = `${holder} view ${viewedClients.join(' and ')} only, in place of view-clients, which shows every client's secret`;
  const narrow: Change = {
    description: isEnabled ? `Let ${access}` : `Turn admin permissions on, and let ${access}`,
    async apply() {
      if (!isEnabled) await updateRealm(api, { adminPermissionsEnabled: true });
      await createPermission(api);
      await removeViewClients(api);
    },
  };
  if (isEnabled || isOwnRealm(realm)) return { changes: [narrow], realmWide: [] };

  const viewAll: Change = {
    description: `Map the role view-clients to ${holder}, which needs it while admin permissions are off`,
    apply: async () =>
      mapRoles(api, `/users/${await serviceAccountId(api, apiClientId)}/role-mappings`, 'realm-management', [
        'view-clients',
      ]),
  };
  return { changes: viewsAll ? [] : [viewAll], realmWide: [{ ...narrow, need: 'admin-permissions' }] };
}
