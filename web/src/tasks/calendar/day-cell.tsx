import type { CalendarDate } from '@internationalized/date';
import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { Link } from 'react-router';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../dates.ts';
import { dragProps, useTaskDrop } from '../drag.ts';
import { useOpenTask } from '../open-task.ts';
import { counted } from '../wording.ts';
import { agendaId } from './day-agenda.tsx';

const linesInCell = 3;

interface DayCellProps {
  day: CalendarDate;
  tasks: readonly Task[];
  isInMonth: boolean;
  isChosen: boolean;
  onChoose(): void;
  onDrop(taskId: number): void;
}

/** Titles where there is room, and a dot for each where there is not. */
export function DayCell({ day, tasks, isInMonth, isChosen, onChoose, onDrop }: DayCellProps): ReactNode {
  const dates = useDates();
  const shown = tasks.slice(0, tasks.length > linesInCell ? linesInCell - 1 : linesInCell);
  const dayLook = isChosen ? 'bg-selected font-semibold' : !isInMonth && 'text-muted';

  function showAll(): void {
    onChoose();
    requestAnimationFrame(() => document.getElementById(agendaId)?.focus());
  }

  return (
    <td
      {...useTaskDrop(onDrop)}
      className={clsx(
        'border-t p-1 align-top data-drop-target:bg-accent-soft @xl/calendar:h-29 @xl/calendar:border',
        !isInMonth && '@xl/calendar:bg-sunken',
      )}
    >
      <Button
        aria-label={`${dates.format(day, { dateStyle: 'full' })}, ${counted(tasks.length, 'task')}`}
        aria-pressed={isChosen}
        onPress={onChoose}
        className="flex w-full cursor-pointer flex-col items-center rounded-lg @xl/calendar:items-start"
      >
        <span
          className={clsx(
            'grid size-8 place-items-center rounded-full text-[13px] tabular-nums @xl/calendar:size-6 @xl/calendar:text-xs',
            dates.daysUntil(day) === 0 ? 'bg-accent font-semibold text-on-accent' : dayLook,
          )}
        >
          {day.day}
        </span>
        <span className="flex h-2.5 items-center gap-0.5 @xl/calendar:hidden">
          {tasks.slice(0, linesInCell).map(({ id, priority }) => (
            <span key={id} className={clsx('size-1 rounded-full', priority === 'High' ? 'bg-danger' : 'bg-muted')} />
          ))}
        </span>
      </Button>
      <div className="mt-0.5 space-y-0.5 text-xs @max-xl/calendar:hidden">
        {shown.map((task) => (
          <Chip key={task.id} task={task} />
        ))}
        {shown.length < tasks.length && (
          <Button
            onPress={showAll}
            className="h-6 w-full cursor-pointer rounded-md px-1.5 text-start text-muted data-hovered:bg-hover"
          >
            {tasks.length - shown.length} more
          </Button>
        )}
      </div>
    </td>
  );
}

function Chip({ task }: { task: Task }): ReactNode {
  const { addressOf } = useOpenTask();
  const openLook = task.priority === 'High' ? 'bg-danger-soft text-danger' : 'bg-hover hover:bg-selected';
  return (
    <Link
      to={addressOf(task.id)}
      title={task.title}
      {...dragProps(task)}
      className={clsx(
        'block truncate rounded-md px-1.5 leading-6',
        task.status === 'Completed' ? 'text-muted line-through' : openLook,
      )}
    >
      <bdi>{task.title}</bdi>
    </Link>
  );
}
