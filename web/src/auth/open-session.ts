import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { BrowserSession, type HideApp } from './browser-session.ts';
import { hasKeycloakAnswer, startKeycloak } from './keycloak.ts';
import { isWithinLimit } from './offline-limit.ts';
import { Problem } from './problem.ts';
import type { Session } from './session.ts';
import { forgetSignOut, signOutState } from './sign-out.ts';
import { readPerson, wipeDisk, wipeRows } from './stored-person.ts';

/** Decides whose copy this page load shows. Null if there is none until someone has signed in. */
export async function openSession(config: WebConfig, hideApp: HideApp): Promise<Session | null> {
  const isReturning = hasKeycloakAnswer();
  const keycloak = await startKeycloak(config);
  if (signOutState() === 'pending') {
    new BrowserSession(config, keycloak, null, hideApp).signOut();
    return null;
  }
  if (config.offlineDays === 0) await wipeDisk();

  const last = readPerson();
  const hasExpired = last !== null && !isWithinLimit(last, config.offlineDays, Date.now());
  // Back from Keycloak with no token, there is no session. It does not say whether the account still exists.
  const isTheirs = isReturning ? last?.subject === keycloak.subject : !hasExpired;
  const person = isTheirs && last?.issuer === config.issuer ? last : null;
  if (!person) await wipeRows();

  const session = new BrowserSession(config, keycloak, person, hideApp);
  if (keycloak.authenticated) forgetSignOut();
  else if (!person) {
    void session.leaveToSignIn(hasExpired ? new Problem('expired') : undefined);
    return null;
  }
  session.start();
  return session;
}
