import { useState } from 'react';
import { useNavigate } from 'react-router';
import type { Notification as Reminder } from '../../../../core/src/api/schemas/notifications.ts';
import { useMarkRead, useNewNotifications } from '../../data/notifications.ts';
import { useToast } from '../../ui/toast.tsx';
import { notificationPath } from '../tasks/paths.ts';

function notifyThroughBrowser({ id, title, body }: Reminder, open: () => void): void {
  if (currentPermission() !== 'granted') return;
  try {
    // Every tab creates this notification. The tag makes the browser show it once.
    const shown = new Notification(title, { body, tag: `remit-${id}`, icon: '/logo.svg' });
    shown.onclick = () => {
      window.focus();
      shown.close();
      open();
    };
  } catch {
    // Mobile browsers allow notifications only from a service worker. The toast and the bell still work.
  }
}

/** Shows each new notification as a toast and as a browser notification. */
export function useNotificationAlerts(): void {
  const navigate = useNavigate();
  const toast = useToast();
  const markRead = useMarkRead();

  useNewNotifications((notification) => {
    function open(): void {
      markRead([notification.id]);
      navigate(notificationPath(notification));
    }
    toast.show(`${notification.title} · ${notification.body}`, { label: 'Open', run: open });
    notifyThroughBrowser(notification, open);
  });
}

export type Permission = NotificationPermission | 'unsupported';

export function currentPermission(): Permission {
  return 'Notification' in window ? Notification.permission : 'unsupported';
}

/** The browser's notification permission, and a function that requests it. */
export function useBrowserPermission(): [Permission, () => void] {
  const [permission, setPermission] = useState(currentPermission);
  return [permission, () => void Notification.requestPermission().then(setPermission)];
}
