import { clsx } from 'clsx';
import { memo, type ReactNode } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Priority } from '../../../../core/src/tasks/values.ts';
import { useTaskEdits } from '../../data/tasks/edits.ts';
import { t } from '../../ui/i18n.ts';
import { RowCheckbox } from '../../ui/row-checkbox.tsx';

const rings: Record<Priority, string> = {
  High: 'border-danger bg-danger-soft text-danger',
  Medium: 'border-muted/70 text-muted',
  Low: 'border-info/70 text-info',
};

/** The checkbox that completes a task. It is read-only without the right to edit. */
export const TaskCheck = memo(({ task, isTabbable = true }: { task: Task; isTabbable?: boolean }): ReactNode => {
  const { toggle } = useTaskEdits();
  const isDone = task.status === 'Completed';
  const circle = (
    <span
      className={clsx(
        'grid size-[18px] place-items-center rounded-full border-[1.5px] transition-colors',
        isDone ? 'tick border-accent bg-accent text-on-accent' : ['group-hover/check:tick', rings[task.priority]],
      )}
    />
  );
  const box = 'grid size-7 shrink-0 place-items-center rounded-full';

  if (!task.can.edit || task.deletedAt) {
    return (
      <span role="img" aria-label={isDone ? t('Completed') : t('Open')} className={clsx(box, 'opacity-60')}>
        {circle}
      </span>
    );
  }
  return (
    <RowCheckbox
      label={t('Complete {title}', { title: task.title })}
      isChecked={isDone}
      isTabbable={isTabbable}
      onChange={() => toggle([task])}
      className={clsx(box, 'group/check')}
    >
      {circle}
    </RowCheckbox>
  );
});
