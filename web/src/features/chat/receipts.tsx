import { clsx } from 'clsx';
import { Check, type LucideIcon, Pencil, Plus, Trash2, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Receipt } from '../../../../core/src/api/schemas/chat.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useDates } from '../../data/dates.ts';
import { useCan } from '../../data/me.ts';
import { useUndo } from '../../data/undo.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { useAction } from '../../ui/use-action.ts';
import { priorityName } from '../tasks/format.ts';

const initialCount = 5;

const appearances: Record<Receipt['kind'], { word: Message; icon: LucideIcon; tone: string }> = {
  created: { word: msg('Created'), icon: Plus, tone: 'bg-accent-soft text-accent' },
  updated: { word: msg('Updated'), icon: Pencil, tone: 'bg-info-soft text-info' },
  completed: { word: msg('Completed'), icon: Check, tone: 'bg-accent-soft text-accent' },
  deleted: { word: msg('Moved to the trash'), icon: Trash2, tone: 'bg-danger-soft text-danger' },
};

const actionLabels: Partial<Record<Action, Message>> = {
  restored: msg('Restored'),
  commentAdded: msg('Comment added'),
  commentRemoved: msg('Comment removed'),
};

/** The changes that a turn made, as recorded in the journal. */
export function Receipts({ receipts, batchId }: { receipts: Receipt[]; batchId: string }): ReactNode {
  const [showsAll, setShowsAll] = useState(receipts.length <= initialCount);
  const canUndoAll = useCan('tasks:write') && receipts.length > 1 && receipts.every(({ undone }) => !undone);
  return (
    <div className="rounded-xl border bg-raised shadow-card">
      <ul aria-label={t('Changes')} className="divide-y">
        {receipts.slice(0, showsAll ? undefined : initialCount).map((receipt) => (
          <ReceiptCard key={receipt.id} receipt={receipt} />
        ))}
      </ul>
      <div className="flex border-t px-3 py-1.5 empty:hidden">
        {!showsAll && (
          <Button size="sm" variant="ghost" onPress={() => setShowsAll(true)}>
            {t('Show all {count, number} changes', { count: receipts.length })}
          </Button>
        )}
        {canUndoAll && <UndoButton changeId={batchId} label={t('Undo all')} />}
      </div>
    </div>
  );
}

function ReceiptCard({ receipt: { id, kind, action, task, undone } }: { receipt: Receipt }): ReactNode {
  const canWrite = useCan('tasks:write');
  const dates = useDates();
  const { word, icon: Icon, tone } = appearances[kind];
  const isGone = undone ? kind === 'created' : kind === 'deleted';
  const facts = [
    t(actionLabels[action] ?? word),
    task.priority !== 'Medium' && priorityName(task.priority),
    task.due && t('Due: {date}', { date: dates.describe(task.due) }),
  ];
  return (
    <li className="flex items-center gap-3 px-3 py-2.5">
      <span className={clsx('rounded-lg p-2', undone ? 'bg-hover text-muted' : tone)}>
        <Icon />
      </span>
      <div className="min-w-0 grow">
        <p className={clsx('line-clamp-2 font-medium wrap-anywhere', undone && 'text-muted')}>
          {isGone ? (
            <bdi>{task.title}</bdi>
          ) : (
            <Link to={`/tasks/${task.id}`} className="-outline-offset-2 hover:underline">
              <bdi>{task.title}</bdi>
            </Link>
          )}
        </p>
        <p className="text-xs/5 text-muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {undone ? <Badge>{t('Undone')}</Badge> : canWrite && <UndoButton changeId={id} label={t('Undo')} />}
    </li>
  );
}

function UndoButton({ changeId, label }: { changeId: string | number; label: string }): ReactNode {
  const { run, isPending } = useAction(useUndo().undo);
  return (
    <Button
      size="sm"
      variant="ghost"
      icon={Undo2}
      isPending={isPending}
      onPress={() => run(changeId)}
      className="ms-auto"
    >
      {label}
    </Button>
  );
}
