import type { LucideIcon } from 'lucide-react';

export interface Command {
  title: string;
  group: 'Go to' | 'Tasks' | 'Selected task' | 'Chat' | 'General';
  icon?: LucideIcon;
  /** As tinykeys spells it: `q`, `$mod+k`, `[Shift]+?`, or `g t` for one key after another. */
  keys?: string;
  /** Without it, the command is only a line on the shortcut sheet, for keys that a component handles itself. */
  run?(): void;
  /** Shortcuts otherwise rest while a field, menu or dialog has the focus. */
  whileTyping?: boolean;
  hideInPalette?: boolean;
}
