import * as oidc from 'openid-client';
import { unavailable } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { roles } from '../../../../core/src/api/rights.ts';
import { homeProvider } from '../../config/identity.ts';
import { type AccessSnapshot, adminsGroup } from '../access/snapshot.ts';
import type { Membership, Organization, Profile } from '../grant.ts';
import { apiClientId, isOrganizationId, sanitize } from '../names.ts';
import { type AdminApi, AdminApiError } from './admin-api.ts';
import type { ClientProbe } from './client-probe.ts';
import { ReadQueue } from './read-queue.ts';

const pageSize = 500;
const serviceAccountPrefix = 'service-account-';

interface User {
  id: string;
  username: string;
  firstName?: string;
  lastName?: string;
  email?: string;
  enabled: boolean;
  notBefore?: number;
  /** The directory, such as LDAP, that the user comes from. */
  federationLink?: string;
}

interface KeycloakOrganization {
  id: string;
  name: string;
  alias: string;
  enabled: boolean;
}

function profileOf({ id, username, firstName, lastName, email }: User): Profile {
  const name = [firstName, lastName].filter(Boolean).join(' ') || username;
  return {
    provider: homeProvider,
    subject: id,
    name: sanitize(name, limits.nameLength),
    email: email ? sanitize(email, 320) : null,
  };
}

function isUsable({ id, enabled }: KeycloakOrganization): boolean {
  return enabled && isOrganizationId(id);
}

function summaryOf({ id, name }: KeycloakOrganization): Organization {
  return { id, name: sanitize(name, limits.nameLength) };
}

function isServerError(error: unknown): boolean {
  const status = error instanceof Error && error.cause instanceof Response ? error.cause.status : undefined;
  return status === 500 || (error instanceof AdminApiError && error.status === 500);
}

/** Reads people and organizations through the service account. Any failure is a 503. */
export class RealmReader {
  readonly #realm: AdminApi;
  readonly #client: oidc.Configuration;
  readonly #probe: ClientProbe;
  readonly #queue = new ReadQueue();
  #clientUuid?: string;
  #failure?: unknown;

  constructor(realm: AdminApi, client: oidc.Configuration, probe: ClientProbe) {
    this.#realm = realm;
    this.#client = client;
    this.#probe = probe;
  }

  /** `clientIds` are those that the person was seen with. One of them may be a service account's own. */
  person(
    subject: string,
    clientIds: readonly (string | undefined)[] = [],
  ): Promise<{ profile?: Profile; snapshot: AccessSnapshot }> {
    return this.#inTurn(async () => {
      const path = `/users/${encodeURIComponent(subject)}`;
      const user = await this.#user(path);
      if (!user) return { snapshot: { status: 'gone', roles: [], organizations: [] } };
      const profile = profileOf(user);
      const { enabled, serviceClientId } = await this.#serviceClient(user, clientIds);
      if (!user.enabled || !enabled)
        return { profile, snapshot: { status: 'disabled', roles: [], organizations: [], serviceClientId } };

      const [held, sessions, organizations] = await Promise.all([
        this.#realm.get<{ name: string }[]>(`${path}/role-mappings/clients/${await this.#apiClient()}/composite`),
        this.#realm.get<{ id: string }[]>(`${path}/sessions`),
        this.#memberships(user),
      ]);
      const snapshot: AccessSnapshot = {
        status: 'enabled',
        roles: roles.filter((role) => held.some(({ name }) => name === role)),
        organizations,
        sessions: { ids: sessions.map(({ id }) => id), notBefore: (user.notBefore ?? 0) * 1000 },
        serviceClientId,
        federated: user.federationLink ? true : undefined,
      };
      return { profile, snapshot };
    });
  }

  isActive(token: string): Promise<boolean> {
    return this.#inTurn(async () => {
      try {
        return (await oidc.tokenIntrospection(this.#client, token)).active;
      } catch (error) {
        // Keycloak's answer for a token whose only organization its owner has left.
        if (error instanceof oidc.ResponseBodyError && error.status === 400) return false;
        throw error;
      }
    });
  }

  /** Throws unless the service account works. After a failure, only this closes the circuit breaker. */
  async check(): Promise<void> {
    if (this.#failure) this.#clientUuid = undefined;
    try {
      await this.#apiClient();
      this.#failure = undefined;
    } catch (error) {
      throw unavailable('Keycloak', error);
    }
  }

  organizations(): Promise<Organization[]> {
    return this.#withBreaker(async () =>
      (await this.#all<KeycloakOrganization>('/organizations')).filter(isUsable).map(summaryOf),
    );
  }

  members(organizationId: string): Promise<Profile[]> {
    return this.#withBreaker(async () => {
      const users = await this.#all<User>(`/organizations/${organizationId}/members`);
      const isDown = new Map<string | undefined, boolean>();
      for (const { id, enabled, federationLink } of users) {
        if (enabled || !federationLink || isDown.has(federationLink)) continue;
        isDown.set(federationLink, await this.#isDirectoryDown(`/users/${encodeURIComponent(id)}`));
      }
      return users.filter(({ enabled, federationLink }) => enabled || isDown.get(federationLink)).map(profileOf);
    });
  }

  async #user(path: string): Promise<User | undefined> {
    const user = await this.#realm.find<User>(path);
    if (!user?.federationLink || user.enabled) return user;
    if (await this.#isDirectoryDown(path))
      throw new AdminApiError(`Keycloak cannot reach the directory of ${path}.`, 500);
    // The directory may have come back since the first answer.
    return this.#realm.find<User>(path);
  }

  /** Keycloak shows a user as disabled while their directory is down. Listing their credentials then fails. */
  async #isDirectoryDown(userPath: string): Promise<boolean> {
    try {
      await this.#realm.find(`${userPath}/credentials`);
      return false;
    } catch (error) {
      if (isServerError(error)) return true;
      throw error;
    }
  }

  /** Disabling a service client leaves its user enabled. Where the client's state cannot be told, it counts as enabled. */
  async #serviceClient(
    { username }: User,
    clientIds: readonly (string | undefined)[],
  ): Promise<{ enabled: boolean; serviceClientId?: string }> {
    if (!username.startsWith(serviceAccountPrefix)) return { enabled: true };
    const name = username.slice(serviceAccountPrefix.length);
    const query = `/clients?search=true&clientId=${encodeURIComponent(name)}`;
    const visible = await this.#realm.get<{ clientId: string; enabled: boolean }[]>(query);
    const client = visible.find(({ clientId }) => clientId.toLowerCase() === name);
    if (client) return { enabled: client.enabled, serviceClientId: client.clientId };

    // The user's name is in lower case, and the probe needs the id as it is written.
    const serviceClientId = clientIds.find((id) => id?.toLowerCase() === name);
    if (await this.#probe(serviceClientId ?? name)) return { enabled: true, serviceClientId: serviceClientId ?? name };
    // A refusal means nothing if the id was a guess, or if Remit's own client is refused too, as by a proxy.
    return { enabled: !serviceClientId || !(await this.#probe(apiClientId)), serviceClientId };
  }

  async #apiClient(): Promise<string> {
    this.#clientUuid ??= (await this.#realm.get<{ id: string }[]>(`/clients?clientId=${apiClientId}`))[0]?.id;
    if (!this.#clientUuid)
      throw new Error(`The service account cannot see the client ${apiClientId}. Run \`remit realm sync\`.`);
    return this.#clientUuid;
  }

  async #memberships(user: User): Promise<Membership[]> {
    const member = `members/${encodeURIComponent(user.id)}`;
    // Not found where the realm has organizations turned off.
    const found = await this.#realm.find<KeycloakOrganization[]>(`/organizations/${member}/organizations`);
    return Promise.all(
      (found ?? []).filter(isUsable).map(async (organization) => {
        const groups = await this.#all<{ path: string }>(`/organizations/${organization.id}/${member}/groups`);
        const admin = groups.some(({ path }) => path === adminsGroup);
        return { ...summaryOf(organization), alias: organization.alias, admin };
      }),
    );
  }

  async #all<Item>(path: string): Promise<Item[]> {
    const items: Item[] = [];
    for (;;) {
      const page = (await this.#realm.find<Item[]>(`${path}?first=${items.length}&max=${pageSize}`)) ?? [];
      items.push(...page);
      if (page.length !== pageSize) return items;
    }
  }

  /** For the reads that everyone may need at the same moment. */
  #inTurn<Result>(read: () => Promise<Result>): Promise<Result> {
    return this.#queue.run(() => this.#withBreaker(read));
  }

  /** A circuit breaker: after a failure, reads fail at once, so that requests do not queue behind Keycloak. */
  async #withBreaker<Result>(read: () => Promise<Result>): Promise<Result> {
    if (this.#failure) throw unavailable('Keycloak', this.#failure);
    try {
      return await read();
    } catch (error) {
      // A 500 may concern one person alone, as when their LDAP is down.
      if (!isServerError(error)) this.#failure = error;
      throw unavailable('Keycloak', error);
    }
  }
}
