import { clsx } from 'clsx';
import { Plus, TriangleAlert } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, memo, type ReactNode, useId } from 'react';
import { Link } from 'react-router';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { t } from '../../../ui/i18n.ts';
import { useSelectable } from '../selection/selection.ts';
import { TaskCheck } from '../task-check.tsx';
import { boxOf, type Scale } from './scale.ts';
import { describeSchedule, type Part, spanOf } from './schedule.ts';

const deepestIndent = 3;
const narrowestTitledBar = 88;
const narrowestResizableBar = 28;

interface TimelineRowProps {
  task: Task;
  depth: number;
  scale: Scale;
  isTabStop: boolean;
  isDragged: boolean;
  /** The title of a blocker that is due after this task starts. */
  lateBlocker: string | undefined;
  onShift(task: Task, part: Part, days: number): void;
  onSchedule(task: Task, day: number): void;
}

export const TimelineRow = memo((props: TimelineRowProps): ReactNode => {
  const { task, depth, scale, isTabStop, isDragged, lateBlocker, onShift, onSchedule } = props;
  const { link, isSelected, isOpen } = useSelectable(task, isTabStop);
  const dates = useDates();
  const noteId = useId();
  const span = spanOf(task, dates);
  const box = span && boxOf(span, scale);
  const warning = lateBlocker && t('Starts before “{title}” is due', { title: lateBlocker });
  const idleClasses = isOpen || isDragged ? 'bg-hover' : 'group-focus-within/row:bg-hover group-hover/row:bg-hover';
  const tint = isSelected ? 'bg-accent-soft' : idleClasses;

  function onKeyDown(event: KeyboardEvent<HTMLAnchorElement>): void {
    const days = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isBrowserKey = event.metaKey || event.ctrlKey || (event.altKey && !event.shiftKey);
    if (!days || isBrowserKey || !task.can.edit) {
      link.onKeyDown?.(event);
      return;
    }
    event.preventDefault();
    const end = event.altKey ? 'start' : 'due';
    onShift(task, event.shiftKey ? end : 'both', days);
  }

  function scheduleAt({ clientX, currentTarget }: MouseEvent): void {
    onSchedule(task, scale.first + Math.floor((clientX - currentTarget.getBoundingClientRect().left) / scale.dayWidth));
  }

  return (
    <div className="group/row flex h-full">
      <div className="sticky left-0 z-3 w-(--titles) shrink-0 border-e bg-canvas">
        <div
          className={clsx('flex h-full items-center gap-1 pe-2', tint)}
          style={{ paddingInlineStart: `${0.5 + Math.min(depth, deepestIndent)}rem` }}
        >
          <TaskCheck task={task} isTabbable={isTabStop} />
          <Link
            {...link}
            aria-describedby={noteId}
            onKeyDown={onKeyDown}
            className={clsx(
              'min-w-0 grow truncate text-[13px] leading-7 outline-none after:absolute after:inset-0 after:rounded-md after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2',
              task.status === 'Completed' && 'text-muted line-through',
            )}
          >
            <bdi>{task.title}</bdi>
          </Link>
          {warning && (
            <span role="img" aria-label={warning} title={warning} className="relative text-danger">
              <TriangleAlert className="size-3.5" />
            </span>
          )}
          <span id={noteId} hidden>
            {[describeSchedule(task, dates), task.blocked && t('Blocked'), warning].filter(Boolean).join('. ')}
          </span>
        </div>
      </div>
      <div aria-hidden className={clsx('relative flex grow items-center text-xs', tint)}>
        {box && (
          <Link
            to={link.to}
            tabIndex={-1}
            onClick={link.onClick}
            data-drag={task.can.edit ? `both:${task.id}` : undefined}
            className={clsx(
              'absolute z-1 flex h-5.5 items-center rounded-md ring-1 ring-inset',
              barClasses(task, task.due !== null && dates.isPast(task.due)),
            )}
            style={box}
          >
            {box.width >= narrowestTitledBar && (
              <bdi className="sticky left-(--titles) truncate px-2 font-medium">{task.title}</bdi>
            )}
            {task.can.edit && <Handles taskId={task.id} isOutside={box.width < narrowestResizableBar} />}
            <span
              className={clsx(
                'pointer-events-none absolute left-full ms-3 flex items-center gap-1.5 whitespace-nowrap text-muted',
                !isDragged && 'invisible group-focus-within/row:visible group-hover/row:visible',
              )}
            >
              {warning && <TriangleAlert className="visible size-3.5 text-danger" />}
              {describeSchedule(task, dates)}
            </span>
          </Link>
        )}
        {!box && task.can.edit && (
          <button
            type="button"
            tabIndex={-1}
            onClick={scheduleAt}
            className="flex h-full grow cursor-copy items-center"
          >
            <span className="sticky left-(--titles) flex items-center gap-1 px-2 text-muted pointer-fine:not-group-hover/row:invisible">
              <Plus className="size-3.5" />
              {t('Choose a day')}
            </span>
          </button>
        )}
      </div>
    </div>
  );
});

function barClasses({ status, blocked }: Task, isOverdue: boolean): string {
  if (status === 'Completed') return 'bg-sunken text-muted ring-line';
  if (isOverdue) return 'bg-danger-soft text-danger ring-danger/40';
  if (blocked) return 'bg-raised text-muted ring-muted/50';
  return status === 'InProgress' ? 'bg-accent text-on-accent ring-accent' : 'bg-accent-soft text-accent ring-accent/40';
}

/** The ends of a bar. On a short one they are beside it, so that it can still be moved whole. */
function Handles({ taskId, isOutside }: { taskId: number; isOutside: boolean }): ReactNode {
  const classes =
    'absolute -inset-y-1.5 grid w-4 cursor-ew-resize place-items-center after:h-3 after:w-0.5 after:rounded-full group-hover/row:after:bg-muted/70';
  return (
    <>
      <span data-drag={`start:${taskId}`} className={clsx(classes, isOutside ? '-left-4' : '-left-3')} />
      <span data-drag={`due:${taskId}`} className={clsx(classes, isOutside ? '-right-4' : '-right-3')} />
    </>
  );
}
