import { clsx } from 'clsx';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Select as AriaSelect, Button, SelectValue } from 'react-aria-components';
import { FieldLayout, type FieldProps } from './field.tsx';
import { type Option, OptionList } from './option-list.tsx';

interface SelectProps<Id extends string | number> extends FieldProps {
  options: readonly Option<Id>[];
  value: Id | null;
  onChange(value: NoInfer<Id>): void;
  placeholder?: string;
  /** Without a border, for toolbars and property lists. */
  quiet?: boolean;
}

export function Select<Id extends string | number>({
  label,
  hideLabel,
  description,
  options,
  onChange,
  quiet,
  ...props
}: SelectProps<Id>): ReactNode {
  const chosen = options.find(({ id }) => id === props.value);
  return (
    <AriaSelect {...props} onChange={(id) => onChange(id as Id)}>
      <FieldLayout label={label} hideLabel={hideLabel} description={description}>
        <Button
          className={clsx(
            'flex cursor-pointer items-center gap-2 text-start data-disabled:cursor-default',
            quiet ? 'h-8 max-w-full rounded-lg px-2 data-hovered:bg-hover' : 'field',
          )}
        >
          {chosen?.icon}
          <SelectValue className="grow truncate data-placeholder:text-muted">
            {chosen?.label ?? props.placeholder}
          </SelectValue>
          <ChevronDown className="size-3.5 text-muted" />
        </Button>
      </FieldLayout>
      <OptionList options={options} />
    </AriaSelect>
  );
}
