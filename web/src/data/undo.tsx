import { createContext, type ReactNode, useRef } from 'react';
import type { ChangeId } from '../../../core/src/api/schemas/tasks.ts';
import { invertChanges } from '../../../core/src/sync/changes.ts';
import type { Write } from '../../../core/src/sync/predict.ts';
import { t } from '../ui/i18n.ts';
import { useToast } from '../ui/toast.tsx';
import { useProvided } from '../ui/use-provided.ts';
import { useApi } from './api/queries.ts';
import { useRefetchTasks } from './live-updates.ts';
import type { OutboxEntry } from './sync/outbox.ts';
import { useEnqueue } from './sync/use-outbox.ts';

/** A write from this tab's outbox, a change that the server made, or what takes back one that is not in the journal. */
type Undoable = OutboxEntry | ChangeId | (() => Promise<unknown>);

export interface UndoControls {
  /** Shows the outcome in a toast, and resolves to whether it succeeded. A change id needs the server. */
  undo(change: Undoable): Promise<boolean>;
  /** Shows a toast with an Undo button, and makes this the change that the shortcut undoes next. */
  offerUndo(message: string, change: Undoable | null): void;
  undoLatest(): void;
}

const UndoContext = createContext<UndoControls | null>(null);

export function useUndo(): UndoControls {
  return useProvided(UndoContext);
}

export function UndoProvider({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const toast = useToast();
  const enqueue = useEnqueue();
  const refetchTasks = useRefetchTasks();
  const offered = useRef<Undoable[]>([]);
  const endpoint = 'POST /api/changes/{id}/undo';

  function send(change: Undoable): Promise<unknown> {
    if (typeof change === 'function') return change();
    if (typeof change !== 'object') return api.call(endpoint, { params: { id: change } }).finally(refetchTasks);
    const inverse = invertChanges(change.changes, new Date().toISOString());
    return enqueue(
      { endpoint, params: { id: change.key } },
      t('Undo ({summary})', { summary: change.summary }),
      inverse,
    );
  }

  async function undo(change: Undoable): Promise<boolean> {
    offered.current = offered.current.filter((other) => other !== change);
    try {
      await send(change);
      toast.show(t('Undone'));
      return true;
    } catch (error) {
      toast.error(error as Error);
      return false;
    }
  }

  function offerUndo(message: string, change: Undoable | null): void {
    if (change !== null) offered.current.push(change);
    toast.show(message, change === null ? undefined : { label: t('Undo'), run: () => undo(change) });
  }

  function undoLatest(): void {
    const latest = offered.current.at(-1);
    if (latest === undefined) toast.show(t('There is nothing to undo'));
    else undo(latest);
  }

  return <UndoContext value={{ undo, offerUndo, undoLatest }}>{children}</UndoContext>;
}

/** Enqueues a write, and shows `message` with an Undo button. The caller shows a failure. */
export function useUndoableWrite(): (write: Write, summary: string, message: string) => Promise<OutboxEntry> {
  const enqueue = useEnqueue();
  const { offerUndo } = useUndo();
  return async (write, summary, message) => {
    const entry = await enqueue(write, summary);
    offerUndo(message, entry.changes.length > 0 ? entry : null);
    return entry;
  };
}
