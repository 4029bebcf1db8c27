import type { ReactNode } from 'react';
import type { Attachment } from '../../../../core/src/api/schemas/tasks.ts';
import { useIndexedFile } from '../../data/search.ts';
import { t } from '../../ui/i18n.ts';

export function UnreadableNote({ attachment }: { attachment: Attachment }): ReactNode {
  const file = useIndexedFile(attachment);
  if (file?.state !== 'unreadable') return null;
  return (
    <p className="px-3 pb-2 text-xs text-muted">
      {t('Search cannot read this file. {reason}', { reason: file.reason ?? '' })}
    </p>
  );
}
