import type { PushMessage } from '../../core/src/api/schemas/notifications.ts';
import type { OpenRequest } from './messages.ts';
import { appWindows } from './windows.ts';

declare const self: ServiceWorkerGlobalScope;

const confirmMs = 2000;

/** Shown even while a tab is open, since Safari ends a subscription whose messages show nothing. */
export function showReminder({ id, taskId, title, body }: PushMessage): Promise<void> {
  const path = `/notifications/${id}${taskId === null ? '' : `?task=${taskId}`}`;
  // With the tag, a message that was sent twice is shown once.
  return self.registration.showNotification(title, { body, tag: `remit-${id}`, icon: '/icons/192.png', data: path });
}

/** False if the tab does not answer, as when it shows an error page. */
function askToOpen(tab: WindowClient, path: string): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  tab.postMessage({ type: 'open', path } satisfies OpenRequest, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(true);
    setTimeout(resolve, confirmMs, false);
  });
}

/** Uses an open tab if there is one, without reloading it. */
export async function openReminder(notification: Notification): Promise<void> {
  notification.close();
  const path: string = notification.data;
  const [tab] = await appWindows();
  // The task should still open if the browser will not raise the window.
  await tab?.focus().catch(() => {});
  if (!tab || !(await askToOpen(tab, path))) await self.clients.openWindow(path);
}
