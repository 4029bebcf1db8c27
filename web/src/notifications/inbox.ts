import { type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Notification, NotificationList } from '../../../core/src/api/schemas/notifications.ts';
import { useApi } from '../api/use-api.ts';
import { places, taskPath } from '../tasks/places.ts';
import { useToast } from '../ui/toast.tsx';

export const inboxKey = ['notifications'] as const;

export function useInbox(): UseQueryResult<NotificationList> {
  const api = useApi();
  return useQuery({ queryKey: inboxKey, queryFn: () => api.get<NotificationList>('/api/notifications') });
}

/** Marks the notifications named as read, or else all of them. */
export function useMarkRead(): (ids?: number[]) => void {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  return (ids) => {
    api
      .write('POST', '/api/notifications/read', { body: { ids } })
      .then(() => queryClient.invalidateQueries({ queryKey: inboxKey }), toast.error);
  };
}

export function destinationOf({ taskId }: Notification): string {
  return taskId === null ? places.today.path : taskPath(taskId);
}
