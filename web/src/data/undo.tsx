import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useMemo, useRef } from 'react';
import type { ChangeId } from '../../../core/src/api/schemas/tasks.ts';
import { useToast } from '../ui/toast.tsx';
import { useProvided } from '../ui/use-provided.ts';
import { tasksKey, useApi } from './api/queries.ts';

export interface UndoControls {
  /** Shows the outcome in a toast, and resolves to whether it succeeded. */
  undo(changeId: ChangeId): Promise<boolean>;
  /** Shows a toast with an Undo button, and makes this the change that the shortcut undoes next. */
  offerUndo(message: string, changeId: ChangeId | null): void;
  undoLatest(): void;
}

const UndoContext = createContext<UndoControls | null>(null);

export function useUndo(): UndoControls {
  return useProvided(UndoContext);
}

export function UndoProvider({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const offered = useRef<ChangeId[]>([]);

  const undoer = useMemo<UndoControls>(() => {
    async function undo(changeId: ChangeId): Promise<boolean> {
      offered.current = offered.current.filter((id) => id !== changeId);
      try {
        await api.call('POST /api/changes/{id}/undo', { params: { id: changeId } });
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
    function undoLatest(): void {
      const latest = offered.current.at(-1);
      if (latest === undefined) toast.show('There is nothing to undo');
      else undo(latest);
    }
    return { undo, offerUndo, undoLatest };
  }, [api, toast, queryClient]);

  return <UndoContext value={undoer}>{children}</UndoContext>;
}
