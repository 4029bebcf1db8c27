import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { type TaskPages, useTaskPages } from '../../../data/tasks/lists.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { TaskPicker } from '../fields/task-picker.tsx';
import { useOpenTask } from '../open-task.ts';
import { PlainRow } from '../plain-row.tsx';
import { PanelSection } from './panel-section.tsx';

const pageSize = 20;

/** The tasks that one waits for, and those that wait for it. An empty list shows only with `showsEmpty`. */
export function Dependencies({ task, showsEmpty }: { task: Task; showsEmpty: boolean }): ReactNode {
  const { update } = useTaskEdits();
  const filter = { spaceId: useVisitedSpaceId(), sort: 'due' };
  const blockers = useTaskPages(task.blockedBy.length > 0 ? { ...filter, ids: task.blockedBy.join() } : null, pageSize);
  const waiting = useTaskPages({ ...filter, blockedBy: String(task.id) }, pageSize);
  const link = (later: Task, { id, title }: Task): unknown =>
    update([later], { addBlockedBy: [id] }, () => t('Task now waits for “{title}”', { title }));
  const unlink = (later: Task, { id, title }: Task): unknown =>
    update([later], { removeBlockedBy: [id] }, () => t('Task no longer waits for “{title}”', { title }));
  const shared = { task, showsEmpty };
  return (
    <>
      <Links
        {...shared}
        title={t('Waits for')}
        addLabel={t('Add a task that this waits for')}
        pages={blockers}
        onAdd={(other) => link(task, other)}
        onRemove={(other) => unlink(task, other)}
      />
      <Links
        {...shared}
        title={t('Holds up')}
        addLabel={t('Add a task that this holds up')}
        pages={waiting}
        onAdd={(other) => link(other, task)}
        onRemove={(other) => unlink(other, task)}
      />
    </>
  );
}

interface LinksProps {
  task: Task;
  showsEmpty: boolean;
  title: string;
  addLabel: string;
  pages: TaskPages;
  onAdd(other: Task): void;
  onRemove(other: Task): void;
}

function Links({ task, showsEmpty, title, addLabel, pages, onAdd, onRemove }: LinksProps): ReactNode {
  const { hrefOf } = useOpenTask();
  const { firstId } = useIds();
  const canEdit = task.can.edit;
  if (pages.tasks.length === 0 && !(showsEmpty && canEdit)) return null;
  const isUnlinked = (other: Task): boolean => !task.blockedBy.includes(other.id) && !other.blockedBy.includes(task.id);
  const adding = (
    <TaskPicker task={task} isOffered={isUnlinked} onChoose={onAdd}>
      <IconButton size="sm" icon={Plus} label={addLabel} />
    </TaskPicker>
  );
  return (
    <PanelSection title={title} action={canEdit && adding}>
      <ul aria-label={title} className="-mx-4 *:rounded-lg empty:hidden">
        {pages.tasks.map((other) => (
          <PlainRow
            key={firstId(other.id)}
            task={other}
            to={hrefOf(other.id)}
            hideBlocker={other.blockedBy.includes(task.id)}
            hideWaiting={task.blockedBy.includes(other.id)}
            hideProject={other.projectId === task.projectId}
          >
            {canEdit && (
              <IconButton
                size="sm"
                icon={X}
                label={t('Remove the link to {title}', { title: other.title })}
                onPress={() => onRemove(other)}
                className="relative z-1 me-1"
              />
            )}
          </PlainRow>
        ))}
      </ul>
      {pages.hasMore && (
        <Button size="sm" variant="ghost" onPress={pages.loadMore}>
          {t('Show more')}
        </Button>
      )}
    </PanelSection>
  );
}
