import { clsx } from 'clsx';
import { Check } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { CheckboxButton, CheckboxField, type CheckboxFieldProps } from 'react-aria-components';

interface CheckboxProps extends Omit<CheckboxFieldProps, 'className' | 'children'> {
  /** Without a visible label, give an `aria-label`. */
  children?: ReactNode;
  className?: string;
}

export function Checkbox({ children, ...props }: CheckboxProps): ReactNode {
  return (
    <CheckboxField {...props}>
      <CheckboxButton className="relative flex w-fit cursor-pointer items-center gap-2.5 rounded-sm data-disabled:cursor-default data-disabled:opacity-50">
        {({ isSelected }) => (
          <>
            <CheckboxMark isChecked={isSelected} />
            {children}
          </>
        )}
      </CheckboxButton>
    </CheckboxField>
  );
}

export const CheckboxMark = memo(
  ({ isChecked }: { isChecked: boolean }): ReactNode => (
    <span
      className={clsx(
        'grid size-4 shrink-0 place-items-center rounded-sm border text-on-accent transition-colors',
        isChecked ? 'border-accent bg-accent' : 'border-muted',
      )}
    >
      {isChecked && <Check className="size-3 stroke-3" />}
    </span>
  ),
);
