import { clsx } from 'clsx';
import {
  AlarmClock,
  AtSign,
  BellOff,
  LockOpen,
  type LucideIcon,
  MessageSquare,
  Sunrise,
  Unplug,
  UserRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { NotificationKind } from '../../../../core/src/api/schemas/notifications.ts';
import { useInbox, useMarkRead } from '../../data/notifications.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState, LoadFailure } from '../../ui/empty-state.tsx';
import { t } from '../../ui/i18n.ts';
import type { Anchor } from '../../ui/lazy-trigger.tsx';
import { Popover } from '../../ui/popover.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { Timestamp } from '../common/timestamp.tsx';
import { notificationPath } from '../tasks/paths.ts';
import { useBrowserPermission } from './alerts.ts';

const icons: Record<NotificationKind, LucideIcon> = {
  due: AlarmClock,
  assigned: UserRound,
  digest: Sunrise,
  mentioned: AtSign,
  commented: MessageSquare,
  unblocked: LockOpen,
  webhook: Unplug,
};

export function NotificationPanel(anchor: Anchor): ReactNode {
  return (
    <Popover {...anchor} aria-label={t('Notifications')} placement="bottom start" className="w-88">
      <Inbox onLeave={() => anchor.onOpenChange(false)} />
    </Popover>
  );
}

function Inbox({ onLeave }: { onLeave(): void }): ReactNode {
  const { data, error, refetch } = useInbox();
  const markRead = useMarkRead();
  const [permission, askPermission] = useBrowserPermission();
  if (!data) return error ? <LoadFailure error={error} retry={refetch} /> : <Spinner />;

  return (
    <>
      <div className="flex h-11 items-center justify-between border-b ps-4 pe-2">
        <h2 className="font-semibold">{t('Notifications')}</h2>
        {data.unread > 0 && (
          <Button size="sm" variant="ghost" onPress={() => markRead()}>
            {t('Mark all as read')}
          </Button>
        )}
      </div>
      {data.notifications.length === 0 && (
        <EmptyState icon={BellOff} title={t('Nothing yet')}>
          {t('You hear here when a task falls due, or a teammate assigns you one or mentions you.')}
        </EmptyState>
      )}
      <ul className="max-h-96 overflow-y-auto p-1 empty:hidden">
        {data.notifications.map((notification) => {
          const { id, kind, title, body, createdAt, readAt } = notification;
          const Icon = icons[kind];
          function open(): void {
            markRead([id]);
            onLeave();
          }
          return (
            <li key={id}>
              <Link
                to={notificationPath(notification)}
                onClick={open}
                className="flex gap-3 rounded-lg px-3 py-2.5 -outline-offset-2 hover:bg-hover"
              >
                <Icon className={clsx('mt-0.5', readAt ? 'text-muted' : 'text-accent')} />
                <span className="min-w-0 grow wrap-anywhere">
                  <bdi className={clsx('line-clamp-2', !readAt && 'font-medium')}>{title}</bdi>
                  <span className="line-clamp-3 text-[13px] text-muted">{body}</span>
                  <span className="text-xs text-muted">
                    <Timestamp value={createdAt} />
                  </span>
                </span>
                {!readAt && (
                  <span role="img" aria-label={t('Unread')} className="mt-1.5 size-2 shrink-0 rounded-full bg-accent" />
                )}
              </Link>
            </li>
          );
        })}
      </ul>
      <div className="flex items-center justify-between border-t px-4 py-2.5 text-[13px]">
        <Link to="/settings/reminders" onClick={onLeave} className="link">
          {t('Reminder settings')}
        </Link>
        {permission === 'default' && (
          <Button size="sm" onPress={askPermission}>
            {t('Notify in this browser')}
          </Button>
        )}
      </div>
    </>
  );
}
