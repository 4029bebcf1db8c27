import { useQueryClient } from '@tanstack/react-query';
import { usePreload } from '../ui/use-preload.ts';
import { useEvents } from './api/events.ts';
import { tasksKey, useInvalidate } from './api/queries.ts';
import { meKey } from './me.ts';
import { loadRules } from './sync/load-rules.ts';
import { useSync } from './sync/provider.tsx';

/** For after a change that did not go through the outbox, such as the assistant's or an import. */
export function useRefetchTasks(): () => Promise<void> {
  const { sync } = useSync();
  const invalidate = useInvalidate(tasksKey);
  return () => {
    void sync();
    return invalidate();
  };
}

/** Reads the change feed when the server reports a change, and refetches what the local copy does not hold. */
export function useLiveUpdates(): void {
  const queryClient = useQueryClient();
  const { copy, sync } = useSync();

  usePreload(loadRules);

  useEvents('GET /api/events', (event, isRelayed) => {
    // The tab that holds the stream passes on what it reads, if the tabs share a copy.
    if (!isRelayed || !copy.snapshot.isStored) void sync();
    // The server ends the stream when someone's roles or spaces change.
    if (event.type === 'ready') queryClient.invalidateQueries({ queryKey: meKey });
    const taskIds = event.type === 'changed' ? event.taskIds : null;
    queryClient.invalidateQueries({
      queryKey: tasksKey,
      predicate: ({ queryKey: [, subject] }) =>
        typeof subject === 'number' ? (taskIds?.includes(subject) ?? true) : subject !== 'conversation',
      refetchType: document.hidden ? 'none' : 'active',
    });
  });
}
