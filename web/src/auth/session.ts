import Keycloak from 'keycloak-js';
import { createContext } from 'react';
import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { ApiError } from '../data/errors.ts';
import { endPush } from '../data/push.ts';
import type { Tokens } from '../data/tokens.ts';
import { useProvided } from '../ui/use-provided.ts';
import { Problem } from './problem.ts';
import { recordRedirect, restoreUrl } from './redirect.ts';

const minValiditySeconds = 15;
const forceRefresh = -1;
const probeTimeoutMs = 8000;

/** The error code of a request made while the browser is being redirected to Keycloak. */
export const redirectingToSignIn = 'LeavingToSignIn';

export interface Session {
  tokens: Tokens;
  claims(): Record<string, unknown>;
  signOut(): void;
}

/** Resolves to null if the browser is being redirected to sign in. Later failures go to `onProblem`. */
export async function openSession(config: WebConfig, onProblem: (problem: Problem) => void): Promise<Session | null> {
  const [url = '', realm = ''] = config.issuer.split('/realms/');
  const keycloak = new Keycloak({ url, realm: decodeURIComponent(realm), clientId: config.clientId });
  const otherTabs = new BroadcastChannel('signed-out');
  let isEnding = false;

  async function signIn(): Promise<void> {
    if (isEnding) return;
    isEnding = true;
    // Redirecting while Keycloak is down would end on the browser's own error page.
    if (!(await isReachable(config.issuer))) onProblem(new Problem('keycloakDown', config.issuer));
    else if (recordRedirect()) location.replace(await keycloak.createLoginUrl());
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
    // keycloak-js clears the token when a refresh is refused, but not when it gets no response.
    if (!keycloak.token) {
      signIn();
      throw new ApiError(401, { error: redirectingToSignIn, message: 'Your session has ended. Sign in to carry on.' });
    }
    if (isFresh || (seconds !== forceRefresh && !keycloak.isTokenExpired())) return keycloak.token;
    throw new ApiError(503, {
      error: 'KeycloakDown',
      message: 'Keycloak is not answering, so your session cannot be renewed just now.',
    });
  }

  async function replace(refused: string, refusal: ApiError): Promise<string> {
    if (refusal.code !== 'AccountDisabled')
      return tokenValidFor(keycloak.token === refused ? forceRefresh : minValiditySeconds);
    // A redirect would show the sign-in form without saying that the account is disabled.
    onProblem(new Problem('disabled'));
    throw refusal;
  }

  function clearSession(): void {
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
    restoreUrl();
  }
  if (!keycloak.authenticated) {
    await signIn();
    return null;
  }

  otherTabs.onmessage = () => {
    clearSession();
    keycloak.clearToken();
    onProblem(new Problem('signedOut'));
  };

  return {
    tokens: { current: () => tokenValidFor(minValiditySeconds), replace },
    claims: () => keycloak.tokenParsed ?? {},
    signOut() {
      clearSession();
      otherTabs.postMessage(null);
      endPush().then(() => keycloak.logout());
    },
  };
}

function isReachable(issuer: string): Promise<boolean> {
  const options = { cache: 'no-store', signal: AbortSignal.timeout(probeTimeoutMs) } as const;
  return fetch(`${issuer}/.well-known/openid-configuration`, options).then(
    ({ ok }) => ok,
    () => false,
  );
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  return useProvided(SessionContext);
}
