import { clsx } from 'clsx';
import { ShieldQuestionMark } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import type { Confirmation } from '../../../../core/src/api/schemas/chat.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { useAnswerConfirmation } from '../../data/chat/threads.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';

const headings: Record<Confirmation['state'], string> = {
  pending: 'Needs your approval',
  approved: 'Approved',
  declined: 'Cancelled',
  expired: 'No longer waiting for an answer',
};

const verbs: Partial<Record<Action, string>> = {
  created: 'Create',
  completed: 'Complete',
  deleted: 'Delete',
  restored: 'Restore',
  commentAdded: 'Comment',
  skipped: 'Skip',
  projectAdded: 'Add project',
  projectRenamed: 'Rename project',
  projectArchived: 'Archive project',
  projectRemoved: 'Delete project',
  sectionAdded: 'Add section',
  sectionRenamed: 'Rename section',
  sectionRemoved: 'Delete section',
};

export function ConfirmationCard({
  confirmation: { id, state, items, files },
}: {
  confirmation: Confirmation;
}): ReactNode {
  const headingId = useId();
  const answer = useAction(useAnswerConfirmation(id), useToast().error);
  const isOpen = state === 'pending';
  const [without, setWithout] = useState<number[]>([]);
  const [attachFiles, setAttachFiles] = useState(false);
  const tick = (position: number, isTicked: boolean): void =>
    setWithout(isTicked ? without.filter((other) => other !== position) : [...without, position]);

  return (
    <fieldset
      aria-labelledby={headingId}
      className={clsx('min-w-0 overflow-hidden rounded-xl border', isOpen && 'border-warning/40 shadow-card')}
    >
      <p
        id={headingId}
        className={clsx(
          'flex items-center gap-2 px-3.5 py-2.5 font-medium',
          isOpen ? 'bg-warning-soft text-warning' : 'bg-hover text-muted',
        )}
      >
        <ShieldQuestionMark />
        {headings[state]}
      </p>
      <ul className="space-y-2 px-3.5 py-3">
        {[...items.entries()].map(([position, { action, title, sharedWith, text, note, optional }]) => (
          <li key={position} className="flex items-baseline gap-2.5">
            {optional && isOpen ? (
              <Checkbox
                aria-label={title}
                isSelected={!without.includes(position)}
                onChange={(isTicked) => tick(position, isTicked)}
                className="shrink-0 self-start pt-0.5"
              />
            ) : (
              <Badge tone={verbs[action]?.startsWith('Delete') && isOpen ? 'danger' : 'neutral'}>
                {verbs[action] ?? 'Change'}
              </Badge>
            )}
            <div className="min-w-0 wrap-anywhere">
              <bdi>{title}</bdi>
              {note && <p className="text-[13px] text-muted">{note}</p>}
              {sharedWith && (
                <p className="text-[13px] text-muted">Everyone in {sharedWith} will be able to read this.</p>
              )}
              {text && (
                <blockquote dir="auto" className="mt-1 border-s-2 ps-2.5 text-[13px] whitespace-pre-wrap text-muted">
                  {text}
                </blockquote>
              )}
            </div>
          </li>
        ))}
      </ul>
      {isOpen && files.length > 0 && (
        <div className="border-t px-3.5 py-2.5 wrap-anywhere">
          <Checkbox isSelected={attachFiles} onChange={setAttachFiles}>
            Attach {files.map(({ name }) => name).join(', ')} to each new task
          </Checkbox>
        </div>
      )}
      {isOpen && (
        <div className="flex gap-2 border-t px-3.5 py-2.5">
          <Button
            variant="primary"
            isDisabled={answer.isPending || without.length === items.length}
            onPress={() => answer.run({ approve: true, without, attachFiles })}
          >
            Approve
          </Button>
          <Button isDisabled={answer.isPending} onPress={() => answer.run({ approve: false })}>
            Cancel
          </Button>
        </div>
      )}
    </fieldset>
  );
}
