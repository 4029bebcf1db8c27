import type { ReactNode } from 'react';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { Button } from '../ui/button.tsx';
import { t } from '../ui/i18n.ts';
import { Logo } from '../ui/logo.tsx';
import type { Problem, ProblemKind } from './problem.ts';

const wording: Record<ProblemKind, { title: Message; advice: Message; retry?: Message }> = {
  insecure: {
    title: msg('Remit needs a secure address'),
    advice: msg(
      'Browsers allow signing in only over https, or at localhost. Open Remit at localhost on the machine that runs it, or ask whoever runs it to put it behind https, as docs/deploy.md describes.',
    ),
  },
  serverDown: {
    title: msg('Remit’s server is not available'),
    advice: msg('It may be starting or restarting. If this lasts, tell whoever runs it.'),
    retry: msg('Try again'),
  },
  keycloakDown: {
    title: msg('Sign-in is not available'),
    advice: msg('Keycloak, the service that signs you in, is not answering. If this lasts, tell whoever runs it.'),
    retry: msg('Try again'),
  },
  signInFailed: {
    title: msg('Signing in did not work'),
    advice: msg('If it fails again, whoever runs Remit can find the cause with “remit doctor”.'),
    retry: msg('Sign in again'),
  },
  signedOut: {
    title: msg('You have signed out'),
    advice: msg('You signed out of Remit in another tab.'),
    retry: msg('Sign in'),
  },
  signOutPending: {
    title: msg('You have signed out'),
    advice: msg(
      'Your tasks have been removed from this browser. Keycloak cannot be reached, so your session there ends when Remit is next open with a connection.',
    ),
  },
  expired: {
    title: msg('Connect to sign in again'),
    advice: msg(
      'This browser has gone too long without signing in, so its copy of your tasks has been removed. Unsent changes are kept, and are sent once you have signed in.',
    ),
    retry: msg('Try again'),
  },
  noAccess: {
    title: msg('You have no access to Remit yet'),
    advice: msg(
      'You are signed in, but your account has no role here. Ask an administrator to give you one in Keycloak.',
    ),
    retry: msg('Check again'),
  },
  disabled: {
    title: msg('Your account is disabled'),
    advice: msg('An administrator can enable it again in Keycloak.'),
    retry: msg('Check again'),
  },
  crashed: {
    title: msg('This page could not be shown'),
    advice: msg('Remit may have been updated or restarted since you opened it. What you were typing is kept.'),
    retry: msg('Reload'),
  },
};

export function ProblemPage({ problem, signOut }: { problem: Problem; signOut?(): void }): ReactNode {
  const { title, advice, retry } = wording[problem.kind];
  return (
    <main className="grid min-h-dvh place-items-center bg-sunken p-4">
      <title>{`${t(title)} · Remit`}</title>
      <div className="w-full max-w-md rounded-2xl border bg-canvas p-8 shadow-card">
        <p className="flex items-center gap-2 text-base font-semibold">
          <Logo />
          Remit
        </p>
        <h1 className="mt-6 text-xl font-semibold tracking-tight">{t(title)}</h1>
        <p className="mt-2 leading-relaxed text-muted">{t(advice)}</p>
        {problem.message && (
          <p className="mt-4 rounded-lg bg-hover px-3 py-2 text-[13px] wrap-anywhere">{problem.message}</p>
        )}
        <div className="mt-6 flex gap-2 empty:hidden">
          {retry && (
            <Button variant="primary" onPress={() => location.reload()}>
              {t(retry)}
            </Button>
          )}
          {signOut && <Button onPress={signOut}>{t('Sign out')}</Button>}
        </div>
      </div>
    </main>
  );
}
