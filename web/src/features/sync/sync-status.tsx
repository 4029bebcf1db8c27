import { CloudAlert, CloudDownload, CloudOff, CloudUpload } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useCopy, useIsOnline } from '../../data/sync/provider.tsx';
import { useOutbox } from '../../data/sync/use-outbox.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { LazyTrigger } from '../../ui/lazy-trigger.tsx';
import { usePreload } from '../../ui/use-preload.ts';

const SyncPanel = lazyComponent(() => import('./sync-panel.tsx'), 'SyncPanel');

/** On a working line a write is sent sooner than this, and needs no mark. */
const quietMs = 1500;

/** A mark for being offline, and for changes that are unsent or refused. It is absent while all is well. */
export function SyncStatus(): ReactNode {
  usePreload(SyncPanel.preload);
  const { unsent, refused } = useOutbox();
  const isOnline = useIsOnline();
  const isFilling = useCopy(({ isComplete }) => !isComplete);
  const isBusy = unsent.length > 0 || isFilling;
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(isBusy), isBusy ? quietMs : 0);
    return () => clearTimeout(timer);
  }, [isBusy]);
  const waiting =
    unsent.length > 0 && t('{count, plural, one {# change} other {# changes}} not sent yet', { count: unsent.length });
  const mark =
    (refused.length > 0 && {
      icon: CloudAlert,
      label: t('{count, plural, one {# change} other {# changes}} not saved', { count: refused.length }),
    }) ||
    (!isOnline && { icon: CloudOff, label: waiting ? t('Offline, {waiting}', { waiting }) : t('Offline') }) ||
    (isSlow && waiting && { icon: CloudUpload, label: waiting }) ||
    (isSlow && isFilling && { icon: CloudDownload, label: t('Downloading your tasks') });
  if (!mark) return null;
  return (
    <LazyTrigger kind="dialog" popover={(anchor) => <SyncPanel {...anchor} />}>
      <IconButton {...mark} className={refused.length > 0 ? '*:text-danger' : undefined} />
    </LazyTrigger>
  );
}
