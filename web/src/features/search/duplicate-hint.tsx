import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useLikelyDuplicate } from '../../data/search.ts';
import { t } from '../../ui/i18n.ts';

interface DuplicateHintProps {
  /** Without an id, a task that is being written. */
  task: { id?: number; title: string };
  hrefOf(id: number): string;
  onFollow?(): void;
}

export function DuplicateHint({ task, hrefOf, onFollow }: DuplicateHintProps): ReactNode {
  const duplicate = useLikelyDuplicate(task);
  if (!duplicate) return null;
  return (
    <p className="flex animate-fade items-center gap-1.5 text-[13px] text-muted">
      <Copy className="size-3.5" />
      <span className="shrink-0">{t('Similar open task:')}</span>
      <Link to={hrefOf(duplicate.id)} onClick={onFollow} className="truncate rounded-sm py-0.5 text-ink underline">
        <bdi>{duplicate.title}</bdi>
      </Link>
    </p>
  );
}
