import { createContext, type ReactNode, Suspense, useState } from 'react';
import { useSync } from '../data/sync/provider.tsx';
import { t } from '../ui/i18n.ts';
import { lazyComponent } from '../ui/lazy-component.ts';
import { usePreload } from '../ui/use-preload.ts';
import { useProvided } from '../ui/use-provided.ts';
import { useSession } from './session.ts';

const ConfirmDialog = lazyComponent(() => import('../ui/dialog.tsx'), 'ConfirmDialog');

const SignOutContext = createContext<(() => void) | null>(null);

/** Signs out, after a warning if that would lose changes. */
export function useSignOut(): () => void {
  return useProvided(SignOutContext);
}

export function SignOutWarning({ children }: { children: ReactNode }): ReactNode {
  const { signOut } = useSession();
  const { copy } = useSync();
  const [unsaved, setUnsaved] = useState(0);

  usePreload(ConfirmDialog.preload);

  function ask(): void {
    const count = copy.snapshot.outbox.filter(({ isSent, refusal }) => !isSent || refusal).length;
    if (count > 0) setUnsaved(count);
    else signOut();
  }

  return (
    <SignOutContext value={ask}>
      {children}
      {unsaved > 0 && (
        <Suspense>
          <ConfirmDialog
            title={t('Sign out and lose {count, plural, one {# change} other {# changes}}?', { count: unsaved })}
            action={t('Sign out anyway')}
            onConfirm={signOut}
            onClose={() => setUnsaved(0)}
          >
            {t(
              'Signing out removes everything of yours from this browser, including changes that the server has not saved.',
            )}
          </ConfirmDialog>
        </Suspense>
      )}
    </SignOutContext>
  );
}
