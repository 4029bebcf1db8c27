import { Plus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCan } from '../../../data/me.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { Spinner } from '../../../ui/spinner.tsx';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { type Entry, groupByDay, nestSubtasks } from './entries.ts';
import { TaskRow } from './task-row.tsx';
import { VirtualTasks } from './virtual-tasks.tsx';

export function TaskList({
  query,
  empty,
  footer,
}: {
  query: FilterParams;
  empty: ReactNode;
  footer?: ReactNode;
}): ReactNode {
  const pages = useTaskPages(query);
  const dates = useDates();
  const { view, sort } = query;
  const entries = useMemo(() => {
    return sort === 'due' && (view === 'today' || view === 'upcoming')
      ? groupByDay(pages.tasks, dates)
      : nestSubtasks(pages.tasks);
  }, [pages.tasks, view, sort, dates]);
  const tasks = useMemo(() => entries.map(({ task }) => task), [entries]);
  const columns = useMemo(() => [tasks], [tasks]);

  function headingFor({ day, startsGroup }: Entry): ReactNode {
    if (!day || !startsGroup) return null;
    if (day !== 'overdue') return <DayHeading day={day} />;
    return <OverdueHeading tasks={entries.filter((entry) => entry.day === day).map(({ task }) => task)} />;
  }

  function content(): ReactNode {
    if (pages.error) return <LoadFailure error={pages.error} retry={pages.retry} />;
    if (pages.isLoading || (tasks.length === 0 && pages.hasMore)) return <Spinner />;
    if (tasks.length === 0) return empty;
    return (
      <VirtualTasks
        label="Tasks"
        rows={tasks}
        pages={pages}
        rowHeight={40}
        footer={footer}
        className="@container/list px-2 pt-2"
      >
        {(_task, index, isTabStop) => {
          const entry = entries[index] as Entry;
          return (
            <>
              {headingFor(entry)}
              <TaskRow
                task={entry.task}
                depth={entry.depth}
                hideDay={typeof entry.day === 'object'}
                isTabStop={isTabStop}
                hideProject={Boolean(query.projectId || (query.spaceId && !entry.task.projectId))}
              />
            </>
          );
        }}
      </VirtualTasks>
    );
  }

  return <SelectionScope columns={columns}>{content()}</SelectionScope>;
}

const frame = 'mb-1 flex h-12 items-end justify-between border-b ps-2.5 pe-1 pb-1 @xl/list:ms-9 @xl/list:ps-0';
const heading = 'text-[13px] leading-7 font-semibold';

function OverdueHeading({ tasks }: { tasks: Task[] }): ReactNode {
  const { update } = useTaskEdits();
  const dates = useDates();
  const mayMove = tasks.length <= limits.bulkItems && tasks.every(({ can }) => can.edit);
  const moveToToday = (): unknown => update(tasks, { dueDay: dates.today.toString() }, 'moved to today');
  return (
    <div className={frame}>
      <h2 className={`${heading} text-danger`}>Overdue</h2>
      {mayMove && (
        <Button size="sm" variant="ghost" onPress={moveToToday}>
          Move to today
        </Button>
      )}
    </div>
  );
}

function DayHeading({ day }: { day: Temporal.PlainDate }): ReactNode {
  const dates = useDates();
  const openQuickAdd = useOpenQuickAdd();
  const name = dates.formatDay(day);
  const date = dates.shortDate(day);
  return (
    <div className={frame}>
      <h2 className={heading}>
        {name}{' '}
        <span className="ms-1 font-normal text-muted">
          {name === date ? dates.format(day, { weekday: 'long' }) : date}
        </span>
      </h2>
      {useCan('tasks:write') && (
        <IconButton
          size="sm"
          icon={Plus}
          label={`Add a task for ${date}`}
          excludeFromTabOrder
          onPress={() => openQuickAdd({ due: day.toString() })}
        />
      )}
    </div>
  );
}
