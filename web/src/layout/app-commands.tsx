import { Keyboard, LogOut, MessageCircle, Monitor, Moon, Settings, Shield, SquarePen, Sun } from 'lucide-react';
import { type ReactNode, Suspense, startTransition, useEffect, useState } from 'react';
import { useNavigate } from 'react-router';
import { useCan } from '../api/me.ts';
import { useSession } from '../auth/use-session.ts';
import { chatPath, useLatestThreadId } from '../chat/threads.ts';
import type { Command } from '../commands/command.ts';
import { useCommands } from '../commands/registry.tsx';
import { useTheme } from '../settings/theme.ts';
import { lazyComponent } from '../ui/lazy-component.ts';

const loadPalette = (): Promise<typeof import('../commands/palette.tsx')> => import('../commands/palette.tsx');
const Palette = lazyComponent(loadPalette, 'Palette');
const ShortcutSheet = lazyComponent(() => import('../commands/shortcut-sheet.tsx'), 'ShortcutSheet');

interface AppCommands {
  dialogs: ReactNode;
  openPalette(): void;
  openShortcuts(): void;
}

/** The commands that work on every screen, and the dialogs that they open. */
export function useAppCommands(): AppCommands {
  const navigate = useNavigate();
  const { signOut } = useSession();
  const [, setTheme] = useTheme();
  const [latestThreadId] = useLatestThreadId();
  const [open, setOpen] = useState<'palette' | 'shortcuts'>();
  const close = (): void => setOpen(undefined);
  const togglePalette = (): void => startTransition(() => setOpen(open === 'palette' ? undefined : 'palette'));
  const openShortcuts = (): void => startTransition(() => setOpen('shortcuts'));

  // People type straight after opening the palette, so it is fetched as soon as they touch the keyboard.
  useEffect(() => {
    const preload = (): unknown => loadPalette().catch(() => {});
    addEventListener('keydown', preload, { once: true, capture: true });
    return () => removeEventListener('keydown', preload, { capture: true });
  }, []);

  const forChat: Command[] = [
    { title: 'New chat', group: 'Chat', icon: SquarePen, keys: 'c', run: () => navigate('/') },
    {
      title: 'Go to the chat',
      group: 'Go to',
      icon: MessageCircle,
      keys: 'g c',
      run: () => navigate(chatPath(latestThreadId)),
    },
    { title: 'Send the message', group: 'Chat', keys: 'Enter' },
    { title: 'Start a new line', group: 'Chat', keys: 'Shift+Enter' },
    { title: 'Leave the message box', group: 'Chat', keys: 'Escape' },
  ];
  const forAdmins: Command[] = [
    { title: 'Go to Administration', group: 'Go to', icon: Shield, run: () => navigate('/admin') },
  ];
  useCommands([
    ...(useCan('chat') ? forChat : []),
    { title: 'Go to Settings', group: 'Go to', icon: Settings, keys: 'g s', run: () => navigate('/settings') },
    ...(useCan('admin') ? forAdmins : []),
    {
      title: 'Search and commands',
      group: 'General',
      keys: '$mod+k',
      whileTyping: true,
      hideInPalette: true,
      run: togglePalette,
    },
    { title: 'Keyboard shortcuts', group: 'General', icon: Keyboard, keys: '[Shift]+?', run: openShortcuts },
    { title: 'Use the light theme', group: 'General', icon: Sun, run: () => setTheme('light') },
    { title: 'Use the dark theme', group: 'General', icon: Moon, run: () => setTheme('dark') },
    { title: 'Use the system’s theme', group: 'General', icon: Monitor, run: () => setTheme('system') },
    { title: 'Sign out', group: 'General', icon: LogOut, run: signOut },
  ]);

  const dialogs = (
    <Suspense>
      {open === 'palette' && <Palette onClose={close} />}
      {open === 'shortcuts' && <ShortcutSheet onClose={close} />}
    </Suspense>
  );
  return { dialogs, openPalette: togglePalette, openShortcuts };
}
