import { clsx } from 'clsx';
import { Check } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Priority } from '../../../../core/src/tasks/values.ts';
import { useTaskEdits } from '../../data/tasks/edits.ts';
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
        isDone ? 'border-accent bg-accent text-on-accent' : rings[task.priority],
      )}
    >
      <Check className={clsx('size-3 stroke-3', !isDone && 'opacity-0 group-hover/check:opacity-100')} />
    </span>
  );
  const box = 'grid size-7 shrink-0 place-items-center rounded-full';

  if (!task.can.edit || task.deletedAt) {
    return (
      <span role="img" aria-label={isDone ? 'Completed' : 'Open'} className={clsx(box, 'opacity-60')}>
        {circle}
      </span>
    );
  }
  return (
    <RowCheckbox
      label={`Complete ${task.title}`}
      isChecked={isDone}
      isTabbable={isTabbable}
      onChange={() => toggle([task])}
      className={clsx(box, 'group/check')}
    >
      {circle}
    </RowCheckbox>
  );
});
