import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import type { Option } from './option-list.tsx';

interface SegmentedControlProps<Id extends string> {
  label: string;
  options: readonly Option<Id>[];
  value: Id;
  onChange(value: NoInfer<Id>): void;
  /** Shows only the icons. */
  compact?: boolean;
}

/** One choice out of a few, all in view. Its segments have the role `radio`. */
export function SegmentedControl<Id extends string>({
  label,
  options,
  value,
  onChange,
  compact,
}: SegmentedControlProps<Id>): ReactNode {
  return (
    <ToggleButtonGroup
      aria-label={label}
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([id]) => onChange(id as Id)}
      className="inline-flex shrink-0 rounded-lg bg-hover p-0.5"
    >
      {options.map((option) => (
        <ToggleButton
          key={option.id}
          id={option.id}
          className="relative flex h-7 cursor-pointer items-center gap-1.5 rounded-md px-2.5 text-[13px] font-medium text-muted data-hovered:text-ink data-selected:bg-raised data-selected:text-ink data-selected:shadow-card data-selected:ring-1 data-selected:ring-line"
        >
          {option.icon}
          <span className={clsx(compact && 'sr-only')}>{option.label}</span>
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
