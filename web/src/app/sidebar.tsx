import { ChevronsUpDown, Keyboard, LogOut, PanelLeft, Search, Settings, Shield, SquarePen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { useSignOut } from '../auth/sign-out-warning.tsx';
import { useCan, useMe } from '../data/me.ts';
import { ThreadList } from '../features/chat/thread-list.tsx';
import { NotificationBell } from '../features/notifications/notification-bell.tsx';
import { TaskNavigation } from '../features/tasks/task-navigation.tsx';
import { IconButton } from '../ui/button.tsx';
import { t } from '../ui/i18n.ts';
import { Keys } from '../ui/keys.tsx';
import { lazyComponent } from '../ui/lazy-component.ts';
import { LazyTrigger } from '../ui/lazy-trigger.tsx';
import { Logo } from '../ui/logo.tsx';
import type { MenuAction } from '../ui/menu.tsx';
import { NavigationItem, navigationRowClasses } from '../ui/navigation.tsx';

interface SidebarProps {
  hide(): void;
  openPalette(): void;
  openShortcuts(): void;
}

export function Sidebar({ hide, openPalette, openShortcuts }: SidebarProps): ReactNode {
  const canChat = useCan('chat');
  return (
    <nav aria-label={t('Main')} className="flex w-72 shrink-0 flex-col border-e bg-sunken md:w-64">
      <div className="flex h-13 shrink-0 items-center ps-4 pe-2">
        <Logo />
        <span className="ms-2 grow text-[15px] font-semibold tracking-tight">Remit</span>
        <NotificationBell />
        <IconButton icon={PanelLeft} label={t('Hide sidebar')} keys="[" onPress={hide} />
      </div>
      <div className="relative min-h-0 grow overflow-y-auto px-2 pb-3">
        <ul className="space-y-px">
          {canChat && <NavigationItem to="/" end icon={SquarePen} label={t('New chat')} />}
          <li>
            <Button onPress={openPalette} className={navigationRowClasses}>
              <Search className="text-muted" />
              <span className="grow">{t('Search')}</span>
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

const ActionMenu = lazyComponent(() => import('../ui/menu.tsx'), 'ActionMenu');

function AccountMenu({ openShortcuts }: { openShortcuts(): void }): ReactNode {
  const { name } = useMe();
  const isAdmin = useCan('admin');
  const signOut = useSignOut();
  const [initial] = name;
  const actions: MenuAction[] = [
    { label: t('Settings'), icon: Settings, keys: 'g s', href: '/settings' },
    ...(isAdmin ? [{ label: t('Administration'), icon: Shield, href: '/admin' }] : []),
    { label: t('Keyboard shortcuts'), icon: Keyboard, keys: '?', onAction: openShortcuts },
  ];
  return (
    <div className="flex items-center gap-1 border-t p-2">
      <LazyTrigger
        kind="menu"
        popover={(anchor) => <ActionMenu {...anchor} label={t('Account')} placement="top start" actions={actions} />}
      >
        <Button
          aria-label={t('Account: {name}', { name })}
          className="flex h-9 min-w-0 grow cursor-pointer items-center gap-2 rounded-lg px-1.5 data-hovered:bg-hover"
        >
          <span
            aria-hidden
            className="grid size-6 shrink-0 place-items-center rounded-full bg-accent-soft text-xs font-semibold text-accent uppercase"
          >
            {initial}
          </span>
          <span className="truncate font-medium">{name}</span>
          <ChevronsUpDown className="size-3.5 text-muted" />
        </Button>
      </LazyTrigger>
      <IconButton icon={LogOut} label={t('Sign out')} onPress={signOut} />
    </div>
  );
}
