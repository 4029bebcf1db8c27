import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { type EventsConfig, userEventTypes } from '../../identity/keycloak/events.ts';
import { apiClientId } from '../../identity/names.ts';
import { definition, type Realm, type Role, type Stored } from './definition.ts';
import type { Change, RealmState } from './plan.ts';
import { planLanguages } from './plan-languages.ts';
import { isOwnRealm } from './plan-own-realm.ts';
import { mapRoles } from './plan-roles.ts';
import { updateRealm } from './update-realm.ts';

export const realmWideNeeds = [
  'events',
  'organizations',
  'default-group',
  'offline-access',
  'admin-permissions',
  'languages',
] as const;
export type RealmWideNeed = (typeof realmWideNeeds)[number];

/** A change that affects every app in the realm. */
export interface RealmWideChange extends Change {
  need: RealmWideNeed;
}

export async function planEvents(api: AdminApi): Promise<RealmWideChange[]> {
  const found = await api.get<EventsConfig>('/events/config');
  if (
    found.adminEventsEnabled &&
    found.eventsEnabled &&
    userEventTypes.every((type) => found.enabledEventTypes.includes(type))
  )
    return [];
  const enabledEventTypes = [...new Set([...(found.eventsEnabled ? found.enabledEventTypes : []), ...userEventTypes])];
  return [
    {
      need: 'events',
      description: 'Store admin events and logouts, so that a change in Keycloak holds in Remit within 5 seconds',
      apply: () =>
        api.put('/events/config', { ...found, adminEventsEnabled: true, eventsEnabled: true, enabledEventTypes }),
    },
  ];
}

function planOrganizations(api: AdminApi, realm: Realm): RealmWideChange[] {
  if (realm.organizationsEnabled) return [];
  return [
    {
      need: 'organizations',
      description:
        'Turn organizations on, for shared spaces (with one in the realm, sign-in asks for the username first)',
      apply: () => updateRealm(api, { organizationsEnabled: true }),
    },
  ];
}

async function newUsersGetARole({ api, clients }: RealmState): Promise<boolean> {
  const apiClient = clients.get(apiClientId);
  if (!apiClient) return false;
  for (const { id } of await api.get<Stored<object>[]>('/default-groups')) {
    if ((await api.get<Role[]>(`/groups/${id}/role-mappings/clients/${apiClient.id}/composite`)).length > 0)
      return true;
  }
  return false;
}

async function planDefaultGroup(current: RealmState): Promise<RealmWideChange[]> {
  const { api } = current;
  if (await newUsersGetARole(current)) return [];
  return definition.groups.map(({ name, clientRoles }) => ({
    need: 'default-group',
    description: `Make ${name} a default group, so that each new user of the realm is a member of Remit`,
    async apply() {
      const id =
        (await api.find<Stored<object>>(`/group-by-path/${name}`))?.id ?? (await api.post('/groups', { name }));
      await mapRoles(api, `/groups/${id}/role-mappings`, apiClientId, clientRoles[apiClientId] ?? []);
      await api.put(`/default-groups/${id}`);
    },
  }));
}

/** Keycloak refuses the whole sign-in to someone who asks for the scope offline_access without the role. */
async function planOfflineAccess({ api, scopes }: RealmState, { defaultRole }: Realm): Promise<RealmWideChange[]> {
  const role = scopes.has('offline_access') && (await api.find<Role>('/roles/offline_access'));
  const path = `/roles-by-id/${defaultRole.id}/composites`;
  if (!role || (await api.get<Role[]>(`${path}/realm`)).some(({ name }) => name === role.name)) return [];
  return [
    {
      need: 'offline-access',
      description: 'Make offline_access a default role, so that MCP clients can sign in and stay signed in',
      apply: () => api.post(path, [role]),
    },
  ];
}

export async function planRealmWide(current: RealmState, realm: Realm): Promise<RealmWideChange[]> {
  return [
    ...(await planEvents(current.api)),
    ...planOrganizations(current.api, realm),
    ...(await planDefaultGroup(current)),
    ...(await planOfflineAccess(current, realm)),
    ...(isOwnRealm(realm) ? [] : planLanguages(current.api, realm)).map((change) => ({
      ...change,
      need: 'languages' as const,
    })),
  ];
}
