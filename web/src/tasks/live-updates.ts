import { type Query, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import type { LiveEvent } from '../../../core/src/api/schemas/tasks.ts';
import { useEvents } from '../api/follow-events.ts';
import { meKey } from '../api/me.ts';
import { tasksKey } from '../api/query-client.ts';
import { useNotificationAlerts } from '../notifications/alerts.ts';

const gatherMs = 300;

function isLoadingMore(query: Query): boolean {
  return query.state.fetchMeta?.fetchMore !== undefined;
}

/** Keeps tasks and notifications current. However busy the team is, one reading ends before the next begins. */
export function useLiveUpdates(): void {
  const queryClient = useQueryClient();
  const backlog = useRef({ isStale: false, isReading: false });

  async function readAgain(): Promise<void> {
    const state = backlog.current;
    state.isStale = true;
    if (state.isReading) return;
    state.isReading = true;
    while (state.isStale) {
      await new Promise((resolve) => setTimeout(resolve, gatherMs));
      // Reading again would cancel a further page that someone has just asked for.
      if (queryClient.isFetching({ queryKey: tasksKey, predicate: isLoadingMore }) > 0) continue;
      state.isStale = false;
      await queryClient.invalidateQueries({ queryKey: tasksKey, refetchType: document.hidden ? 'none' : 'active' });
    }
    state.isReading = false;
  }

  useEvents<LiveEvent>('/api/events', ({ type }) => {
    // The server ends the stream when someone's roles or spaces change.
    if (type === 'ready') queryClient.invalidateQueries({ queryKey: meKey });
    readAgain();
  });
  useNotificationAlerts();
}
