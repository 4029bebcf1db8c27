import { type Query, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import { useEvents } from './api/events.ts';
import { tasksKey } from './api/queries.ts';
import { meKey } from './me.ts';

const batchMs = 300;

function isLoadingMore(query: Query): boolean {
  return query.state.fetchMeta?.fetchMore !== undefined;
}

/** Refetches tasks when the server reports a change. Bursts are batched, so refetches never overlap. */
export function useLiveUpdates(): void {
  const queryClient = useQueryClient();
  const backlog = useRef({ isStale: false, isRefetching: false });

  async function refetchSoon(): Promise<void> {
    const state = backlog.current;
    state.isStale = true;
    if (state.isRefetching) return;
    state.isRefetching = true;
    while (state.isStale) {
      await new Promise((resolve) => setTimeout(resolve, batchMs));
      // A refetch would cancel a next page that is still loading.
      if (queryClient.isFetching({ queryKey: tasksKey, predicate: isLoadingMore }) > 0) continue;
      state.isStale = false;
      await queryClient.invalidateQueries({ queryKey: tasksKey, refetchType: document.hidden ? 'none' : 'active' });
    }
    state.isRefetching = false;
  }

  useEvents('GET /api/events', ({ type }) => {
    // The server ends the stream when someone's roles or spaces change.
    if (type === 'ready') queryClient.invalidateQueries({ queryKey: meKey });
    refetchSoon();
  });
}
