import { clsx } from 'clsx';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { Link } from 'react-router';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { Button } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { taskDragProps } from '../groups/use-arrange.ts';
import { useOpenTask } from '../open-task.ts';
import { PlainRow } from '../plain-row.tsx';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { useCanAdd } from '../views/view.ts';

const agendaId = 'day-agenda';
const linesInCell = 3;

interface DayCellProps {
  day: Temporal.PlainDate;
  tasks: readonly Task[];
  isInMonth: boolean;
  isChosen: boolean;
  onChoose(): void;
}

/** Shows titles on a wide calendar, and a dot per task on a narrow one. */
export function DayCell({ day, tasks, isInMonth, isChosen, onChoose }: DayCellProps): ReactNode {
  const dates = useDates();
  const shown = tasks.slice(0, tasks.length > linesInCell ? linesInCell - 1 : linesInCell);
  const dayClasses = isChosen ? 'bg-selected font-semibold' : !isInMonth && 'text-muted';

  function showAll(): void {
    onChoose();
    requestAnimationFrame(() => document.getElementById(agendaId)?.focus());
  }

  return (
    <td
      data-drop={day.toString()}
      className={clsx(
        'border-t p-1 align-top @xl/calendar:h-29 @xl/calendar:border',
        !isInMonth && '@xl/calendar:bg-sunken',
      )}
    >
      <AriaButton
        aria-label={t('{day}, {count, plural, one {# task} other {# tasks}}', {
          day: dates.format(day, { dateStyle: 'full' }),
          count: tasks.length,
        })}
        aria-pressed={isChosen}
        onPress={onChoose}
        className="flex w-full cursor-pointer flex-col items-center rounded-lg @xl/calendar:items-start"
      >
        <span
          className={clsx(
            'grid size-8 place-items-center rounded-full text-[13px] tabular-nums @xl/calendar:size-6 @xl/calendar:text-xs',
            dates.daysUntil(day) === 0 ? 'bg-accent font-semibold text-on-accent' : dayClasses,
          )}
        >
          {day.day}
        </span>
        <span className="flex h-2.5 items-center gap-0.5 @xl/calendar:hidden">
          {tasks.slice(0, linesInCell).map(({ id, priority }) => (
            <span key={id} className={clsx('size-1 rounded-full', priority === 'High' ? 'bg-danger' : 'bg-muted')} />
          ))}
        </span>
      </AriaButton>
      <div className="mt-0.5 space-y-0.5 text-xs @max-xl/calendar:hidden">
        {shown.map((task) => (
          <Chip key={task.id} task={task} />
        ))}
        {shown.length < tasks.length && (
          <AriaButton
            onPress={showAll}
            className="h-6 w-full cursor-pointer rounded-md px-1.5 text-start text-muted data-hovered:bg-hover"
          >
            {t('{count, number} more', { count: tasks.length - shown.length })}
          </AriaButton>
        )}
      </div>
    </td>
  );
}

function Chip({ task }: { task: Task }): ReactNode {
  const { hrefOf } = useOpenTask();
  const openClasses = task.priority === 'High' ? 'bg-danger-soft text-danger' : 'bg-hover hover:bg-selected';
  return (
    <Link
      to={hrefOf(task.id)}
      title={task.title}
      {...taskDragProps(task)}
      className={clsx(
        'block truncate rounded-md px-1.5 leading-6',
        task.status === 'Completed' ? 'text-muted line-through' : openClasses,
      )}
    >
      <bdi>{task.title}</bdi>
    </Link>
  );
}

/** The tasks due on the day chosen in the calendar. */
export function DayAgenda({ day, query }: { day: Temporal.PlainDate; query: FilterParams }): ReactNode {
  const { tasks, isLoading, error, hasMore, loadMore } = useTaskPages(query);
  const { hrefOf } = useOpenTask();
  const openQuickAdd = useOpenQuickAdd();
  const title = useDates().format(day, { weekday: 'long', day: 'numeric', month: 'long' });
  return (
    <section id={agendaId} tabIndex={-1} aria-label={title} className="mt-4 min-h-40 outline-none">
      <div className="flex h-9 items-center justify-between border-b ps-2">
        <h2 className="text-[13px] font-semibold">{title}</h2>
        {useCanAdd() && (
          <Button size="sm" variant="ghost" icon={Plus} onPress={() => openQuickAdd({ due: day.toString() })}>
            {t('Add for this day')}
          </Button>
        )}
      </div>
      {tasks.length === 0 && !isLoading && (
        <p className="px-2 py-3 text-muted">{error?.message ?? t('Nothing is due.')}</p>
      )}
      <ul>
        {tasks.map((task) => (
          <PlainRow key={task.id} task={task} to={hrefOf(task.id)} hideDay />
        ))}
      </ul>
      {hasMore && (
        <Button size="sm" variant="ghost" onPress={loadMore}>
          {t('Show more')}
        </Button>
      )}
    </section>
  );
}
