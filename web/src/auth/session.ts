import Keycloak from 'keycloak-js';
import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { ApiError } from '../api/api-error.ts';
import type { Tokens } from '../api/client.ts';
import { Problem } from './problem.ts';
import { depart, returnToPlace } from './sign-in-trip.ts';

const spareSeconds = 15;
const forceRefresh = -1;
const probeTimeoutMs = 8000;

/** The code of a request's error when the browser is already on its way to Keycloak. */
export const leavingToSignIn = 'LeavingToSignIn';

export interface Session {
  tokens: Tokens;
  /** What the current access token says. */
  claims(): Record<string, unknown>;
  signOut(): void;
}

/** Resolves to null when the browser is leaving to sign in. What goes wrong later is passed to `onProblem`. */
export async function openSession(config: WebConfig, onProblem: (problem: Problem) => void): Promise<Session | null> {
  const [url = '', realm = ''] = config.issuer.split('/realms/');
  const keycloak = new Keycloak({ url, realm: decodeURIComponent(realm), clientId: config.clientId });
  const otherTabs = new BroadcastChannel('signed-out');
  let isEnding = false;

  async function signIn(): Promise<void> {
    if (isEnding) return;
    isEnding = true;
    // Otherwise the browser's own error page would be all that the person sees.
    if (!(await answers(config.issuer))) onProblem(new Problem('keycloakDown', config.issuer));
    else if (depart()) location.replace(await keycloak.createLoginUrl());
    else
      onProblem(
        new Problem('signInFailed', 'Sign-in keeps starting over. This site’s cookies or storage may be blocked.'),
      );
  }

  async function tokenValidFor(seconds: number): Promise<string> {
    const isFresh = await keycloak.updateToken(seconds).then(
      () => true,
      () => false,
    );
    // A refresh that Keycloak refuses clears the token. One that it never answered does not.
    if (!keycloak.token) {
      signIn();
      throw new ApiError(401, { error: leavingToSignIn, message: 'Your session has ended. Sign in to carry on.' });
    }
    if (isFresh || (seconds !== forceRefresh && !keycloak.isTokenExpired())) return keycloak.token;
    throw new ApiError(503, {
      error: 'KeycloakDown',
      message: 'Keycloak is not answering, so your session cannot be renewed just now.',
    });
  }

  async function replace(refused: string, refusal: ApiError): Promise<string> {
    if (refusal.code !== 'AccountDisabled')
      return tokenValidFor(keycloak.token === refused ? forceRefresh : spareSeconds);
    // Keycloak would only show its sign-in form, with no word of why.
    onProblem(new Problem('disabled'));
    throw refusal;
  }

  function forget(): void {
    isEnding = true;
    sessionStorage.clear();
  }

  try {
    // The login iframe needs third-party cookies. The server learns of a sign-out from Keycloak itself.
    await keycloak.init({
      pkceMethod: 'S256',
      checkLoginIframe: false,
      scope: config.scope,
      redirectUri: `${location.origin}/`,
    });
  } catch (failure) {
    const { error_description, error, message } = failure as Record<string, string | undefined>;
    throw new Problem('signInFailed', error_description ?? error ?? message);
  } finally {
    returnToPlace();
  }
  if (!keycloak.authenticated) {
    await signIn();
    return null;
  }

  otherTabs.onmessage = () => {
    forget();
    keycloak.clearToken();
    onProblem(new Problem('signedOut'));
  };

  return {
    tokens: { current: () => tokenValidFor(spareSeconds), replace },
    claims: () => keycloak.tokenParsed ?? {},
    signOut() {
      forget();
      otherTabs.postMessage(null);
      keycloak.logout();
    },
  };
}

function answers(issuer: string): Promise<boolean> {
  const options = { cache: 'no-store', signal: AbortSignal.timeout(probeTimeoutMs) } as const;
  return fetch(`${issuer}/.well-known/openid-configuration`, options).then(
    ({ ok }) => ok,
    () => false,
  );
}
