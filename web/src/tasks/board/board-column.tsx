import { clsx } from 'clsx';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import { IconButton } from '../../ui/button.tsx';
import type { TaskPages } from '../data/task-pages.ts';
import { dragProps, useTaskDrop } from '../drag.ts';
import { VirtualTasks } from '../list/virtual-tasks.tsx';
import { statuses } from '../looks.tsx';
import { TaskTitle } from '../plain-row.tsx';
import { useQuickAdd } from '../quick-add/use-quick-add.ts';
import { useSelectable } from '../selection/use-selectable.ts';
import { TaskCheck } from '../task-check.tsx';
import { TaskFacts } from '../task-facts.tsx';
import { useCanAdd } from '../views/use-view.ts';

interface BoardColumnProps {
  status: Status;
  tasks: readonly Task[];
  pages: TaskPages;
  hidePlace: boolean;
  onDrop(taskId: number): void;
}

export function BoardColumn({ status, tasks, pages, hidePlace, onDrop }: BoardColumnProps): ReactNode {
  const { label, icon } = statuses[status];
  const quickAdd = useQuickAdd();
  const canAdd = useCanAdd() && status !== 'Completed';
  return (
    <section
      aria-label={label}
      {...useTaskDrop(onDrop)}
      className="flex max-w-md min-w-68 flex-1 snap-start flex-col rounded-xl bg-sunken ring-accent ring-inset data-drop-target:bg-accent-soft data-drop-target:ring-1"
    >
      <div className="flex h-11 shrink-0 items-center gap-2 ps-4 pe-2">
        {icon}
        <h2 className="text-[13px] font-semibold">{label}</h2>
        <span className="grow text-xs text-muted tabular-nums">
          {!pages.isLoading && tasks.length}
          {pages.hasMore && '+'}
        </span>
        {canAdd && (
          <IconButton
            size="sm"
            icon={Plus}
            label={`Add a task to ${label}`}
            onPress={() => quickAdd.open({ status })}
          />
        )}
      </div>
      {tasks.length > 0 ? (
        <VirtualTasks label={label} tasks={tasks} pages={pages} rowHeight={72} className="px-2">
          {(task, _index, isTabStop) => <Card task={task} isTabStop={isTabStop} hidePlace={hidePlace} />}
        </VirtualTasks>
      ) : (
        !pages.isLoading && (
          <p className="mx-2 rounded-lg border border-dashed py-6 text-center text-[13px] text-muted">No tasks</p>
        )
      )}
    </section>
  );
}

function Card({ task, isTabStop, hidePlace }: { task: Task; isTabStop: boolean; hidePlace: boolean }): ReactNode {
  const { link, isSelected, isOpen } = useSelectable(task, isTabStop);
  return (
    <div className="pb-2">
      <div
        {...dragProps(task)}
        className={clsx(
          'relative flex items-start gap-1 rounded-lg border py-1.5 ps-1.5 pe-3 shadow-card',
          isSelected ? 'bg-accent-soft' : 'bg-raised',
          isSelected || isOpen ? 'border-accent' : 'hover:border-line-strong',
        )}
      >
        <TaskCheck task={task} isTabbable={isTabStop} />
        <div className="flex min-w-0 grow flex-col">
          <TaskTitle task={task} {...link} />
          {isSelected && <span className="sr-only">Selected</span>}
          <TaskFacts task={task} hideStatus hidePlace={hidePlace} className="pt-0.5 pb-1.5" />
        </div>
      </div>
    </div>
  );
}
