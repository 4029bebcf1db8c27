import { useQueryClient } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import { createContext, type ReactNode, useMemo, useRef } from 'react';
import { useCommands } from '../commands/registry.tsx';
import { useToast } from '../ui/toast.tsx';
import { useProvided } from '../ui/use-provided.ts';
import { useCan } from './me.ts';
import { tasksKey } from './query-client.ts';
import { useApi } from './use-api.ts';

type ChangeId = string | number;

export interface Undoer {
  /** Says whether it worked, after telling the person either way. */
  undo(changeId: ChangeId): Promise<boolean>;
  /** Shows a toast with an Undo button, and makes this the change that the shortcut undoes next. */
  offerUndo(message: string, changeId: ChangeId | null): void;
}

const UndoContext = createContext<Undoer | null>(null);

export function useUndo(): Undoer {
  return useProvided(UndoContext);
}

export function UndoProvider({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const offered = useRef<ChangeId[]>([]);

  const undoer = useMemo<Undoer>(() => {
    async function undo(changeId: ChangeId): Promise<boolean> {
      offered.current = offered.current.filter((id) => id !== changeId);
      try {
        await api.write('POST', `/api/changes/${changeId}/undo`);
        toast.show('Undone');
        return true;
      } catch (error) {
        toast.error(error as Error);
        return false;
      } finally {
        queryClient.invalidateQueries({ queryKey: tasksKey });
      }
    }
    function offerUndo(message: string, changeId: ChangeId | null): void {
      if (changeId !== null) offered.current.push(changeId);
      toast.show(message, changeId === null ? undefined : { label: 'Undo', run: () => undo(changeId) });
    }
    return { undo, offerUndo };
  }, [api, toast, queryClient]);

  function undoLatest(): void {
    const latest = offered.current.at(-1);
    if (latest === undefined) toast.show('There is nothing to undo');
    else undoer.undo(latest);
  }
  useCommands(
    useCan('tasks:write') ? [{ title: 'Undo', group: 'Tasks', icon: Undo2, keys: '$mod+z', run: undoLatest }] : [],
  );

  return <UndoContext value={undoer}>{children}</UndoContext>;
}
