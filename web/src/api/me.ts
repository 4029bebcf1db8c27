import { createContext } from 'react';
import type { Right } from '../../../core/src/api/rights.ts';
import type { Me } from '../../../core/src/api/schemas/account.ts';
import { useProvided } from '../ui/use-provided.ts';

export const meKey = ['me'] as const;

export const MeContext = createContext<Me | null>(null);

/** The signed-in person. It is loaded before any screen is drawn. */
export function useMe(): Me {
  return useProvided(MeContext);
}

/** Whether the server has granted this right. */
export function useCan(right: Right): boolean {
  return useMe().scopes.includes(right);
}
