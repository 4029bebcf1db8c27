import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { useAddTask } from '../../../data/tasks/quick-add.ts';
import { Button } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { useOpenTask } from '../open-task.ts';
import { PlainRow } from '../plain-row.tsx';
import { PanelSection } from './panel-section.tsx';
import { TextEntry, useEntry } from './text-entry.tsx';

export function Subtasks({ task: { id, spaceId, projectId, can } }: { task: Task }): ReactNode {
  const {
    tasks: subtasks,
    hasMore,
    loadMore,
  } = useTaskPages({
    parentId: String(id),
    spaceId: useVisitedSpaceId(),
    sort: 'manual',
  });
  const { hrefOf } = useOpenTask();
  const { firstId } = useIds();
  const addTask = useAddTask();
  const entry = useEntry(`task:${firstId(id)}:subtask`, (text) =>
    addTask({ text, spaceId }, { spaceId, projectId, parentId: id }),
  );
  if (subtasks.length === 0 && !can.edit) return null;

  const done = subtasks.filter(({ status }) => status === 'Completed').length;
  return (
    <PanelSection
      title={t('Subtasks')}
      note={subtasks.length > 0 && !hasMore ? t('{done} of {total}', { done, total: subtasks.length }) : undefined}
    >
      <ul aria-label={t('Subtasks')} className="-mx-4 *:rounded-lg empty:hidden">
        {subtasks.map((subtask) => (
          <PlainRow key={firstId(subtask.id)} task={subtask} to={hrefOf(subtask.id)} hideProject />
        ))}
      </ul>
      {hasMore && (
        <Button size="sm" variant="ghost" onPress={loadMore}>
          {t('Show more')}
        </Button>
      )}
      {can.edit && (
        <div className="-mx-2 flex items-start gap-3 rounded-lg px-2 py-1.5 focus-within:ring-2 focus-within:ring-accent">
          <Plus className="my-1 text-muted" />
          <TextEntry
            label={t('Add a subtask')}
            placeholder={t('Add a subtask')}
            {...entry}
            className="text-base leading-6 sm:text-sm sm:leading-6"
          />
        </div>
      )}
    </PanelSection>
  );
}
