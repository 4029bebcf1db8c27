import { MessageCircle, PanelLeft } from 'lucide-react';
import { type ReactNode, Suspense, startTransition, useState } from 'react';
import { Outlet, useLocation } from 'react-router';
import { useLiveUpdates } from '../data/live-updates.ts';
import { useCan } from '../data/me.ts';
import { usePrefetchMembers } from '../data/spaces.ts';
import { ChatPanel } from '../features/chat/chat-panel.tsx';
import { type Command, useCommands } from '../features/commands/registry.tsx';
import { UpdateOffer } from '../features/install/update-offer.tsx';
import { useNotificationAlerts } from '../features/notifications/alerts.ts';
import { SyncStatus } from '../features/sync/sync-status.tsx';
import { TaskCommands } from '../features/tasks/task-commands.tsx';
import { IconButton } from '../ui/button.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { t } from '../ui/i18n.ts';
import { lazyComponent } from '../ui/lazy-component.ts';
import { HeaderSlots } from '../ui/page-header.tsx';
import { Spinner } from '../ui/spinner.tsx';
import { useMediaQuery } from '../ui/use-media-query.ts';
import { useStored } from '../ui/use-stored.ts';
import { useAppCommands } from './app-commands.tsx';
import { ScreenFailure } from './screen-failure.tsx';
import { Sidebar } from './sidebar.tsx';

const Drawer = lazyComponent(() => import('./drawer.tsx'), 'Drawer');

const pagesWithoutChatPanel = /^\/($|chat\/|settings|admin)/;

function usePane(name: string, initial: 'shown' | 'hidden'): [boolean, () => void] {
  const [state, setState] = useStored<'shown' | 'hidden'>(localStorage, `pane:${name}`, initial);
  return [state === 'shown', () => setState(state === 'shown' ? 'hidden' : 'shown')];
}

export function Layout(): ReactNode {
  useLiveUpdates();
  usePrefetchMembers();
  useNotificationAlerts();
  const location = useLocation();
  const { dialogs, openPalette, openShortcuts } = useAppCommands();

  const isPhone = useMediaQuery('(width < 48rem)');
  const [wantsSidebar, toggleSidebar] = usePane('sidebar', 'shown');
  const hasSidebar = wantsSidebar && !isPhone;
  // Holds a history key, so that any navigation closes the drawer.
  const [drawerOpenAt, setDrawerOpenAt] = useState<string>();
  const closeDrawer = (): void => setDrawerOpenAt(undefined);
  const showSidebar = isPhone ? () => startTransition(() => setDrawerOpenAt(location.key)) : toggleSidebar;

  const isWide = useMediaQuery('(width >= 80rem)');
  const fitsChat = useCan('chat') && isWide && !pagesWithoutChatPanel.test(location.pathname);
  const [wantsChat, toggleChatPane] = usePane('chat', 'hidden');
  const [chatToggledAt, setChatToggledAt] = useState<string>();
  function toggleChat(): void {
    setChatToggledAt(location.key);
    toggleChatPane();
  }

  const chatCommand: Command = {
    title: t('Chat beside the list'),
    group: 'Chat',
    icon: MessageCircle,
    keys: '$mod+j',
    whileTyping: true,
    run: toggleChat,
  };
  useCommands([
    { title: t('Show or hide the sidebar'), group: 'General', icon: PanelLeft, keys: '[', run: showSidebar },
    ...(fitsChat ? [chatCommand] : []),
  ]);

  const sidebar = (
    <Sidebar hide={isPhone ? closeDrawer : toggleSidebar} openPalette={openPalette} openShortcuts={openShortcuts} />
  );
  const headerSlots = {
    start: !hasSidebar && (
      <IconButton icon={PanelLeft} label={t('Show sidebar')} keys="[" onPress={showSidebar} className="md:-ms-2" />
    ),
    status: <SyncStatus />,
    end: fitsChat && !wantsChat && (
      <IconButton icon={MessageCircle} label={chatCommand.title} keys={chatCommand.keys} onPress={toggleChat} />
    ),
  };

  return (
    <div className="flex h-dvh overflow-clip">
      <a href="#main" className="fixed -top-12 left-2 z-50 rounded-lg border bg-raised px-3 py-2 focus:top-2">
        {t('Skip to content')}
      </a>
      {hasSidebar && sidebar}
      <Suspense>
        {isPhone && drawerOpenAt === location.key && <Drawer onClose={closeDrawer}>{sidebar}</Drawer>}
      </Suspense>
      <main id="main" tabIndex={-1} className="@container relative flex min-w-0 grow basis-0 flex-col outline-none">
        <UpdateOffer />
        <HeaderSlots value={headerSlots}>
          <ErrorBoundary fallback={() => <ScreenFailure />} resetKey={location.key}>
            <Suspense fallback={<Spinner />}>
              <Outlet />
            </Suspense>
          </ErrorBoundary>
        </HeaderSlots>
      </main>
      {fitsChat && wantsChat && <ChatPanel wasJustOpened={chatToggledAt === location.key} onClose={toggleChat} />}
      <TaskCommands />
      {dialogs}
    </div>
  );
}
