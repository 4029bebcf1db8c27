import Keycloak, { type KeycloakAdapter, type KeycloakInitOptions } from 'keycloak-js';
import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { Problem } from './problem.ts';
import { restoreUrl } from './redirect.ts';

const probeTimeoutMs = 8000;
const cookieCheckTimeoutMs = 8000;
const silentTimeoutMs = 20_000;

const redirectUri = `${location.origin}/`;

/** An instance can start only once, so each attempt has its own. */
async function start(config: WebConfig, options?: KeycloakInitOptions): Promise<Keycloak> {
  const [url = '', realm = ''] = config.issuer.split('/realms/');
  const keycloak = new Keycloak({ url, realm: decodeURIComponent(realm), clientId: config.clientId });
  // The login iframe needs third-party cookies. The server learns of a sign-out from Keycloak itself.
  await keycloak.init({ pkceMethod: 'S256', checkLoginIframe: false, scope: config.scope, redirectUri, ...options });
  return keycloak;
}

/** Whether this page load is the return from a redirect to Keycloak. */
export function hasKeycloakAnswer(): boolean {
  const answer = new URLSearchParams(location.hash.slice(1));
  return answer.has('state') && (answer.has('code') || answer.has('error'));
}

/** Reads Keycloak's answer from the URL if there is one, and otherwise sends nothing. It must run before the router. */
export async function startKeycloak(config: WebConfig): Promise<Keycloak> {
  try {
    return await start(config);
  } catch (failure) {
    const { error_description, error, message } = failure as Record<string, string | undefined>;
    throw new Problem('signInFailed', error_description ?? error ?? message);
  } finally {
    restoreUrl();
  }
}

/** Signs in from a hidden frame. Null if the frame cannot tell, as when third-party cookies are blocked. */
export async function signInSilently(config: WebConfig): Promise<Keycloak | null> {
  const { promise: gaveUp, resolve } = Promise.withResolvers<null>();
  // keycloak-js would wait for ever for a frame that does not load.
  const timer = setTimeout(resolve, silentTimeoutMs, null);
  // It redirects by itself if it finds cookies blocked, and here the caller chooses the moment.
  const giveUp = async (): Promise<void> => resolve(null);
  const adapter: KeycloakAdapter = {
    login: giveUp,
    logout: giveUp,
    register: giveUp,
    accountManagement: giveUp,
    redirectUri: () => redirectUri,
  };
  const attempt = start(config, {
    adapter,
    onLoad: 'check-sso',
    silentCheckSsoRedirectUri: redirectUri,
    messageReceiveTimeout: cookieCheckTimeoutMs,
  });
  const keycloak = await Promise.race([gaveUp, attempt]).catch(() => null);
  clearTimeout(timer);
  // The app has no frames of its own, so these are what a failed attempt has left.
  for (const frame of document.querySelectorAll('body > iframe[sandbox]')) frame.remove();
  return keycloak;
}

/** The hidden frame returns to the app's own page, so that it needs no further redirect URI, file or header. */
export function passAnswerToParent(): boolean {
  if (parent === window || !hasKeycloakAnswer()) return false;
  parent.postMessage(location.href, location.origin);
  return true;
}

/** Ask before every redirect, which would otherwise end on the browser's own error page. */
export function isReachable({ issuer }: WebConfig): Promise<boolean> {
  const options = { cache: 'no-store', signal: AbortSignal.timeout(probeTimeoutMs) } as const;
  return fetch(`${issuer}/.well-known/openid-configuration`, options).then(
    ({ ok }) => ok,
    () => false,
  );
}
