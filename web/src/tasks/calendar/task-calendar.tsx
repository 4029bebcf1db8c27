import { type CalendarDate, getWeeksInMonth, isSameMonth, startOfMonth, startOfWeek } from '@internationalized/date';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useMe } from '../../api/me.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { LoadFailure } from '../../ui/empty-state.tsx';
import { useTaskEdits } from '../data/edits.ts';
import { type Query, useTaskPages } from '../data/task-pages.ts';
import { useDates } from '../dates.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { counted } from '../wording.ts';
import { DayAgenda } from './day-agenda.tsx';
import { DayCell } from './day-cell.tsx';

const mostTasks = 2000;

function weeksOf(month: CalendarDate, locale: string): CalendarDate[][] {
  const first = startOfWeek(month, locale);
  return Array.from({ length: getWeeksInMonth(month, locale) }, (_, weeks) =>
    Array.from({ length: 7 }, (_, days) => first.add({ weeks, days })),
  );
}

/** The same list, from one day to another. The calendar's own days stand in for "today" or "upcoming". */
function between(query: Query, first: CalendarDate, last: CalendarDate): Query {
  const dueAfter = first.subtract({ days: 1 }).toString();
  return { ...query, view: undefined, sort: 'due', dueAfter, dueBefore: last.add({ days: 1 }).toString() };
}

export function TaskCalendar({ query }: { query: Query }): ReactNode {
  const { locale } = useMe();
  const dates = useDates();
  const { update } = useTaskEdits();
  const [chosen, setChosen] = useState(dates.today);
  const month = startOfMonth(chosen);
  const weeks = weeksOf(month, locale);
  const pages = useTaskPages(between(query, weeks[0]?.[0] ?? month, weeks.at(-1)?.at(-1) ?? month));
  const isFull = pages.tasks.length >= mostTasks;
  useEffect(() => {
    if (!isFull) pages.loadMore();
  });
  const tasksByDay = useMemo(
    () => Map.groupBy(pages.tasks, ({ due }) => due && dates.dayOf(due).toString()),
    [pages.tasks, dates],
  );
  const monthName = dates.format(month, { month: 'long', year: 'numeric' });

  function reschedule(taskId: number, day: CalendarDate): void {
    const task = pages.tasks.find(({ id }) => id === taskId);
    const isThere = task?.due && dates.dayOf(task.due).compare(day) === 0;
    if (task && !isThere) update([task], { dueDay: day.toString() }, `moved to ${dates.shortDate(day)}`);
  }

  if (pages.error) return <LoadFailure error={pages.error} retry={pages.retry} />;
  return (
    <SelectionScope columns={[]}>
      <div className="@container/calendar relative min-h-0 grow overflow-y-auto px-3 pb-24">
        <div className="flex h-12 items-center gap-1 ps-2">
          <h2 aria-live="polite" className="grow font-semibold">
            {monthName}
          </h2>
          <IconButton
            size="sm"
            icon={ChevronLeft}
            label="Previous month"
            onPress={() => setChosen(month.subtract({ months: 1 }))}
          />
          <Button size="sm" onPress={() => setChosen(dates.today)}>
            Today
          </Button>
          <IconButton
            size="sm"
            icon={ChevronRight}
            label="Next month"
            onPress={() => setChosen(month.add({ months: 1 }))}
          />
        </div>
        {isFull && pages.hasMore && (
          <p className="px-2 pb-2 text-[13px] text-muted">
            The month shows its first {counted(mostTasks, 'task')}. Choose a day to see its own.
          </p>
        )}
        <table aria-label={monthName} className="w-full table-fixed">
          <thead>
            <tr>
              {weeks[0]?.map((day) => (
                <th key={day.toString()} scope="col" className="pb-1.5 text-xs font-medium text-muted">
                  {dates.format(day, { weekday: 'short' })}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {weeks.map((days) => (
              <tr key={String(days[0])}>
                {days.map((day) => (
                  <DayCell
                    key={day.toString()}
                    day={day}
                    tasks={tasksByDay.get(day.toString()) ?? []}
                    isInMonth={isSameMonth(day, month)}
                    isChosen={day.compare(chosen) === 0}
                    onChoose={() => setChosen(day)}
                    onDrop={(taskId) => reschedule(taskId, day)}
                  />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        <DayAgenda key={chosen.toString()} day={chosen} query={between(query, chosen, chosen)} />
      </div>
    </SelectionScope>
  );
}
