import type { LucideIcon } from 'lucide-react';
import { createContext, type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { matchKeybindingPress, parseKeybinding } from 'tinykeys';
import { msg } from '../../../../core/src/i18n/message.ts';
import { useProvided } from '../../ui/use-provided.ts';

/** In the order in which they are listed. */
export const groupTitles = {
  'Selected task': msg('Selected task'),
  Tasks: msg('Tasks'),
  Chat: msg('Chat'),
  'Go to': msg('Go to'),
  General: msg('General'),
};

type Sources = Set<RefObject<readonly Command[]>>;

const SourcesContext = createContext<Sources | null>(null);

function commandsIn(sources: Sources): Command[] {
  return [...sources].flatMap((source) => source.current);
}

export function CommandProvider({ children }: { children: ReactNode }): ReactNode {
  const [sources] = useState<Sources>(() => new Set());
  useEffect(() => listenForShortcuts(() => commandsIn(sources)), [sources]);
  return <SourcesContext value={sources}>{children}</SourcesContext>;
}

/** Registers commands for the keyboard, the palette and the shortcut sheet while the caller is mounted. */
export function useCommands(commands: readonly Command[]): void {
  const sources = useProvided(SourcesContext);
  const latest = useRef(commands);
  useLayoutEffect(() => {
    latest.current = commands;
  });
  useLayoutEffect(() => {
    sources.add(latest);
    return () => void sources.delete(latest);
  }, [sources]);
}

/** The commands that were registered when the caller mounted, by group. */
export function useCommandGroups(include: (command: Command) => boolean): [Command['group'], Command[]][] {
  const sources = useProvided(SourcesContext);
  const [commands] = useState(() => commandsIn(sources));
  const groups = Map.groupBy(commands.filter(include), ({ group }) => group);
  const order = Object.keys(groupTitles);
  return [...groups].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
}

const sequenceMs = 1500;
const typingTargets =
  'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable], [role=dialog], [role=alertdialog], [role=menu], [role=listbox]';

function matches(keys: string, presses: readonly KeyboardEvent[]): boolean {
  const wanted = parseKeybinding(keys);
  return (
    wanted.length === presses.length &&
    wanted.every((press, index) => presses[index] && matchKeybindingPress(presses[index], press))
  );
}

/** Runs the command whose keys were pressed. Where two have the same keys, the later one wins. */
function listenForShortcuts(commands: () => Command[]): () => void {
  let previous: KeyboardEvent | undefined;

  function onKeyDown(event: KeyboardEvent): void {
    // Autofill sends key events without a key.
    if (event.isComposing || !event.key) return;
    const isTyping = event.target instanceof Element && event.target.closest(typingTargets) !== null;
    const available = commands().filter(({ run, whileTyping }) => run && (whileTyping || !isTyping));
    const find = (presses: KeyboardEvent[]): Command | undefined =>
      available.findLast(({ keys }) => keys && matches(keys, presses));

    const sequence =
      previous && event.timeStamp - previous.timeStamp < sequenceMs ? find([previous, event]) : undefined;
    const command = sequence ?? find([event]);
    previous = command || isTyping ? undefined : event;
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command.run?.();
  }

  // The capture phase runs before a list's own type-ahead.
  addEventListener('keydown', onKeyDown, { capture: true });
  return () => removeEventListener('keydown', onKeyDown, { capture: true });
}

export interface Command {
  title: string;
  group: keyof typeof groupTitles;
  icon?: LucideIcon;
  /** In tinykeys syntax: `q`, `$mod+k`, `[Shift]+?`, or `g t` for a sequence. */
  keys?: string;
  /** Omit it to only list the keys on the shortcut sheet, when a component handles them itself. */
  run?(): void;
  /** By default, shortcuts are off while a field, menu or dialog has the focus. */
  whileTyping?: boolean;
  hideInPalette?: boolean;
}
