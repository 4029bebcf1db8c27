import { clsx } from 'clsx';
import { CornerDownRight, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { Button } from '../../../ui/button.tsx';
import { CheckboxMark } from '../../../ui/checkbox.tsx';
import { t } from '../../../ui/i18n.ts';
import { RowCheckbox } from '../../../ui/row-checkbox.tsx';
import { TaskTitle } from '../plain-row.tsx';
import { useSelectable } from '../selection/selection.ts';
import { TaskCheck } from '../task-check.tsx';
import { TaskFacts } from '../task-facts.tsx';

const deepestIndent = 4;

interface TaskRowProps {
  task: Task;
  /** Its nesting level. */
  depth: number;
  isTabStop: boolean;
  hideDay: boolean;
  hideProject: boolean;
}

export function TaskRow({ task, depth, isTabStop, hideDay, hideProject }: TaskRowProps): ReactNode {
  const { link, isSelected, isSelecting, isOpen, toggle } = useSelectable(task, isTabStop);
  const idleClasses = isOpen ? 'bg-selected' : 'focus-within:bg-hover hover:bg-hover';
  return (
    <div
      className={clsx(
        'group/row relative flex items-start gap-1 rounded-lg py-1.5 ps-1 pe-3',
        isSelected ? 'bg-accent-soft' : idleClasses,
      )}
    >
      <div
        className={clsx(
          'grid h-7 w-6 shrink-0 place-items-center',
          !isSelecting && 'opacity-0 group-hover/row:opacity-100 focus-within:opacity-100 @max-xl/list:hidden',
        )}
      >
        {task.can.edit && (
          <RowCheckbox
            label={t('Select {title}', { title: task.title })}
            isChecked={isSelected}
            isTabbable={false}
            onChange={toggle}
            className="rounded-sm"
          >
            <CheckboxMark isChecked={isSelected} />
          </RowCheckbox>
        )}
      </div>
      <div style={{ marginInlineStart: `${Math.min(depth, deepestIndent) * 1.5}rem` }}>
        <TaskCheck task={task} isTabbable={isTabStop} />
      </div>
      {task.parentId !== null && depth === 0 && (
        <CornerDownRight role="img" aria-label={t('Subtask')} className="mt-1.5 size-3.5 text-muted" />
      )}
      <div className="flex min-w-0 grow flex-col gap-x-4 ps-0.5 @2xl/list:flex-row @2xl/list:items-start">
        <TaskTitle task={task} {...link} />
        <TaskFacts
          task={task}
          hideDay={hideDay}
          hideProject={hideProject}
          className="pb-1 @2xl/list:min-h-7 @2xl/list:max-w-3/5 @2xl/list:shrink-0 @2xl/list:justify-end @2xl/list:pb-0"
        />
      </div>
      {task.deletedAt && task.can.delete && <RestoreButton task={task} isTabStop={isTabStop} />}
    </div>
  );
}

function RestoreButton({ task, isTabStop }: { task: Task; isTabStop: boolean }): ReactNode {
  const { restore } = useTaskEdits();
  return (
    <Button
      size="sm"
      variant="ghost"
      icon={RotateCcw}
      aria-label={t('Restore {title}', { title: task.title })}
      excludeFromTabOrder={!isTabStop}
      onPress={() => restore([task])}
      className="relative z-1 ms-2 -me-2"
    >
      {t('Restore')}
    </Button>
  );
}
