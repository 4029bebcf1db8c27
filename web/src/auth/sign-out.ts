import type Keycloak from 'keycloak-js';
import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { isReachable, signInSilently } from './keycloak.ts';
import { retryUntil } from './waiting.ts';

const key = 'signed-out';

/** `pending` until the browser has gone to Keycloak to end the session, and then `sent` until the next sign-in. */
export function signOutState(): 'pending' | 'sent' | null {
  return localStorage.getItem(key) as 'pending' | 'sent' | null;
}

export function recordSignOut(): void {
  localStorage.setItem(key, 'pending');
}

export function forgetSignOut(): void {
  localStorage.removeItem(key);
}

/** Ends the session at Keycloak, as soon as it answers. */
export async function endKeycloakSession(config: WebConfig, keycloak: Keycloak, onWaiting: () => void): Promise<void> {
  await retryUntil(() => isReachable(config), onWaiting);
  // Another tab has seen to it, and someone may have signed in since.
  if (signOutState() !== 'pending') return location.reload();
  // Without an ID token, Keycloak asks the person to confirm.
  const signedIn = keycloak.idToken ? keycloak : await signInSilently(config);
  localStorage.setItem(key, 'sent');
  location.replace((signedIn ?? keycloak).createLogoutUrl());
}
