import type { ReactNode } from 'react';
import { Dialog } from '../../ui/dialog.tsx';
import { t } from '../../ui/i18n.ts';
import { Keys } from '../../ui/keys.tsx';
import { groupTitles, useCommandGroups } from './registry.tsx';

export function ShortcutSheet({ onClose }: { onClose(): void }): ReactNode {
  const groups = useCommandGroups(({ keys }) => keys !== undefined);
  return (
    <Dialog wide title={t('Keyboard shortcuts')} onClose={onClose}>
      <div className="gap-10 sm:columns-2">
        {groups.map(([group, commands]) => (
          <section key={group} className="mb-4 break-inside-avoid">
            <h3 className="mb-1 text-xs font-medium text-muted">{t(groupTitles[group])}</h3>
            <dl>
              {commands.map(({ title, keys }) => (
                <div key={title} className="flex min-h-7 items-center justify-between gap-4">
                  <dt>{title}</dt>
                  <dd className="flex">{keys && <Keys keys={keys} />}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      {groups.every(([group]) => group !== 'Selected task') && (
        <p className="text-[13px] text-muted">
          {t('Open this on a list of tasks to see the keys for moving, completing and rescheduling.')}
        </p>
      )}
    </Dialog>
  );
}
