import { QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { BrowserRouter } from 'react-router';
import type { Api } from './api/client.ts';
import { createQueryClient } from './api/query-client.ts';
import { UndoProvider } from './api/undo.tsx';
import { ApiContext } from './api/use-api.ts';
import { ErrorBoundary } from './auth/error-boundary.tsx';
import type { Session } from './auth/session.ts';
import { SignedIn } from './auth/signed-in.tsx';
import { SessionContext } from './auth/use-session.ts';
import { TurnProvider } from './chat/turns.tsx';
import { CommandProvider } from './commands/registry.tsx';
import { Screens } from './routes.tsx';
import { ToastProvider } from './ui/toast.tsx';

export function App({ session, api }: { session: Session; api: Api }): ReactNode {
  const [queryClient] = useState(createQueryClient);
  return (
    <ErrorBoundary>
      <SessionContext value={session}>
        <ApiContext value={api}>
          <QueryClientProvider client={queryClient}>
            <SignedIn>
              <ToastProvider>
                <CommandProvider>
                  <UndoProvider>
                    <TurnProvider>
                      <BrowserRouter>
                        <Screens />
                      </BrowserRouter>
                    </TurnProvider>
                  </UndoProvider>
                </CommandProvider>
              </ToastProvider>
            </SignedIn>
          </QueryClientProvider>
        </ApiContext>
      </SessionContext>
    </ErrorBoundary>
  );
}
