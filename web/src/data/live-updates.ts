import { useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import { t } from '../ui/i18n.ts';
import { useToast } from '../ui/toast.tsx';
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

  const toast = useToast();
  const shownTenths = useRef(0);

  usePreload(loadRules);

  function showProgress({ done, total }: { done: number; total: number }): void {
    const tenths = Math.floor((10 * done) / total);
    if (tenths !== shownTenths.current) toast.show(t('Undoing… {share, number, percent}', { share: tenths / 10 }));
    shownTenths.current = tenths;
  }

  useEvents('GET /api/events', (event, isRelayed) => {
    if (event.type === 'undoing') return showProgress(event);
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
