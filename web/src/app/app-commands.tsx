import { Keyboard, LogOut, MessageCircle, Monitor, Moon, Settings, Shield, SquarePen, Sun } from 'lucide-react';
import { type ReactNode, Suspense, startTransition, useEffect, useState } from 'react';
import { useNavigate } from 'react-router';
import { useSignOut } from '../auth/sign-out-warning.tsx';
import { useCan } from '../data/me.ts';
import { chatPath, useLatestThreadId } from '../features/chat/threads.ts';
import { type Command, useCommands } from '../features/commands/registry.tsx';
import { useTheme } from '../features/settings/theme.ts';
import { t } from '../ui/i18n.ts';
import { lazyComponent } from '../ui/lazy-component.ts';

const loadPalette = (): Promise<typeof import('../features/commands/palette.tsx')> =>
  import('../features/commands/palette.tsx');
const Palette = lazyComponent(loadPalette, 'Palette');
const ShortcutSheet = lazyComponent(() => import('../features/commands/shortcut-sheet.tsx'), 'ShortcutSheet');

interface AppCommands {
  dialogs: ReactNode;
  openPalette(): void;
  openShortcuts(): void;
}

/** The commands that work on every screen, and the dialogs that they open. */
export function useAppCommands(): AppCommands {
  const navigate = useNavigate();
  const signOut = useSignOut();
  const [, setTheme] = useTheme();
  const [latestThreadId] = useLatestThreadId();
  const [open, setOpen] = useState<'palette' | 'shortcuts'>();
  const close = (): void => setOpen(undefined);
  const togglePalette = (): void => startTransition(() => setOpen(open === 'palette' ? undefined : 'palette'));
  const openShortcuts = (): void => startTransition(() => setOpen('shortcuts'));

  // Preloaded at the first key press, so that nothing typed right after opening the palette is lost.
  useEffect(() => {
    const preload = (): unknown => loadPalette().catch(() => {});
    addEventListener('keydown', preload, { once: true, capture: true });
    return () => removeEventListener('keydown', preload, { capture: true });
  }, []);

  const forChat: Command[] = [
    { title: t('New chat'), group: 'Chat', icon: SquarePen, keys: 'c', run: () => navigate('/') },
    {
      title: t('Go to the chat'),
      group: 'Go to',
      icon: MessageCircle,
      keys: 'g c',
      run: () => navigate(chatPath(latestThreadId)),
    },
    { title: t('Send the message'), group: 'Chat', keys: 'Enter' },
    { title: t('Start a new line'), group: 'Chat', keys: 'Shift+Enter' },
    { title: t('Leave the message box'), group: 'Chat', keys: 'Escape' },
  ];
  const forAdmins: Command[] = [
    { title: t('Go to Administration'), group: 'Go to', icon: Shield, run: () => navigate('/admin') },
  ];
  useCommands([
    ...(useCan('chat') ? forChat : []),
    { title: t('Go to Settings'), group: 'Go to', icon: Settings, keys: 'g s', run: () => navigate('/settings') },
    ...(useCan('admin') ? forAdmins : []),
    {
      title: t('Search and commands'),
      group: 'General',
      keys: '$mod+k',
      whileTyping: true,
      hideInPalette: true,
      run: togglePalette,
    },
    { title: t('Keyboard shortcuts'), group: 'General', icon: Keyboard, keys: '[Shift]+?', run: openShortcuts },
    { title: t('Use the light theme'), group: 'General', icon: Sun, run: () => setTheme('light') },
    { title: t('Use the dark theme'), group: 'General', icon: Moon, run: () => setTheme('dark') },
    { title: t('Use the system’s theme'), group: 'General', icon: Monitor, run: () => setTheme('system') },
    { title: t('Sign out'), group: 'General', icon: LogOut, run: signOut },
  ]);

  const dialogs = (
    <Suspense>
      {open === 'palette' && <Palette onClose={close} />}
      {open === 'shortcuts' && <ShortcutSheet onClose={close} />}
    </Suspense>
  );
  return { dialogs, openPalette: togglePalette, openShortcuts };
}
