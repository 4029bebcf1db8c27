import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';

interface RemovableChipProps {
  removeLabel: string;
  onRemove(): void;
  children: ReactNode;
}

export function RemovableChip({ removeLabel, onRemove, children }: RemovableChipProps): ReactNode {
  return (
    <span className="flex h-7 max-w-full items-center gap-1.5 rounded-md bg-accent-soft ps-2 pe-0.5 text-[13px] font-medium text-accent [&_svg]:size-3.5">
      {children}
      <Button
        aria-label={removeLabel}
        onPress={onRemove}
        className="-ms-1 grid size-6 shrink-0 cursor-pointer place-items-center rounded-sm data-hovered:bg-selected"
      >
        <X />
      </Button>
    </span>
  );
}
