import { ChevronsUpDown, Keyboard, LogOut, Settings, Shield } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { useCan, useMe } from '../api/me.ts';
import { useSession } from '../auth/use-session.ts';
import { IconButton } from '../ui/button.tsx';
import { lazyComponent } from '../ui/lazy-component.ts';
import { LazyTrigger } from '../ui/lazy-trigger.tsx';
import type { MenuAction } from '../ui/menu.tsx';

const ActionMenu = lazyComponent(() => import('../ui/menu.tsx'), 'ActionMenu');

export function AccountMenu({ openShortcuts }: { openShortcuts(): void }): ReactNode {
  const { name } = useMe();
  const isAdmin = useCan('admin');
  const { signOut } = useSession();
  const [initial] = name;
  const actions: MenuAction[] = [
    { label: 'Settings', icon: Settings, keys: 'g s', href: '/settings' },
    ...(isAdmin ? [{ label: 'Administration', icon: Shield, href: '/admin' }] : []),
    { label: 'Keyboard shortcuts', icon: Keyboard, keys: '?', onAction: openShortcuts },
  ];
  return (
    <div className="flex items-center gap-1 border-t p-2">
      <LazyTrigger
        kind="menu"
        popover={(anchor) => <ActionMenu {...anchor} label="Account" placement="top start" actions={actions} />}
      >
        <Button
          aria-label={`Account: ${name}`}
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
      <IconButton icon={LogOut} label="Sign out" onPress={signOut} />
    </div>
  );
}
