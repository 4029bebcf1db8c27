import { QueryClient } from '@tanstack/react-query';
import { isPassing } from './api-error.ts';

/** Every query about tasks, projects, labels or their history has a key that starts with this. */
export const tasksKey = ['tasks'] as const;

export function createQueryClient(): QueryClient {
  // The server may well be on this machine, so being offline is no reason to wait.
  const networkMode = 'always';
  return new QueryClient({
    defaultOptions: {
      queries: { networkMode, staleTime: 30_000, retry: (failures, error) => failures < 1 && isPassing(error) },
      mutations: { networkMode },
    },
  });
}
