import { Bell } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useInbox } from '../../data/notifications.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { LazyTrigger } from '../../ui/lazy-trigger.tsx';

const NotificationPanel = lazyComponent(() => import('./notification-panel.tsx'), 'NotificationPanel');

export const NotificationBell = memo((): ReactNode => {
  const unread = useInbox().data?.unread ?? 0;
  return (
    <LazyTrigger kind="dialog" popover={(anchor) => <NotificationPanel {...anchor} />}>
      <IconButton
        icon={Bell}
        label={unread > 0 ? t('Notifications, {unread} unread', { unread }) : t('Notifications')}
        className="relative"
      >
        {unread > 0 && <span className="absolute end-1.5 top-1.5 size-2 rounded-full bg-accent ring-2 ring-sunken" />}
      </IconButton>
    </LazyTrigger>
  );
});
