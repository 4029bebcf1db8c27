import { useState } from 'react';
import { useNavigate } from 'react-router';
import type { Notification as Reminder } from '../../../../core/src/api/schemas/notifications.ts';
import { useMarkRead, useNewNotifications } from '../../data/notifications.ts';
import { isPushOn } from '../../data/push.ts';
import { useNotificationClicks } from '../../data/service-worker.ts';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { notificationPath } from '../tasks/paths.ts';

async function notifyThroughBrowser({ id, title, body }: Reminder, open: () => void): Promise<void> {
  // With push on, the service worker shows it.
  if (currentPermission() !== 'granted' || (await isPushOn())) return;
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

  useNotificationClicks(navigate);
  useNewNotifications((notification) => {
    function open(): void {
      markRead([notification.id]);
      navigate(notificationPath(notification));
    }
    toast.show(`${notification.title} · ${notification.body}`, { label: t('verb|Open'), run: open });
    notifyThroughBrowser(notification, open);
  });
}

export type Permission = NotificationPermission | 'unsupported';

export function currentPermission(): Permission {
  return 'Notification' in window ? Notification.permission : 'unsupported';
}

/** The browser's notification permission, and a function that requests it. */
export function useBrowserPermission(): [Permission, () => void] {
  // Read at each render, since turning push on asks for it too.
  const [, setPermission] = useState(currentPermission);
  return [currentPermission(), () => void Notification.requestPermission().then(setPermission)];
}
