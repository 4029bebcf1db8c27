import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';

interface ShortcutProps {
  label: string;
  icon: LucideIcon;
  note?: string;
  onPress(): void;
}

/** A common choice, in a popover that also offers the uncommon ones. */
export function Shortcut({ label, icon: Icon, note, onPress }: ShortcutProps): ReactNode {
  return (
    <Button
      onPress={onPress}
      className="flex h-8 w-full cursor-pointer items-center gap-2.5 rounded-lg px-2.5 text-start data-hovered:bg-hover"
    >
      <Icon className="text-muted" />
      <span className="grow">{label}</span>
      <span className="text-xs text-muted">{note}</span>
    </Button>
  );
}
