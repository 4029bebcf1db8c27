import { createContext } from 'react';
import type { Me } from '../../../core/src/api/schemas/account.ts';
import type { Tokens } from '../data/tokens.ts';
import { useProvided } from '../ui/use-provided.ts';

/** The error code of a request made while the browser is being redirected to Keycloak. */
export const redirectingToSignIn = 'LeavingToSignIn';

export interface Session {
  tokens: Tokens;
  /** The person as the server described them on an earlier visit. */
  storedMe: Me | undefined;
  /** Whether the local copy may be kept on the disk. */
  isStored: boolean;
  /** Fires `signedIn` when a token arrives after there was none, and `leaving` just before the app is taken down. */
  events: EventTarget;
  /** Empty until there is a token. */
  claims(): Record<string, unknown>;
  /** Takes the server's latest word on who is signed in. */
  remember(me: Me): void;
  /** Wipes everything at once. Screens call `useSignOut`, which warns first. */
  signOut(): void;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  return useProvided(SessionContext);
}
