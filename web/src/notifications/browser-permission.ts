import { useState } from 'react';

export type Permission = NotificationPermission | 'unsupported';

export function currentPermission(): Permission {
  return 'Notification' in window ? Notification.permission : 'unsupported';
}

/** Whether this browser shows our notifications, and a way to ask that it does. */
export function useBrowserPermission(): [Permission, () => void] {
  const [permission, setPermission] = useState(currentPermission);
  return [permission, () => void Notification.requestPermission().then(setPermission)];
}
