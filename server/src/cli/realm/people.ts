import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { apiClientId } from '../../identity/names.ts';
import type { Stored } from './definition.ts';
import { mapRoles } from './plan-roles.ts';

export interface NewUser {
  username: string;
  password: string;
  firstName: string;
  lastName: string;
  email: string;
}

export interface Organization {
  id: string;
  adminsGroupId: string;
}

/** With roles named, the user gets those in place of what the default groups give. Returns the user's id. */
export async function createUser(api: AdminApi, { password, ...user }: NewUser, roles?: string[]): Promise<string> {
  const credentials = [{ type: 'password', value: password, temporary: false }];
  const id = await api.post('/users', { enabled: true, emailVerified: true, credentials, ...user });
  if (!roles) return id;
  for (const group of await api.get<Stored<object>[]>(`/users/${id}/groups`)) {
    await api.delete(`/users/${id}/groups/${group.id}`);
  }
  await mapRoles(api, `/users/${id}/role-mappings`, apiClientId, roles);
  return id;
}

export async function createOrganization(api: AdminApi, alias: string, name: string): Promise<Organization> {
  const id = await api.post('/organizations', { alias, name, enabled: true });
  return { id, adminsGroupId: await api.post(`/organizations/${id}/groups`, { name: 'admins' }) };
}

export async function addMember(
  api: AdminApi,
  organization: Organization,
  userId: string,
  isAdmin = false,
): Promise<void> {
  const path = `/organizations/${organization.id}`;
  await api.post(`${path}/members`, userId);
  if (isAdmin) await api.put(`${path}/groups/${organization.adminsGroupId}/members/${userId}`);
}
