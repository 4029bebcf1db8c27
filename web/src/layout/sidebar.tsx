import { PanelLeft, Search, SquarePen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { useCan } from '../api/me.ts';
import { ThreadList } from '../chat/thread-list.tsx';
import { NotificationBell } from '../notifications/notification-bell.tsx';
import { TaskNavigation } from '../tasks/task-navigation.tsx';
import { IconButton } from '../ui/button.tsx';
import { Keys } from '../ui/keys.tsx';
import { Logo } from '../ui/logo.tsx';
import { NavigationItem, navigationRowClasses } from '../ui/navigation.tsx';
import { AccountMenu } from './account-menu.tsx';

interface SidebarProps {
  hide(): void;
  openPalette(): void;
  openShortcuts(): void;
}

export function Sidebar({ hide, openPalette, openShortcuts }: SidebarProps): ReactNode {
  const canChat = useCan('chat');
  return (
    <nav aria-label="Main" className="flex w-72 shrink-0 flex-col border-e bg-sunken md:w-64">
      <div className="flex h-13 shrink-0 items-center ps-4 pe-2">
        <Logo />
        <span className="ms-2 grow text-[15px] font-semibold tracking-tight">Remit</span>
        <NotificationBell />
        <IconButton icon={PanelLeft} label="Hide sidebar" keys="[" onPress={hide} />
      </div>
      <div className="relative min-h-0 grow overflow-y-auto px-2 pb-3">
        <ul className="space-y-px">
          {canChat && <NavigationItem to="/" end icon={SquarePen} label="New chat" />}
          <li>
            <Button onPress={openPalette} className={navigationRowClasses}>
              <Search className="text-muted" />
              <span className="grow">Search</span>
              <span aria-hidden className="flex pointer-coarse:hidden">
                <Keys keys="$mod+k" />
              </span>
            </Button>
          </li>
        </ul>
        <TaskNavigation />
        {canChat && <ThreadList />}
      </div>
      <AccountMenu openShortcuts={openShortcuts} />
    </nav>
  );
}
