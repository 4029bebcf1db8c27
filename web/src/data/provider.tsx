import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { WebConfig } from '../../../core/src/api/schemas/account.ts';
import { createApi } from './api/client.ts';
import { ApiContext } from './api/queries.ts';
import { isTransient } from './errors.ts';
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
  const [api] = useState(() => createApi(apiUrl, tokens));
  const [queryClient] = useState(createQueryClient);
  return (
    <ApiContext value={api}>
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </ApiContext>
  );
}

/** Null if the server is down. It comes from the page's own host, before the API's address is known. */
export async function loadConfig(): Promise<WebConfig | null> {
  const response = await fetch('/config.json').catch(() => null);
  return response?.ok ? response.json() : null;
}
