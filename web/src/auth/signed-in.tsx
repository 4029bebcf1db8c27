import { type ReactNode, useEffect, useState } from 'react';
import { I18nProvider } from 'react-aria-components';
import { ApiError, isTransient } from '../data/errors.ts';
import { MeContext, useMeQuery } from '../data/me.ts';
import { setLocale, t } from '../ui/i18n.ts';
import { Spinner } from '../ui/spinner.tsx';
import { Problem } from './problem.ts';
import { ProblemPage } from './problem-page.tsx';
import { resetRedirectCount } from './redirect.ts';
import { redirectingToSignIn, useSession } from './session.ts';
import { hasStoredChanges } from './stored-person.ts';

/** Keeps the app in this locale. False until its words have first been loaded. */
function useLocale(locale: string | undefined): boolean {
  const [isLoaded, setLoaded] = useState(locale === t.locale);
  useEffect(() => {
    if (!locale) return;
    const load = (): unknown => setLocale(locale).then(() => setLoaded(true));
    load();
    addEventListener('online', load);
    return () => removeEventListener('online', load);
  }, [locale]);
  return isLoaded || locale === t.locale;
}

/** Renders its children once the signed-in person is known, from an earlier visit or from the server, and has access. */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const { signOut, storedMe, remember } = useSession();
  const { data: me, error, dataUpdatedAt } = useMeQuery(storedMe);
  const isConfirmed = dataUpdatedAt > 0;
  useEffect(() => {
    if (!me || !isConfirmed) return;
    resetRedirectCount();
    remember(me);
  }, [me, isConfirmed, remember]);
  const hasWords = useLocale(me?.locale);
  const code = error instanceof ApiError ? error.code : undefined;

  // No copy is open on a problem's page, but an earlier session may have left changes.
  async function askFirst(): Promise<void> {
    if (!(await hasStoredChanges()) || confirm(t('Sign out and lose the changes that have not been saved?'))) signOut();
  }

  if (me && !hasWords) return <Spinner />;
  if (me?.scopes.length === 0) {
    return (
      <ProblemPage
        problem={new Problem('noAccess', t('Signed in as {name}', { name: me.email ?? me.name }))}
        signOut={signOut}
      />
    );
  }
  if (me) {
    return (
      <MeContext value={me}>
        <I18nProvider locale={me.locale}>{children}</I18nProvider>
      </MeContext>
    );
  }
  if (!error || code === redirectingToSignIn) return <Spinner />;
  if (isTransient(error)) return <ProblemPage problem={new Problem('serverDown', error.message)} />;
  return <ProblemPage problem={new Problem('signInFailed', error.message)} signOut={askFirst} />;
}
