import { randomUUID } from 'node:crypto';
import { freePort } from '../src/cli/local/ports.ts';
import type { Stored } from '../src/cli/realm/definition.ts';
import { addMember, createOrganization, createUser, type NewUser, type Organization } from '../src/cli/realm/people.ts';
import { idOfClient } from '../src/cli/realm/plan.ts';
import { mapRoles } from '../src/cli/realm/plan-roles.ts';
import { applyChanges, planRealm } from '../src/cli/realm/sync.ts';
import { updateRealm } from '../src/cli/realm/update-realm.ts';
import { type AdminApi, connectAdminApi } from '../src/identity/keycloak/admin-api.ts';
import { type Login, type SignInOptions, signInAt } from './sign-in.ts';

export function uniqueName(prefix: string) {
  return `${prefix}-${randomUUID().slice(0, 8)}`;
}

/** The test run's Keycloak. `realms` is its admin API, at /admin/realms. */
export function testKeycloak() {
  const { TEST_KEYCLOAK_URL: url, TEST_KEYCLOAK_PASSWORD: password } = process.env;
  if (!url || !password) throw new Error('Only a file named x.keycloak.test.ts has a Keycloak.');
  return { url, password, realms: connectAdminApi(url, { realm: 'master', username: 'admin', password }) };
}

export function newAccount(fields: Partial<NewUser> = {}): NewUser {
  const username = fields.username ?? uniqueName('user');
  const email = `${username}@example.com`;
  return { username, password: randomUUID(), firstName: 'Test', lastName: 'User', email, ...fields };
}

type Membership = Organization & { admin?: boolean };
type UserOptions = Partial<NewUser> & { roles?: string[]; organizations?: Membership[] };

/** Drives a realm as an administrator would, and signs in to it as a person would. */
export function driveRealm(admin: AdminApi, issuer: string, publicUrl: string) {
  return {
    admin,
    issuer,

    /** A member through the default group, unless `roles` are named. Spread an organization with `admin: true` for its `admins`. */
    async createUser({ roles, organizations = [], ...fields }: UserOptions = {}) {
      const user = newAccount(fields);
      const id = await createUser(admin, user, roles);
      for (const organization of organizations) await addMember(admin, organization, id, organization.admin);
      return { id, ...user };
    },

    async createOrganization(alias = uniqueName('org'), name = alias) {
      return { alias, name, ...(await createOrganization(admin, alias, name)) };
    },

    addMember: (organization: Membership, user: { id: string }) =>
      addMember(admin, organization, user.id, organization.admin),

    async createGroup(name: string, roles: string[] = []) {
      const id = await admin.post('/groups', { name });
      await mapRoles(admin, `/groups/${id}/role-mappings`, 'remit-api', roles);
      return { id, name };
    },

    /** The holder is `/users/<id>` or `/groups/<id>`. */
    grantRole: (holder: string, role: string) => mapRoles(admin, `${holder}/role-mappings`, 'remit-api', [role]),

    async revokeRole(holder: string, role: string) {
      const client = `/clients/${await idOfClient(admin, 'remit-api')}`;
      await admin.delete(`${holder}/role-mappings${client}`, [await admin.get(`${client}/roles/${role}`)]);
    },

    /** A confidential client with a service account. `token()` runs the client credentials grant. */
    async createServiceClient({ roles = ['member'], scopes = ['tasks:read', 'tasks:write'], prefix = 'service' } = {}) {
      const [clientId, secret] = [uniqueName(prefix), randomUUID()];
      const defaultClientScopes = ['basic', 'profile', 'roles', ...scopes];
      const id = await admin.post('/clients', { clientId, secret, serviceAccountsEnabled: true, defaultClientScopes });
      const { id: userId } = await admin.get<Stored<object>>(`/clients/${id}/service-account-user`);
      for (const group of await admin.get<Stored<object>[]>(`/users/${userId}/groups`))
        await admin.delete(`/users/${userId}/groups/${group.id}`);
      await mapRoles(admin, `/users/${userId}/role-mappings`, 'remit-api', roles);
      async function token() {
        const body = new URLSearchParams({
          grant_type: 'client_credentials',
          client_id: clientId,
          client_secret: secret,
        });
        return (await (await fetch(`${issuer}/protocol/openid-connect/token`, { method: 'POST', body })).json())
          .access_token;
      }
      return { id, clientId, secret, userId, token };
    },

    signIn: (user: Login, options?: Partial<SignInOptions>) =>
      signInAt(issuer, user, { redirectUri: `${publicUrl}/`, ...options }),
  };
}

/** A new realm from realm-export.json, for a server on this port. Hand `variables` to `startServer`. */
export async function createRealm(options: { port?: number; publicUrl?: string; otherOrigins?: string[] } = {}) {
  const { port = await freePort(), publicUrl = `http://localhost:${port}`, otherOrigins = [] } = options;
  const { url, realms } = testKeycloak();
  const [name, clientSecret] = [uniqueName('remit'), randomUUID()];
  const addresses = { publicUrl, internalUrl: `http://127.0.0.1:${port}`, otherOrigins };
  const goal = { addresses, keycloakUrl: url, clientSecret, repair: false };
  await applyChanges((await planRealm(realms, name, goal)).changes);
  // Hashing passwords properly would be most of what a test user costs.
  await updateRealm(realms.at(`/${name}`), { passwordPolicy: 'hashAlgorithm(pbkdf2-sha256) and hashIterations(1)' });

  const issuer = `${url}/realms/${name}`;
  return {
    ...driveRealm(realms.at(`/${name}`), issuer, publicUrl),
    name,
    goal,
    variables: { PORT: String(port), PUBLIC_URL: publicUrl, OIDC_ISSUER: issuer, OIDC_CLIENT_SECRET: clientSecret },
    remove: () => realms.delete(`/${name}`),
  };
}
