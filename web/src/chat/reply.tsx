import { clsx } from 'clsx';
import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Ending, Message } from '../../../core/src/api/schemas/chat.ts';
import { Badge } from '../ui/badge.tsx';
import { IconButton } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Markdown } from '../ui/markdown.tsx';
import { ConfirmationCard } from './confirmation-card.tsx';
import { ListedTasks } from './listed-tasks.tsx';
import { Receipts } from './receipts.tsx';

const endings: Record<Ending, string | null> = {
  answered: null,
  limited: 'Ran out of steps',
  stopped: 'Stopped',
  failed: 'Failed part-way',
  interrupted: 'Interrupted',
};

interface ReplyProps {
  message: Message;
  isLast: boolean;
  retry?(): void;
}

export function Reply({ message: { id, content, metadata }, isLast, retry }: ReplyProps): ReactNode {
  const { caption, tasks = [], changes = [], confirmation, ending = 'answered' } = metadata ?? {};
  // Asking again for something that was done would do it twice.
  const canRetry = isLast && changes.length === 0 && !confirmation;
  return (
    <article aria-label="Remit" className="group/reply space-y-3">
      <Markdown text={caption ?? content} className="text-[15px]/relaxed" />
      {tasks.length > 0 && <ListedTasks tasks={tasks} label="Listed tasks" />}
      {changes.length > 0 && <Receipts receipts={changes} batchId={id} />}
      {confirmation && <ConfirmationCard confirmation={confirmation} />}
      <div className="-ms-1.5 -mt-1.5 flex items-center gap-1.5">
        <div
          className={clsx(
            'flex transition-opacity',
            !isLast && 'pointer-fine:not-group-hover/reply:not-focus-within:opacity-0',
          )}
        >
          <CopyButton text={content} />
          {canRetry && <IconButton size="sm" icon={RotateCw} label="Retry" onPress={retry} />}
        </div>
        {endings[ending] && <Badge>{endings[ending]}</Badge>}
      </div>
    </article>
  );
}
