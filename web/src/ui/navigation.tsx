import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import { memo, type ReactNode, useId } from 'react';
import { NavLink } from 'react-router';

export const navigationRowClasses =
  'flex h-9 w-full min-w-0 cursor-pointer items-center gap-2.5 rounded-lg px-2.5 text-start -outline-offset-2 hover:bg-hover md:h-8';

interface NavigationItemProps {
  to: string;
  icon?: LucideIcon;
  label: string;
  count?: number;
  /** Whether only an exact match of the path counts as current. */
  end?: boolean;
  /** A small button that shows on hover and focus, such as a menu's. */
  action?: ReactNode;
}

export const NavigationItem = memo(({ to, icon: Icon, label, count, end, action }: NavigationItemProps): ReactNode => {
  return (
    <li className="group/item relative">
      <NavLink
        to={to}
        end={end}
        className={clsx(
          navigationRowClasses,
          'aria-[current]:bg-selected aria-[current]:font-medium',
          action && 'pe-8',
        )}
      >
        {Icon && <Icon className="text-muted" />}
        <span className="grow truncate">
          <bdi>{label}</bdi>
        </span>
        {count ? <span className="text-xs text-muted tabular-nums">{count}</span> : null}
      </NavLink>
      {action && (
        <div className="absolute inset-y-0 end-0.5 flex items-center pointer-fine:opacity-0 pointer-fine:group-focus-within/item:opacity-100 pointer-fine:group-hover/item:opacity-100 pointer-fine:has-aria-expanded:opacity-100">
          {action}
        </div>
      )}
    </li>
  );
});

interface NavigationGroupProps {
  title?: string;
  /** `NavigationItem`s. */
  children: ReactNode;
}

export function NavigationGroup({ title, children }: NavigationGroupProps): ReactNode {
  const titleId = useId();
  return (
    <div className="mt-3">
      {title && (
        <div className="flex h-7 items-center ps-2.5 pe-0.5">
          <span id={titleId} className="grow truncate text-xs font-medium text-muted">
            {title}
          </span>
        </div>
      )}
      <ul aria-labelledby={title && titleId} className="space-y-px">
        {children}
      </ul>
    </div>
  );
}
