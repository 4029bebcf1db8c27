import { createContext } from 'react';
import { useProvided } from '../ui/use-provided.ts';
import type { Api } from './client.ts';

export const ApiContext = createContext<Api | null>(null);

export function useApi(): Api {
  return useProvided(ApiContext);
}
