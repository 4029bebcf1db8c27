import { mcpClientId, webClientId, webScope } from '../../identity/names.ts';
import type { RealmAddress } from '../../identity/realm-address.ts';
import { withoutFinalSlash } from '../../identity/tokens/provider.ts';
import { SetupError } from '../local/host.ts';
import { fetchOrAdvise } from './finding.ts';

export const runSync = 'Run `remit realm sync`.';

export async function checkIssuer({ issuer, internal }: RealmAddress): Promise<string> {
  const advice = 'Check OIDC_ISSUER and OIDC_INTERNAL_URL.';
  const response = await fetchOrAdvise(`${internal}/.well-known/openid-configuration`, advice);
  const document = (await response.json().catch(() => ({}))) as { issuer?: string };
  if (!document.issuer) throw new SetupError(`${internal} is not a realm (it answered ${response.status}). ${advice}`);
  if (withoutFinalSlash(document.issuer) === issuer) return issuer;
  throw new SetupError(
    `Issuer mismatch: Keycloak calls itself ${document.issuer}, and OIDC_ISSUER is ${issuer}. Correct OIDC_ISSUER, or set Keycloak's KC_HOSTNAME to its full public URL.`,
  );
}

/** Begins a sign-in as a client does. Returns the error that Keycloak sends back, or nothing if it will not redirect. */
async function trySignIn(
  { internal }: RealmAddress,
  origin: string,
  scope: string,
  clientId = webClientId,
): Promise<string | undefined> {
  const query = new URLSearchParams({
    client_id: clientId,
    redirect_uri: `${origin}/`,
    scope,
    response_type: 'code',
    prompt: 'none',
    code_challenge: 'A'.repeat(43),
    code_challenge_method: 'S256',
  });
  const response = await fetchOrAdvise(`${internal}/protocol/openid-connect/auth?${query}`, 'Check OIDC_ISSUER.');
  await response.arrayBuffer();
  return URL.parse(response.headers.get('location') ?? '')?.searchParams.get('error') ?? undefined;
}

export async function checkRedirects(realm: RealmAddress, origins: readonly string[]): Promise<string> {
  for (const origin of origins) {
    const error = await trySignIn(realm, origin, 'openid');
    if (!error)
      throw new SetupError(
        `The client ${webClientId} is missing or disabled, or lacks the redirect ${origin}/. ${runSync}`,
      );
    if (error !== 'login_required')
      throw new SetupError(`Keycloak refuses to sign in for ${webClientId} (${error}). ${runSync}`);
  }
  return `${webClientId} returns to ${origins.join(', ')}`;
}

export async function checkScopes(realm: RealmAddress, publicUrl: string): Promise<string> {
  const scopes = webScope.split(' ').filter((scope) => scope !== 'openid');
  const answers = await Promise.all(scopes.map((scope) => trySignIn(realm, publicUrl, `openid ${scope}`)));
  const missing = scopes.filter((_, index) => answers[index] === 'invalid_scope');
  if (missing.length > 0) throw new SetupError(`${webClientId} is missing the scope ${missing.join(', ')}. ${runSync}`);
  // MCP clients ask for offline_access wherever the realm advertises it.
  const response = await fetchOrAdvise(`${realm.internal}/.well-known/openid-configuration`, 'Check OIDC_ISSUER.');
  const { scopes_supported: advertised = [] } = (await response.json()) as { scopes_supported?: string[] };
  const mcpAnswer = await trySignIn(realm, 'http://127.0.0.1', 'offline_access', mcpClientId);
  if (advertised.includes('offline_access') && mcpAnswer === 'invalid_scope')
    throw new SetupError(
      `${mcpClientId} is missing the scope offline_access, so MCP clients cannot sign in. ${runSync}`,
    );
  return scopes.join(' ');
}
