import { createContext } from 'react';
import { useProvided } from '../ui/use-provided.ts';
import type { Session } from './session.ts';

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  return useProvided(SessionContext);
}
