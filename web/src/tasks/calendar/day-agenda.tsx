import type { CalendarDate } from '@internationalized/date';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { type Query, useTaskPages } from '../data/task-pages.ts';
import { useDates } from '../dates.ts';
import { useOpenTask } from '../open-task.ts';
import { PlainRow } from '../plain-row.tsx';
import { useQuickAdd } from '../quick-add/use-quick-add.ts';
import { useCanAdd } from '../views/use-view.ts';

export const agendaId = 'day-agenda';

/** Everything that is due on the day chosen in the calendar. */
export function DayAgenda({ day, query }: { day: CalendarDate; query: Query }): ReactNode {
  const { tasks, isLoading, error, hasMore, loadMore } = useTaskPages(query);
  const { addressOf } = useOpenTask();
  const quickAdd = useQuickAdd();
  const title = useDates().format(day, { weekday: 'long', day: 'numeric', month: 'long' });
  return (
    <section id={agendaId} tabIndex={-1} aria-label={title} className="mt-4 min-h-40 outline-none">
      <div className="flex h-9 items-center justify-between border-b ps-2">
        <h2 className="text-[13px] font-semibold">{title}</h2>
        {useCanAdd() && (
          <Button size="sm" variant="ghost" icon={Plus} onPress={() => quickAdd.open({ due: day.toString() })}>
            Add for this day
          </Button>
        )}
      </div>
      {tasks.length === 0 && !isLoading && (
        <p className="px-2 py-3 text-muted">{error?.message ?? 'Nothing is due.'}</p>
      )}
      <ul>
        {tasks.map((task) => (
          <PlainRow key={task.id} task={task} to={addressOf(task.id)} hideDay />
        ))}
      </ul>
      {hasMore && (
        <Button size="sm" variant="ghost" onPress={loadMore}>
          Show more
        </Button>
      )}
    </section>
  );
}
