import type { ReactNode } from 'react';
import { useCopy, useIsOnline } from '../../data/sync/provider.tsx';
import { type RefusedWrite, useOutbox } from '../../data/sync/use-outbox.ts';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { t } from '../../ui/i18n.ts';
import type { Anchor } from '../../ui/lazy-trigger.tsx';
import { Popover } from '../../ui/popover.tsx';

const unsentShown = 20;

export function SyncPanel(anchor: Anchor): ReactNode {
  const { unsent, refused } = useOutbox();
  const isOnline = useIsOnline();
  const isComplete = useCopy((snapshot) => snapshot.isComplete);
  const isStored = useCopy((snapshot) => snapshot.isStored);
  return (
    <Popover {...anchor} aria-label={t('Sync')} placement="bottom end" className="w-88">
      {refused.length > 0 && (
        <Part title={t('Not saved')}>
          <ul aria-label={t('Not saved')} className="space-y-3">
            {refused.map((write) => (
              <Refused key={write.key} write={write} />
            ))}
          </ul>
        </Part>
      )}
      {!isOnline && (
        <Part title={t('Offline')}>
          <p className="text-muted">{t('You can go on working. Chat, files and history need the server.')}</p>
        </Part>
      )}
      {!isComplete && isOnline && (
        <Part title={t('Downloading your tasks')}>
          <p className="text-muted">
            {t('You can go on working. Once it is done, they are all here without a connection.')}
          </p>
        </Part>
      )}
      {unsent.length > 0 && (
        <Part title={t('Not sent yet')}>
          <p className="mb-2 text-muted">
            {isStored
              ? t('These are kept on this device until they can be sent.')
              : t('Keep this tab open until these are sent.')}
          </p>
          <ul aria-label={t('Not sent yet')} className="space-y-1">
            {unsent.slice(0, unsentShown).map(({ key, summary }) => (
              <li key={key} dir="auto" className="truncate">
                {summary}
              </li>
            ))}
            {unsent.length > unsentShown && (
              <li className="text-muted">{t('and {count, number} more', { count: unsent.length - unsentShown })}</li>
            )}
          </ul>
        </Part>
      )}
    </Popover>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="px-4 py-3 text-[13px] not-first-of-type:border-t">
      <h2 className="mb-1 text-sm font-semibold">{title}</h2>
      {children}
    </div>
  );
}

function Refused({ write: { summary, reason, text, dismiss } }: { write: RefusedWrite }): ReactNode {
  return (
    <li className="wrap-anywhere">
      <bdi className="line-clamp-2 font-medium">{summary}</bdi>
      <p className="text-danger">{reason}</p>
      {text && (
        <p dir="auto" className="mt-1.5 rounded-lg border bg-sunken px-2.5 py-1.5">
          <span className="line-clamp-6 whitespace-pre-wrap">{text}</span>
        </p>
      )}
      <div className="mt-1 flex justify-end gap-1">
        {text && <CopyButton text={text} label={t('Copy the text')} />}
        <Button size="sm" variant="ghost" onPress={dismiss}>
          {t('Discard')}
        </Button>
      </div>
    </li>
  );
}
