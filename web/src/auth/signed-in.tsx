import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { I18nProvider } from 'react-aria-components';
import type { Me, Preferences } from '../../../core/src/api/schemas/account.ts';
import { ApiError, isPassing } from '../api/api-error.ts';
import type { Api } from '../api/client.ts';
import { MeContext, meKey } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { Spinner } from '../ui/spinner.tsx';
import { Problem } from './problem.ts';
import { ProblemPage } from './problem-page.tsx';
import { leavingToSignIn } from './session.ts';
import { arrive } from './sign-in-trip.ts';
import { useSession } from './use-session.ts';

async function loadMe(api: Api): Promise<Me> {
  const me = await api.get<Me>('/api/me');
  arrive();
  const { timeZone, locale } = me.hasChosen;
  if ((timeZone && locale) || me.scopes.length === 0) return me;
  const body: Preferences = {
    timeZone: timeZone ? undefined : Intl.DateTimeFormat().resolvedOptions().timeZone,
    locale: locale ? undefined : navigator.language,
  };
  // A zone or locale that the server does not know is no reason to keep someone out.
  return api.write<Me>('PATCH', '/api/me', { body }).then(
    ({ data }) => data,
    () => me,
  );
}

/** Draws its children once the server has said who is here, and that they may come in. */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const { signOut } = useSession();
  const { data: me, error } = useQuery({ queryKey: meKey, queryFn: () => loadMe(api) });
  const code = error instanceof ApiError ? error.code : undefined;

  if (me?.scopes.length === 0) {
    return <ProblemPage problem={new Problem('noAccess', `Signed in as ${me.email ?? me.name}`)} signOut={signOut} />;
  }
  if (me) {
    return (
      <MeContext value={me}>
        <I18nProvider locale={me.locale}>{children}</I18nProvider>
      </MeContext>
    );
  }
  if (!error || code === leavingToSignIn) return <Spinner />;
  if (isPassing(error)) return <ProblemPage problem={new Problem('serverDown', error.message)} />;
  return <ProblemPage problem={new Problem('signInFailed', error.message)} signOut={signOut} />;
}
