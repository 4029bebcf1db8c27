import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, use, useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { t } from '../../ui/i18n.ts';
import { Spinner } from '../../ui/spinner.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useProvided } from '../../ui/use-provided.ts';
import { tasksKey, useApi } from '../api/queries.ts';
import { meKey, useMe } from '../me.ts';
import type { LocalCopy, Snapshot } from './local-copy.ts';
import { openCopy } from './open-copy.ts';
import { type SyncEvents, Synchronizer } from './synchronizer.ts';

interface Sync {
  copy: LocalCopy;
  /** Sends the outbox, and reads what has changed. */
  sync(): Promise<void>;
  startOver: Synchronizer['startOver'];
}

const SyncContext = createContext<Sync | null>(null);
const IsOnlineContext = createContext(true);

export function useSync(): Sync {
  return useProvided(SyncContext);
}

/** Whether the server answered the last time that it was asked. */
export function useIsOnline(): boolean {
  return use(IsOnlineContext);
}

/** Reads a part of the local copy. `select` must return the same value until that part changes. */
export function useCopy<Value>(select: (snapshot: Snapshot, copy: LocalCopy) => Value): Value {
  const { copy } = useSync();
  return useSyncExternalStore(copy.subscribe, () => select(copy.snapshot, copy));
}

/** Opens the signed-in person's copy and keeps it in step with the server. With `isStored` it outlives the tab. */
export function SyncProvider({ isStored, children }: { isStored: boolean; children: ReactNode }): ReactNode {
  const api = useApi();
  const me = useMe();
  const toast = useToast();
  const queryClient = useQueryClient();
  const [opened, setOpened] = useState<Sync>();
  const [isOnline, setOnline] = useState(navigator.onLine);

  const answered = useEffectEvent<SyncEvents['answered']>(({ write, summary }, error) => {
    if (error?.code === 'AlreadyCompleted') toast.show(error.message);
    else if (error) toast.error(new Error(t('Not saved: {summary}. {reason}', { summary, reason: error.message })));
    // Receipts and history say what has been undone.
    if (write.endpoint === 'POST /api/changes/{id}/undo') queryClient.invalidateQueries({ queryKey: tasksKey });
  });
  const pulled = useEffectEvent<SyncEvents['pulled']>(({ spaces }) => {
    if (JSON.stringify(spaces) !== JSON.stringify(me.spaces))
      queryClient.invalidateQueries({ queryKey: meKey }, { cancelRefetch: false });
  });

  useEffect(() => {
    const closing = new AbortController();
    const { signal } = closing;
    openCopy(me.id, isStored).then((copy) => {
      if (signal.aborted) return copy.close();
      const synchronizer = new Synchronizer(copy, api, me.id, { answered, pulled, reached: setOnline });
      const sync = (): Promise<void> => synchronizer.sync();
      signal.addEventListener('abort', () => {
        synchronizer.stop();
        copy.close();
      });
      for (const event of ['online', 'offline']) addEventListener(event, sync, { signal });
      document.addEventListener('visibilitychange', () => document.hidden || sync(), { signal });
      // Unsent changes that are not stored would go with the tab.
      addEventListener('beforeunload', (event) => copy.isAtRisk && event.preventDefault(), { signal });
      setOpened({ startOver: (erase) => synchronizer.startOver(erase), copy, sync });
      sync();
    });
    return () => closing.abort();
  }, [api, me.id, isStored]);

  if (!opened) return <Spinner />;
  return (
    <SyncContext value={opened}>
      <IsOnlineContext value={isOnline}>{children}</IsOnlineContext>
    </SyncContext>
  );
}
