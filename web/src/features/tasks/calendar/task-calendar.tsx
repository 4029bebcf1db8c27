import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { startOfWeek } from '../../../../../core/src/dates/days.ts';
import { useDates } from '../../../data/dates.ts';
import { useMe } from '../../../data/me.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { firstWeekday } from '../../../ui/date-picker.tsx';
import { useDragAndDrop } from '../../../ui/drag/use-drag.ts';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { t } from '../../../ui/i18n.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { DayAgenda, DayCell } from './day.tsx';

const maxTasks = 2000;

function weeksOf(month: Temporal.PlainDate, locale: string): Temporal.PlainDate[][] {
  const first = startOfWeek(month, firstWeekday(locale));
  const length = Math.ceil((first.until(month).days + month.daysInMonth) / 7);
  return Array.from({ length }, (_, weeks) => Array.from({ length: 7 }, (_, days) => first.add({ weeks, days })));
}

/** Limits a filter to a range of days, inclusive. The range replaces its `view`, such as "today". */
function between(query: FilterParams, first: Temporal.PlainDate, last: Temporal.PlainDate): FilterParams {
  const dueAfter = first.subtract({ days: 1 }).toString();
  return { ...query, view: undefined, sort: 'due', dueAfter, dueBefore: last.add({ days: 1 }).toString() };
}

export function TaskCalendar({ query }: { query: FilterParams }): ReactNode {
  const { locale } = useMe();
  const dates = useDates();
  const { update } = useTaskEdits();
  const [chosen, setChosen] = useState(dates.today);
  const month = chosen.with({ day: 1 });
  const weeks = weeksOf(month, locale);
  const pages = useTaskPages(between(query, weeks[0]?.[0] ?? month, weeks.at(-1)?.at(-1) ?? month));
  const isFull = pages.tasks.length >= maxTasks;
  useEffect(() => {
    if (!isFull) pages.loadMore();
  });
  const tasksByDay = useMemo(
    () => Map.groupBy(pages.tasks, ({ due }) => due && dates.dayOf(due).toString()),
    [pages.tasks, dates],
  );
  const monthName = dates.format(month, { month: 'long', year: 'numeric' });

  const dragRoot = useDragAndDrop((source, dueDay) => {
    const task = pages.tasks.find(({ id }) => `task:${id}` === source);
    const day = dates.dayOf(dueDay);
    if (!task?.due || dates.dayOf(task.due).equals(day)) return undefined;
    return { mark: 'inside', run: () => update([task], { dueDay }, outcomes.movedToDay(dates.shortDate(day))) };
  });

  if (pages.error) return <LoadFailure error={pages.error} retry={pages.retry} />;
  return (
    <SelectionScope columns={[]}>
      <div ref={dragRoot} className="@container/calendar relative min-h-0 grow overflow-y-auto px-3 pb-24">
        <div className="flex h-12 items-center gap-1 ps-2">
          <h2 aria-live="polite" className="grow font-semibold">
            {monthName}
          </h2>
          <IconButton
            size="sm"
            icon={ChevronLeft}
            label={t('Previous month')}
            onPress={() => setChosen(month.subtract({ months: 1 }))}
          />
          <Button size="sm" onPress={() => setChosen(dates.today)}>
            {t('Today')}
          </Button>
          <IconButton
            size="sm"
            icon={ChevronRight}
            label={t('Next month')}
            onPress={() => setChosen(month.add({ months: 1 }))}
          />
        </div>
        {isFull && pages.hasMore && (
          <p className="px-2 pb-2 text-[13px] text-muted">
            {t('The month shows its first {count, number} tasks. Choose a day to see its own.', { count: maxTasks })}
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
                    isInMonth={day.month === month.month}
                    isChosen={day.equals(chosen)}
                    onChoose={() => setChosen(day)}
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
