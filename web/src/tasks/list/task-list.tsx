import { type ReactNode, useMemo } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { LoadFailure } from '../../ui/empty-state.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { type Query, useTaskPages } from '../data/task-pages.ts';
import { useDates } from '../dates.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { DayHeading, OverdueHeading } from './day-heading.tsx';
import { byDay, type Entry, nested } from './entries.ts';
import { TaskRow } from './task-row.tsx';
import { VirtualTasks } from './virtual-tasks.tsx';

/** A ticked task stays until the server has confirmed it, which gives the tick a moment to be seen. */
function hasStatus({ status, completedAt }: Task, wanted: string | undefined): boolean {
  return wanted === undefined || wanted.includes(status) || (status === 'Completed' && completedAt === null);
}

export function TaskList({ query, empty }: { query: Query; empty: ReactNode }): ReactNode {
  const pages = useTaskPages(query);
  const dates = useDates();
  const { status, view, sort } = query;
  const entries = useMemo(() => {
    const staying = pages.tasks.filter((task) => hasStatus(task, status));
    return sort === 'due' && (view === 'today' || view === 'upcoming') ? byDay(staying, dates) : nested(staying);
  }, [pages.tasks, status, view, sort, dates]);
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
      <VirtualTasks label="Tasks" tasks={tasks} pages={pages} rowHeight={40} className="@container/list px-2 pt-2">
        {(_task, index, isTabStop) => {
          const entry = entries[index] as Entry;
          return (
            <>
              {headingFor(entry)}
              <TaskRow
                entry={entry}
                isTabStop={isTabStop}
                hidePlace={Boolean(query.projectId || (query.spaceId && !entry.task.projectId))}
              />
            </>
          );
        }}
      </VirtualTasks>
    );
  }

  return <SelectionScope columns={columns}>{content()}</SelectionScope>;
}
