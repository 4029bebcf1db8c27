import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import {
  Button as AriaButton,
  type ButtonProps as AriaButtonProps,
  Tooltip as AriaTooltip,
  Link,
  type LinkProps,
  TooltipTrigger,
} from 'react-aria-components';
import { Keys } from './keys.tsx';

const base =
  'inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 font-medium whitespace-nowrap transition-colors select-none data-disabled:cursor-default data-disabled:opacity-40 aria-disabled:cursor-progress aria-disabled:opacity-70';

const variants = {
  primary: 'bg-accent text-on-accent data-hovered:bg-accent/90',
  secondary: 'border border-line-strong data-hovered:bg-hover data-pressed:bg-selected',
  ghost: 'text-muted data-hovered:bg-hover data-hovered:text-ink data-pressed:bg-selected data-pressed:text-ink',
  danger: 'bg-danger text-canvas data-hovered:bg-danger/90',
};

interface ButtonStyle {
  variant?: keyof typeof variants;
  size?: 'sm' | 'md';
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
}

function classesFor({ variant = 'secondary', size = 'md', className }: ButtonStyle): string {
  const sizing = size === 'sm' ? 'h-7 rounded-md px-2 text-[13px]' : 'h-9 rounded-lg px-3.5 text-sm';
  return clsx(base, variants[variant], sizing, className);
}

type ButtonProps = Omit<AriaButtonProps, keyof ButtonStyle> & ButtonStyle & { ref?: Ref<HTMLButtonElement> };

export function Button({
  variant,
  size,
  icon: Icon,
  className,
  children,
  isPending,
  ...props
}: ButtonProps): ReactNode {
  // React Aria's `isPending` leaves a live announcement that refers to the button after it has unmounted.
  const pendingProps = isPending && ({ 'aria-disabled': true, type: 'button', onPress: undefined } as const);
  return (
    <AriaButton {...props} {...pendingProps} className={classesFor({ variant, size, className })}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

type LinkButtonProps = Omit<LinkProps, keyof ButtonStyle> & ButtonStyle;

export function LinkButton({ variant, size, icon: Icon, className, children, ...props }: LinkButtonProps): ReactNode {
  return (
    <Link {...props} className={classesFor({ variant, size, className })}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  /** Its accessible name, and its tooltip. */
  label: string;
  keys?: string;
}

export function IconButton({
  icon: Icon,
  label,
  keys,
  variant = 'ghost',
  size = 'md',
  className,
  children,
  ...props
}: IconButtonProps): ReactNode {
  const sizing = size === 'sm' ? 'size-7 rounded-md' : 'size-8 rounded-lg';
  return (
    <Tooltip text={label} keys={keys}>
      <AriaButton {...props} aria-label={label} className={clsx(base, variants[variant], sizing, className)}>
        <Icon />
        {children}
      </AriaButton>
    </Tooltip>
  );
}

interface TooltipProps {
  text: string;
  keys?: string;
  /** A React Aria button or link. */
  children: ReactNode;
}

function Tooltip({ text, keys, children }: TooltipProps): ReactNode {
  return (
    <TooltipTrigger delay={600} closeDelay={0}>
      {children}
      <AriaTooltip
        offset={6}
        className="flex max-w-72 animate-fade items-center gap-2 rounded-md border bg-raised px-2 py-1 text-xs shadow-card"
      >
        {text}
        {keys && <Keys keys={keys} />}
      </AriaTooltip>
    </TooltipTrigger>
  );
}
