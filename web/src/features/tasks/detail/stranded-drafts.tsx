import type { ReactNode } from 'react';
import { useDraft } from '../../../data/drafts.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { CopyButton } from '../../../ui/copy-button.tsx';
import { t } from '../../../ui/i18n.ts';

/** What was being typed in a task's fields when it was deleted or became read-only, which removes those fields. */
export function StrandedDrafts({ taskId }: { taskId: number }): ReactNode {
  const prefix = `task:${useIds().firstId(taskId)}`;
  const [title] = useDraft(`${prefix}:title`);
  const [description] = useDraft(`${prefix}:description`);
  const [subtask] = useDraft(`${prefix}:subtask`);
  const [comment] = useDraft(`${prefix}:comment`);
  const edits: string[] = [title, description].map((stored) => stored && JSON.parse(stored).text);
  const texts = [...new Set([...edits, subtask, comment])].filter((text) => text.trim());
  if (texts.length === 0) return null;
  return (
    <div className="max-h-1/2 shrink-0 overflow-y-auto border-b px-5 py-3 text-[13px]">
      <h2 className="mb-1.5 font-semibold">{t('What you were typing')}</h2>
      <ul aria-label={t('What you were typing')} className="space-y-1.5">
        {texts.map((text) => (
          <li key={text} className="flex items-start gap-1 rounded-lg border bg-sunken p-1 ps-2.5">
            <p dir="auto" className="grow py-1 whitespace-pre-wrap wrap-anywhere">
              {text}
            </p>
            <CopyButton text={text} label={t('Copy the text')} />
          </li>
        ))}
      </ul>
    </div>
  );
}
