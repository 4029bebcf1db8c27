import { clsx } from 'clsx';
import type { ReactNode } from 'react';

const paths = {
  calendar: 'M3 3.5h8a1 1 0 0 1 1 1V11a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1V4.5a1 1 0 0 1 1-1M2 6.5h10M4.5 2v2M9.5 2v2',
  clock: 'M7 1.5a5.5 5.5 0 1 0 .01 0M7 4v3l2 1.2',
  flag: 'M3 12.5V2h8.5l-2 3 2 3H3',
  hash: 'M2.5 5h9.5M2 9h9.5M5.7 2 4.5 12M9.5 2 8.3 12',
  repeat: 'M2 6.5V6a2 2 0 0 1 2-2h8l-2-2m2 2-2 2M12 7.5V8a2 2 0 0 1-2 2H2l2-2m-2 2 2 2',
  text: 'M2 3.5h10M2 7h6.5M2 10.5h8',
};

interface SmallIconProps {
  name: keyof typeof paths;
  /** Without one, screen readers skip the icon. */
  label?: string;
  className?: string;
}

/** The icons that most rows show, with one path each. Lucide's have up to ten, which were half of a list's elements. */
export function SmallIcon({ name, label, className }: SmallIconProps): ReactNode {
  return (
    <svg
      viewBox="0 0 14 14"
      role="img"
      aria-label={label}
      aria-hidden={!label}
      className={clsx('small-icon', className)}
    >
      <path d={paths[name]} />
    </svg>
  );
}
