import { clsx } from 'clsx';
import type { ReactNode } from 'react';

interface RowCheckboxProps {
  label: string;
  isChecked: boolean;
  isTabbable: boolean;
  onChange(): void;
  className?: string;
  /** Its drawing. */
  children: ReactNode;
}

/** A native checkbox, for long lists. With React Aria's, the checkboxes were much of the cost of rendering a row. */
export function RowCheckbox({
  label,
  isChecked,
  isTabbable,
  onChange,
  className,
  children,
}: RowCheckboxProps): ReactNode {
  return (
    <label className={clsx('relative z-1 cursor-pointer outline-offset-1 has-focus-visible:outline-2', className)}>
      <input
        type="checkbox"
        aria-label={label}
        checked={isChecked}
        tabIndex={isTabbable ? 0 : -1}
        onChange={onChange}
        className="sr-only"
      />
      {children}
    </label>
  );
}
