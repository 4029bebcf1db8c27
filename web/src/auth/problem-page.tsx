import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Logo } from '../ui/logo.tsx';
import type { Problem, ProblemKind } from './problem.ts';

const wording: Record<ProblemKind, { title: string; advice: string; retry?: string }> = {
  insecure: {
    title: 'Remit needs a secure address',
    advice:
      'Browsers allow signing in only over https, or at localhost. Open Remit at localhost on the machine that runs it, or ask whoever runs it to put it behind https, as docs/deploy.md describes.',
  },
  serverDown: {
    title: 'Remit’s server is not available',
    advice: 'It may be starting or restarting. If this lasts, tell whoever runs it.',
    retry: 'Try again',
  },
  keycloakDown: {
    title: 'Sign-in is not available',
    advice: 'Keycloak, the service that signs you in, is not answering. If this lasts, tell whoever runs it.',
    retry: 'Try again',
  },
  signInFailed: {
    title: 'Signing in did not work',
    advice: 'If it fails again, whoever runs Remit can find the cause with “remit doctor”.',
    retry: 'Sign in again',
  },
  signedOut: { title: 'You have signed out', advice: 'You signed out of Remit in another tab.', retry: 'Sign in' },
  signOutPending: {
    title: 'You have signed out',
    advice:
      'Your tasks have been removed from this browser. Keycloak cannot be reached, so your session there ends when Remit is next open with a connection.',
  },
  expired: {
    title: 'Connect to sign in again',
    advice:
      'This browser has gone too long without signing in, so its copy of your tasks has been removed. Unsent changes are kept, and are sent once you have signed in.',
    retry: 'Try again',
  },
  noAccess: {
    title: 'You have no access to Remit yet',
    advice: 'You are signed in, but your account has no role here. Ask an administrator to give you one in Keycloak.',
    retry: 'Check again',
  },
  disabled: {
    title: 'Your account is disabled',
    advice: 'An administrator can enable it again in Keycloak.',
    retry: 'Check again',
  },
  crashed: {
    title: 'This page could not be shown',
    advice: 'Remit may have been updated or restarted since you opened it. What you were typing is kept.',
    retry: 'Reload',
  },
};

export function ProblemPage({ problem, signOut }: { problem: Problem; signOut?(): void }): ReactNode {
  const { title, advice, retry } = wording[problem.kind];
  return (
    <main className="grid min-h-dvh place-items-center bg-sunken p-4">
      <title>{`${title} · Remit`}</title>
      <div className="w-full max-w-md rounded-2xl border bg-canvas p-8 shadow-card">
        <p className="flex items-center gap-2 text-base font-semibold">
          <Logo />
          Remit
        </p>
        <h1 className="mt-6 text-xl font-semibold tracking-tight">{title}</h1>
        <p className="mt-2 leading-relaxed text-muted">{advice}</p>
        {problem.message && (
          <p className="mt-4 rounded-lg bg-hover px-3 py-2 text-[13px] wrap-anywhere">{problem.message}</p>
        )}
        <div className="mt-6 flex gap-2 empty:hidden">
          {retry && (
            <Button variant="primary" onPress={() => location.reload()}>
              {retry}
            </Button>
          )}
          {signOut && <Button onPress={signOut}>Sign out</Button>}
        </div>
      </div>
    </main>
  );
}
