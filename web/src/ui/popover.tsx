import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Popover as AriaPopover, type PopoverProps as AriaProps } from 'react-aria-components';

interface PopoverProps extends Omit<AriaProps, 'className'> {
  className?: string;
}

/** Inside a `DialogTrigger` it is a dialog of its own, so give it an `aria-label`. */
export function Popover({ className, ...props }: PopoverProps): ReactNode {
  return (
    <AriaPopover
      offset={6}
      {...props}
      className={clsx(
        'max-w-[calc(100vw-1.5rem)] overflow-auto rounded-xl border bg-raised shadow-overlay outline-none data-entering:animate-appear',
        className,
      )}
    />
  );
}

/** A row in a menu or a list of choices. */
export const optionClasses =
  'flex min-h-8 cursor-pointer items-center gap-2.5 rounded-lg px-2.5 py-1 outline-none select-none data-disabled:opacity-40 data-focused:bg-selected';
