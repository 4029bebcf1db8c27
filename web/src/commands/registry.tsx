import { createContext, type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useProvided } from '../ui/use-provided.ts';
import type { Command } from './command.ts';
import { listenForShortcuts } from './shortcuts.ts';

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

/** Offers commands to the keyboard, the palette and the shortcut sheet while the caller is mounted. */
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

/** The commands on offer when the caller mounted, by group. */
export function useCommandGroups(include: (command: Command) => boolean): [Command['group'], Command[]][] {
  const sources = useProvided(SourcesContext);
  const [commands] = useState(() => commandsIn(sources));
  const groups = Map.groupBy(commands.filter(include), ({ group }) => group);
  const order: Command['group'][] = ['Selected task', 'Tasks', 'Chat', 'Go to', 'General'];
  return [...groups].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
}
