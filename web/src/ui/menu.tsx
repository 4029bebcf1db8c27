import { clsx } from 'clsx';
import { Check, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  type MenuItemProps as AriaItemProps,
  Menu as AriaMenu,
  MenuItem as AriaMenuItem,
  type MenuProps as AriaProps,
  type PopoverProps,
} from 'react-aria-components';
import { Keys } from './keys.tsx';
import type { Anchor } from './lazy-trigger.tsx';
import { optionClasses, Popover } from './popover.tsx';

const menuClasses = 'max-w-80 min-w-48 p-1 outline-none';

/** Goes after a button, inside React Aria's `MenuTrigger`. */
export function Menu<Item extends object>({
  placement,
  ...props
}: AriaProps<Item> & Pick<PopoverProps, 'placement'>): ReactNode {
  return (
    <Popover placement={placement}>
      <AriaMenu {...props} className={menuClasses} />
    </Popover>
  );
}

interface MenuItemProps extends Omit<AriaItemProps, 'className' | 'children'> {
  icon?: LucideIcon;
  keys?: string;
  danger?: boolean;
  children: string;
}

export function MenuItem({ icon: Icon, keys, danger, children, ...props }: MenuItemProps): ReactNode {
  return (
    <AriaMenuItem {...props} textValue={children} className={clsx(optionClasses, danger && 'text-danger')}>
      {({ isSelected }) => (
        <>
          {Icon && <Icon className={clsx(!danger && 'text-muted')} />}
          <span className="grow truncate">{children}</span>
          {keys && (
            <span aria-hidden className="flex">
              <Keys keys={keys} />
            </span>
          )}
          {isSelected && <Check className="text-accent" />}
        </>
      )}
    </AriaMenuItem>
  );
}

export interface MenuAction extends Pick<MenuItemProps, 'icon' | 'keys' | 'danger' | 'href' | 'onAction'> {
  label: string;
}

interface ActionMenuProps extends Anchor, Pick<PopoverProps, 'placement'> {
  label: string;
  actions: MenuAction[];
}

/** The menu of a `LazyTrigger`. */
export function ActionMenu({ label, actions, ...popover }: ActionMenuProps): ReactNode {
  return (
    <Popover {...popover} aria-label={label}>
      <AriaMenu
        aria-label={label}
        autoFocus="first"
        onClose={() => popover.onOpenChange(false)}
        className={menuClasses}
      >
        {actions.map(({ label, ...action }) => (
          <MenuItem key={label} {...action}>
            {label}
          </MenuItem>
        ))}
      </AriaMenu>
    </Popover>
  );
}
