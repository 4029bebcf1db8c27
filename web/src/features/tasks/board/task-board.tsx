import { clsx } from 'clsx';
import { Plus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import type { Status } from '../../../../../core/src/tasks/values.ts';
import { useCan } from '../../../data/me.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { type TaskPages, useTaskPages } from '../../../data/tasks/lists.ts';
import { IconButton } from '../../../ui/button.tsx';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { useProvided } from '../../../ui/use-provided.ts';
import { useCommands } from '../../commands/registry.tsx';
import { dragProps, useTaskDrop } from '../drag.ts';
import { VirtualTasks } from '../list/virtual-tasks.tsx';
import { TaskTitle } from '../plain-row.tsx';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { type Columns, SelectionContext, useSelectable } from '../selection/selection.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { TaskCheck } from '../task-check.tsx';
import { TaskFacts } from '../task-facts.tsx';
import { statuses } from '../task-options.tsx';
import { useCanAdd } from '../views/view.ts';

const order: Status[] = ['Pending', 'InProgress', 'Completed'];

export function TaskBoard({ query }: { query: FilterParams }): ReactNode {
  const pages = {
    Pending: useTaskPages({ ...query, status: 'Pending' }),
    InProgress: useTaskPages({ ...query, status: 'InProgress' }),
    Completed: useTaskPages({ ...query, status: 'Completed', sort: '-updatedAt' }),
  };
  const [pending, inProgress, completed] = [pages.Pending.tasks, pages.InProgress.tasks, pages.Completed.tasks];
  const columns = useMemo(() => [pending, inProgress, completed], [pending, inProgress, completed]);

  const failed = Object.values(pages).find(({ error }) => error);
  return (
    <SelectionScope columns={columns}>
      {failed?.error ? (
        <LoadFailure error={failed.error} retry={() => Object.values(pages).map(({ retry }) => retry())} />
      ) : (
        <BoardColumns columns={columns} pages={pages} hideProject={query.projectId !== undefined} />
      )}
    </SelectionScope>
  );
}

interface BoardColumnsProps {
  columns: Columns;
  pages: Record<Status, TaskPages>;
  hideProject: boolean;
}

function BoardColumns({ columns, pages, hideProject }: BoardColumnsProps): ReactNode {
  const { current, selected } = useProvided(SelectionContext);
  const { update } = useTaskEdits();

  /** Moving a selected card moves the whole selection. */
  function move(card: Task | undefined, status: Status | undefined): void {
    if (!card?.can.edit || !status || card.status === status) return;
    update(selected.includes(card) ? selected : [card], { status }, `moved to ${statuses[status].label}`);
  }

  function shift(step: number): (() => void) | undefined {
    return current && (() => move(current, order[order.indexOf(current.status) + step]));
  }
  useCommands(
    useCan('tasks:write')
      ? [
          { title: 'Move to the next column', group: 'Selected task', keys: 'Shift+ArrowRight', run: shift(1) },
          { title: 'Move to the previous column', group: 'Selected task', keys: 'Shift+ArrowLeft', run: shift(-1) },
        ]
      : [],
  );

  return (
    <div className="flex min-h-0 grow snap-x scroll-px-3 gap-3 overflow-x-auto p-3">
      {order.map((status, column) => (
        <BoardColumn
          key={status}
          status={status}
          tasks={columns[column] ?? []}
          pages={pages[status]}
          hideProject={hideProject}
          onDrop={(id) =>
            move(
              columns.flat().find((task) => task.id === id),
              status,
            )
          }
        />
      ))}
    </div>
  );
}

interface BoardColumnProps {
  status: Status;
  tasks: readonly Task[];
  pages: TaskPages;
  hideProject: boolean;
  onDrop(taskId: number): void;
}

function BoardColumn({ status, tasks, pages, hideProject, onDrop }: BoardColumnProps): ReactNode {
  const { label, icon } = statuses[status];
  const openQuickAdd = useOpenQuickAdd();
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
          <IconButton size="sm" icon={Plus} label={`Add a task to ${label}`} onPress={() => openQuickAdd({ status })} />
        )}
      </div>
      {tasks.length > 0 ? (
        <VirtualTasks label={label} rows={tasks} pages={pages} rowHeight={72} className="px-2">
          {(task, _index, isTabStop) => <Card task={task} isTabStop={isTabStop} hideProject={hideProject} />}
        </VirtualTasks>
      ) : (
        !pages.isLoading && (
          <p className="mx-2 rounded-lg border border-dashed py-6 text-center text-[13px] text-muted">No tasks</p>
        )
      )}
    </section>
  );
}

function Card({ task, isTabStop, hideProject }: { task: Task; isTabStop: boolean; hideProject: boolean }): ReactNode {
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
          <TaskFacts task={task} hideStatus hideProject={hideProject} className="pt-0.5 pb-1.5" />
        </div>
      </div>
    </div>
  );
}
