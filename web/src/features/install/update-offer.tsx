import type { ReactNode } from 'react';
import { useHasUpdate } from '../../data/service-worker.ts';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';

/** A bar that stays until the person reloads, since a toast would be replaced by the next one. */
export function UpdateOffer(): ReactNode {
  return (
    useHasUpdate() && (
      <div role="status" className="flex shrink-0 items-center justify-center gap-3 border-b bg-sunken px-4 py-1.5">
        <span className="text-[13px] text-muted">{t('A new version of Remit is ready.')}</span>
        <Button size="sm" onPress={() => location.reload()}>
          {t('Reload')}
        </Button>
      </div>
    )
  );
}
