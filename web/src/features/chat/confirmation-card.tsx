import { clsx } from 'clsx';
import { ShieldQuestionMark } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import type { Confirmation } from '../../../../core/src/api/schemas/chat.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useAnswerConfirmation } from '../../data/chat/threads.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { useAction } from '../../ui/use-action.ts';

const headings: Record<Confirmation['state'], Message> = {
  pending: msg('Needs your approval'),
  approved: msg('Approved'),
  declined: msg('Cancelled'),
  expired: msg('No longer waiting for an answer'),
};

const verbs: Partial<Record<Action, Message>> = {
  created: msg('Create'),
  completed: msg('Complete'),
  deleted: msg('Delete'),
  restored: msg('Restore'),
  commentAdded: msg('Comment'),
  skipped: msg('Skip'),
  projectAdded: msg('Add project'),
  projectRenamed: msg('Rename project'),
  projectArchived: msg('Archive project'),
  projectRemoved: msg('Delete project'),
  sectionAdded: msg('Add section'),
  sectionRenamed: msg('Rename section'),
  sectionRemoved: msg('Delete section'),
};

const deletions: Action[] = ['deleted', 'projectRemoved', 'sectionRemoved'];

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
        {t(headings[state])}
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
              <Badge tone={deletions.includes(action) && isOpen ? 'danger' : 'neutral'}>
                {t(verbs[action] ?? msg('Change'))}
              </Badge>
            )}
            <div className="min-w-0 wrap-anywhere">
              <bdi>{title}</bdi>
              {note && <p className="text-[13px] text-muted">{note}</p>}
              {sharedWith && (
                <p className="text-[13px] text-muted">
                  {t('Everyone in {space} will be able to read this.', { space: sharedWith })}
                </p>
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
            {t('Attach {files} to each new task', { files: files.map(({ name }) => name).join(', ') })}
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
            {t('Approve')}
          </Button>
          <Button isDisabled={answer.isPending} onPress={() => answer.run({ approve: false })}>
            {t('Cancel')}
          </Button>
        </div>
      )}
    </fieldset>
  );
}
