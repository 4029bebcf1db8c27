import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { BrowserRouter } from 'react-router';
import { Problem } from '../auth/problem.ts';
import { ProblemPage } from '../auth/problem-page.tsx';
import { type Session, SessionContext } from '../auth/session.ts';
import { SessionSync } from '../auth/session-sync.tsx';
import { SignOutWarning } from '../auth/sign-out-warning.tsx';
import { SignedIn } from '../auth/signed-in.tsx';
import { TurnProvider } from '../data/chat/turns.tsx';
import { DataProvider } from '../data/provider.tsx';
import { PushRenewal } from '../data/push.ts';
import { SyncProvider } from '../data/sync/provider.tsx';
import { UndoProvider } from '../data/undo.tsx';
import { CommandProvider } from '../features/commands/registry.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { ToastProvider } from '../ui/toast.tsx';
import { Screens } from './routes.tsx';

export function App({ session, apiUrl }: { session: Session; apiUrl: string }): ReactNode {
  return (
    <ErrorBoundary fallback={(error) => <ProblemPage problem={new Problem('crashed', error.message)} />}>
      {/* The first button adds a style sheet, which restyles the whole page. That is cheap while the page is empty. */}
      <Button hidden />
      <SessionContext value={session}>
        <DataProvider apiUrl={apiUrl} tokens={session.tokens}>
          <PushRenewal />
          <SignedIn>
            <ToastProvider>
              <SyncProvider isStored={session.isStored}>
                <SessionSync />
                <CommandProvider>
                  <UndoProvider>
                    <TurnProvider>
                      {/* A transition is rendered in slices, with frames between them, and so shows a list later. */}
                      <BrowserRouter useTransitions={false}>
                        <SignOutWarning>
                          <Screens />
                        </SignOutWarning>
                      </BrowserRouter>
                    </TurnProvider>
                  </UndoProvider>
                </CommandProvider>
              </SyncProvider>
            </ToastProvider>
          </SignedIn>
        </DataProvider>
      </SessionContext>
    </ErrorBoundary>
  );
}
