import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { Navigate, useParams, useSearchParams } from 'react-router';
import { useMarkRead } from '../../data/notifications.ts';
import { notificationPath } from '../tasks/paths.ts';

/** Where a click on a pushed notification leads: it is marked read, and its task opens. */
export function NotificationLink(): ReactNode {
  const id = Number(useParams().id);
  const [parameters] = useSearchParams();
  const markRead = useEffectEvent(useMarkRead());
  useEffect(() => {
    if (id) markRead([id]);
  }, [id]);
  return <Navigate replace to={notificationPath({ taskId: Number(parameters.get('task')) || null })} />;
}
