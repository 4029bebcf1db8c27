import { QueryClient, QueryClientProvider, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { createApi } from './api/client.ts';
import { ApiContext } from './api/queries.ts';
import { isTransient } from './errors.ts';
import { meKey } from './me.ts';
import type { Tokens } from './tokens.ts';

function createQueryClient(): QueryClient {
  // The server may be on this machine, so requests are sent even when the browser is offline.
  const networkMode = 'always';
  return new QueryClient({
    defaultOptions: {
      queries: { networkMode, staleTime: 30_000, retry: (failures, error) => failures < 1 && isTransient(error) },
      mutations: { networkMode },
    },
  });
}

export function DataProvider({
  apiUrl,
  tokens,
  children,
}: {
  apiUrl: string;
  tokens: Tokens;
  children: ReactNode;
}): ReactNode {
  const [queryClient] = useState(createQueryClient);
  // A refusal is the only sign that the person has lost every role.
  const onForbidden = (): unknown => queryClient.invalidateQueries({ queryKey: meKey }, { cancelRefetch: false });
  const [api] = useState(() => createApi(apiUrl, tokens, onForbidden));
  return (
    <ApiContext value={api}>
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </ApiContext>
  );
}

export function useRetryFailedQueries(): () => Promise<void> {
  const queryClient = useQueryClient();
  return () => queryClient.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' });
}
