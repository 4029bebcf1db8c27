import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { type AdminApi, connectAdminApi, oidcClient, reasonOf } from '../../identity/keycloak/admin-api.ts';
import { apiClientId, webClientId, webScope } from '../../identity/names.ts';
import type { RealmAddress } from '../../identity/realm-address.ts';
import { SetupError } from '../local/host.ts';
import { isLoopbackUrl, logoutAttribute } from '../realm/addresses.ts';
import { definition } from '../realm/definition.ts';
import { findClient, idOfClient } from '../realm/plan.ts';
import { planEvents } from '../realm/plan-realm-wide.ts';
import { check, type Finding, fetchOrAdvise, skipped, timeoutMs } from './finding.ts';
import { runSync } from './sign-in.ts';

const toleratedSkewSeconds = 5;

interface ServiceClaims {
  sub: string;
  iat: number;
  resource_access?: Record<string, { roles: string[] }>;
}

async function signInAsServer({ server, name: realm }: RealmAddress, clientSecret: string): Promise<ServiceClaims> {
  const client = oidcClient(server, { realm, clientId: apiClientId, clientSecret }, timeoutMs);
  const tokens = await oidc.clientCredentialsGrant(client).catch((error) => {
    throw new SetupError(`Keycloak refuses OIDC_CLIENT_SECRET for ${apiClientId} (${reasonOf(error)}). ${runSync}`);
  });
  return decodeJwt<ServiceClaims>(tokens.access_token);
}

function realmApi({ server, name: realm }: RealmAddress, clientSecret: string): AdminApi {
  const realms = connectAdminApi(server, { realm, clientId: apiClientId, clientSecret }, timeoutMs);
  return realms.at(`/${encodeURIComponent(realm)}`);
}

async function checkServiceAccount(api: AdminApi, realm: RealmAddress, clientSecret: string): Promise<string> {
  const held = (await signInAsServer(realm, clientSecret)).resource_access?.['realm-management']?.roles ?? [];
  const needed = definition.users.flatMap(({ clientRoles }) => clientRoles['realm-management'] ?? []);
  const missing = needed.filter((role) => !held.includes(role));
  if (missing.length > 0) throw new SetupError(`${apiClientId} is missing the role ${missing.join(', ')}. ${runSync}`);
  if (!(await findClient(api, apiClientId)))
    throw new SetupError(`${apiClientId} is missing the permission to view its own client. ${runSync}`);
  if (!held.includes('view-clients')) return `${apiClientId} may read the realm, but not other clients`;
  return `${apiClientId} may read the realm, and every client's secret. To narrow that, run \`remit realm sync --realm-wide admin-permissions\``;
}

async function checkClock(realm: RealmAddress, clientSecret: string): Promise<string> {
  const askedAt = Math.floor(Date.now() / 1000);
  const { iat } = await signInAsServer(realm, clientSecret);
  const [ahead, behind] = [iat - Math.ceil(Date.now() / 1000), askedAt - iat];
  if (Math.max(ahead, behind) <= toleratedSkewSeconds) return "agrees with Keycloak's";
  const skew = ahead > 0 ? `${ahead} s ahead of` : `${behind} s behind`;
  throw new SetupError(`Clock skew: Keycloak's clock is ${skew} this machine's. Turn on time synchronization on both.`);
}

async function checkAudience(api: AdminApi, realm: RealmAddress, clientSecret: string): Promise<string> {
  // The service account may not read client scopes, so Keycloak evaluates them.
  const evaluation = api.at(`/clients/${await idOfClient(api, webClientId)}/evaluate-scopes`);
  const query = new URLSearchParams({ scope: webScope, userId: (await signInAsServer(realm, clientSecret)).sub });
  const [{ aud }, mappers] = await Promise.all([
    evaluation.get<{ aud?: string | string[] }>(`/generate-example-access-token?${query}`),
    evaluation.get<{ protocolMapper: string }[]>(`/protocol-mappers?${query}`),
  ]);
  if (![aud].flat().includes(apiClientId)) {
    throw new SetupError(`Tokens of ${webClientId} are missing the audience ${apiClientId}. ${runSync}`);
  }
  if (!mappers.some(({ protocolMapper }) => protocolMapper === 'oidc-usermodel-client-role-mapper')) {
    throw new SetupError(
      `Tokens of ${webClientId} are missing client roles. Give it a scope with that mapper, such as roles.`,
    );
  }
  return `tokens are for ${apiClientId}, and carry its roles`;
}

async function checkLogout(api: AdminApi, realm: RealmAddress): Promise<string> {
  const url = (await findClient(api, webClientId))?.attributes?.[logoutAttribute];
  const advice = 'Start Remit, or run `remit realm sync --internal-url <Remit as Keycloak reaches it>`.';
  if (!url) throw new SetupError(`${webClientId} has no back-channel logout URL. ${runSync}`);
  if (isLoopbackUrl(url) && !isLoopbackUrl(realm.internal)) {
    throw new SetupError(`${url} cannot be reached from Keycloak, which runs on another host. ${advice}`);
  }
  const response = await fetchOrAdvise(url, advice);
  if (response.headers.get('allow') === 'POST') return `${url} answers, as seen from here`;
  throw new SetupError(`${url} is not Remit's logout URL (it answered ${response.status}). ${advice}`);
}

async function checkEvents(api: AdminApi): Promise<string> {
  if ((await planEvents(api)).length === 0) return 'admin events and logouts are stored';
  throw new SetupError(
    'The realm does not store admin events and logouts. Run `remit realm sync --realm-wide events`.',
  );
}

/** The checks that need the server's service account. */
export async function checkRealm(realm: RealmAddress, clientSecret: string | undefined): Promise<Finding[]> {
  const account = await check('Service account', async () => {
    if (clientSecret) return checkServiceAccount(realmApi(realm, clientSecret), realm, clientSecret);
    throw new SetupError(
      'OIDC_CLIENT_SECRET is not set, so Remit cannot follow changes in Keycloak (see docs/security.md).',
    );
  });
  const topics = ['Clock', 'Audience', 'Logout URL', 'Events'];
  if (!clientSecret || account.state !== 'ok')
    return [account, ...topics.map((topic) => skipped(topic, 'needs the service account'))];

  const api = realmApi(realm, clientSecret);
  return [
    account,
    await check('Clock', () => checkClock(realm, clientSecret)),
    await check('Audience', () => checkAudience(api, realm, clientSecret)),
    await check('Logout URL', () => checkLogout(api, realm)),
    await check('Events', () => checkEvents(api)),
  ];
}
