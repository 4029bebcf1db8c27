import { randomUUID } from 'node:crypto';
import { addMember, createOrganization, createUser } from '../../server/src/cli/realm/people.ts';
import { connectAdminApi } from '../../server/src/identity/keycloak/admin-api.ts';

export function newAccount(fields = {}) {
  const username = `user-${randomUUID().slice(0, 8)}`;
  return {
    username,
    password: randomUUID(),
    firstName: 'Test',
    lastName: 'User',
    email: `${username}@example.com`,
    ...fields,
  };
}

/** The stack's realm, as its administrator drives it. */
export function openRealm({ keycloakUrl, variables }) {
  const credentials = { realm: 'master', username: 'admin', password: variables.KC_BOOTSTRAP_ADMIN_PASSWORD };
  const admin = connectAdminApi(keycloakUrl, credentials).at('/remit');
  return {
    admin,

    /** A member, unless `roles` are named. Spread an organization with `admin: true` for its `admins`. */
    async createUser({ roles, organizations = [], ...fields } = {}) {
      const account = newAccount(fields);
      const id = await createUser(admin, account, roles);
      for (const organization of organizations) await addMember(admin, organization, id, organization.admin);
      return { id, ...account };
    },

    /** Keycloak wants every name to be unique, so this one gets an ending. */
    async createOrganization(stem = 'Team') {
      const alias = randomUUID().slice(0, 6);
      const name = `${stem} ${alias}`;
      return { name, ...(await createOrganization(admin, alias, name)) };
    },
  };
}
