import { useQueryClient } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import type { NotificationEvent, Notification as Reminder } from '../../../core/src/api/schemas/notifications.ts';
import { useEvents } from '../api/follow-events.ts';
import { useToast } from '../ui/toast.tsx';
import { currentPermission } from './browser-permission.ts';
import { destinationOf, inboxKey, useMarkRead } from './inbox.ts';

function notifyThroughBrowser({ id, title, body }: Reminder, open: () => void): void {
  if (currentPermission() !== 'granted') return;
  try {
    // Every tab raises it, and the tag makes them one.
    const shown = new Notification(title, { body, tag: `remit-${id}`, icon: '/logo.svg' });
    shown.onclick = () => {
      window.focus();
      shown.close();
      open();
    };
  } catch {
    // Phones let only a service worker do this. They still have the toast and the bell.
  }
}

/** Announces each reminder as it comes, in the page and through the browser. */
export function useNotificationAlerts(): void {
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const toast = useToast();
  const markRead = useMarkRead();

  useEvents<NotificationEvent>('/api/notifications/events', (event) => {
    queryClient.invalidateQueries({ queryKey: inboxKey });
    if (event.type !== 'notification') return;
    const { notification } = event;
    function open(): void {
      markRead([notification.id]);
      navigate(destinationOf(notification));
    }
    toast.show(`${notification.title} · ${notification.body}`, { label: 'Open', run: open });
    notifyThroughBrowser(notification, open);
  });
}
