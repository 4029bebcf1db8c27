import { useMutation, useQueryClient } from '@tanstack/react-query';
import type {
  Notification,
  NotificationList,
  NotificationPreferences,
  NotificationPreferencesPatch,
} from '../../../core/src/api/schemas/notifications.ts';
import { t } from '../ui/i18n.ts';
import type { Loadable } from '../ui/loaded.tsx';
import { useToast } from '../ui/toast.tsx';
import { useEvents } from './api/events.ts';
import { useApi, useEndpoint, useInvalidate } from './api/queries.ts';

const inboxKey = ['notifications'] as const;
const preferencesKey = ['reminder-preferences'] as const;

export function useInbox(): Loadable<NotificationList> {
  return useEndpoint(inboxKey, 'GET /api/notifications', {});
}

/** Marks the given notifications as read, or all of them without ids. */
export function useMarkRead(): (ids?: number[]) => void {
  const api = useApi();
  const toast = useToast();
  const refetch = useInvalidate(inboxKey);
  return (ids) => void api.call('POST /api/notifications/read', { body: { ids } }).then(refetch, toast.error);
}

/** Keeps the inbox current, and calls back with each new notification. */
export function useNewNotifications(onNotification: (notification: Notification) => void): void {
  const refetch = useInvalidate(inboxKey);
  useEvents('GET /api/notifications/events', (event) => {
    refetch();
    if (event.type === 'notification') onNotification(event.notification);
  });
}

/** The preferences include a change that is still being saved. */
export function useNotificationPreferences(): [
  Loadable<NotificationPreferences>,
  (change: NotificationPreferencesPatch) => void,
] {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const { data, error, refetch } = useEndpoint(preferencesKey, 'GET /api/notifications/preferences', {});
  const save = useMutation({
    scope: { id: 'notification preferences' },
    mutationFn: (body: NotificationPreferencesPatch) => api.call('PATCH /api/notifications/preferences', { body }),
    onSuccess(saved) {
      queryClient.setQueriesData({ queryKey: preferencesKey }, saved);
      toast.show(t('Saved'));
    },
    onError: toast.error,
  });
  return [{ data: data && { ...data, ...(save.isPending && save.variables) }, error, refetch }, save.mutate];
}
