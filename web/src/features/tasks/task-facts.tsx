import { clsx } from 'clsx';
import { CalendarClock, Contrast, Hourglass, OctagonPause, Timer, Users } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { isOpen } from '../../../../core/src/tasks/status.ts';
import { type Dates, useDates } from '../../data/dates.ts';
import { useMe } from '../../data/me.ts';
import { useMembers } from '../../data/spaces.ts';
import { useCopy } from '../../data/sync/provider.tsx';
import { useProjects } from '../../data/tasks/projects.ts';
import { useWaitingCount } from '../../data/tasks/waiting.ts';
import { rich, t } from '../../ui/i18n.ts';
import { SmallIcon } from '../../ui/small-icon.tsx';
import { formatMinutes, formatRepeat } from './format.ts';
import { Avatar } from './task-options.tsx';

const labelsShown = 2;

interface TaskFactsProps {
  task: Task;
  /** The `hide` props omit what the surrounding list already shows. */
  hideDay?: boolean;
  hideProject?: boolean;
  hideStatus?: boolean;
  hideBlocker?: boolean;
  hideWaiting?: boolean;
  className?: string;
}

/** A task's status, priority, dependencies, labels, project, estimate, dates and assignee. Default values are omitted. */
export const TaskFacts = memo(
  ({ task, hideDay, hideProject, hideStatus, hideBlocker, hideWaiting, className }: TaskFactsProps): ReactNode => {
    const { status, priority, description, labels } = task;
    return (
      <div
        className={clsx(
          'flex min-w-0 flex-wrap items-center gap-x-2.5 gap-y-1 text-xs text-muted empty:hidden [&_svg]:size-3.5',
          className,
        )}
      >
        {status === 'InProgress' && !hideStatus && (
          <span className="flex items-center gap-1 text-warning">
            <Contrast className="*:last:fill-current" />
            {t('In progress')}
          </span>
        )}
        {task.blocked && status !== 'Completed' && !hideBlocker && <BlockerFact task={task} />}
        {isOpen(task) && !hideWaiting && <WaitingFact task={task} />}
        {priority === 'High' && (
          <SmallIcon name="flag" label={t('High priority')} className="fill-current text-danger" />
        )}
        {priority === 'Low' && <span className="sr-only">{t('Low priority')}</span>}
        {description && <SmallIcon name="text" label={t('Has a description')} />}
        {labels.slice(0, labelsShown).map((label) => (
          <bdi key={label} className="max-w-28 truncate rounded-full bg-hover px-2 leading-[18px]">
            {label}
          </bdi>
        ))}
        {labels.length > labelsShown && <span>+{labels.length - labelsShown}</span>}
        {!hideProject && <ProjectFact task={task} />}
        {task.estimate ? <NamedFact icon={<Timer />} name={formatMinutes(task.estimate)} /> : null}
        {task.start && (hideDay || !task.due) && <StartFact task={task} />}
        <DueFact task={task} hideDay={hideDay} />
        {task.assigneeId && <AssigneeFact task={task} />}
      </div>
    );
  },
);

/** Reads the local copy where it can, since a query in every row slows a list down. */
function ProjectFact({ task }: { task: Task }): ReactNode {
  const project = useCopy(({ rows }) => rows.projects.find(({ id }) => id === task.projectId));
  const space = useMe().spaces.find(({ id }) => id === task.spaceId);
  if (!space) return <VisitedProjectFact task={task} />;
  if (project) return <NamedFact icon={<SmallIcon name="hash" />} name={project.name} />;
  return space.kind === 'organization' && <NamedFact icon={<Users />} name={space.name} />;
}

function VisitedProjectFact({ task }: { task: Task }): ReactNode {
  const project = useProjects(task.spaceId)?.find(({ id }) => id === task.projectId);
  return project && <NamedFact icon={<SmallIcon name="hash" />} name={project.name} />;
}

function NamedFact({ icon, name }: { icon: ReactNode; name: string }): ReactNode {
  return (
    <span className="flex items-center gap-1">
      {icon}
      <bdi className="max-w-32 truncate">{name}</bdi>
    </span>
  );
}

function BlockerFact({ task }: { task: Task }): ReactNode {
  const title = useCopy(
    (_, copy) => task.blockedBy.map((id) => copy.task(id)).find((blocker) => blocker && isOpen(blocker))?.title,
  );
  return (
    <span className="flex min-w-0 items-center gap-1">
      <Hourglass className="text-warning" />
      <span className="max-w-44 truncate">
        {title ? rich('Waits for {title}', { title: <bdi>{title}</bdi> }) : t('Blocked')}
      </span>
    </span>
  );
}

function WaitingFact({ task }: { task: Task }): ReactNode {
  const count = useWaitingCount(task.id);
  return count > 0 && <NamedFact icon={<OctagonPause />} name={t('Holds up {count, number}', { count })} />;
}

/** A start is shown only until it has come. */
function comingStart({ start, status }: Task, dates: Dates): string | undefined {
  return start && status !== 'Completed' && !dates.isPast(start) && start !== dates.today.toString()
    ? start
    : undefined;
}

function StartFact({ task }: { task: Task }): ReactNode {
  const dates = useDates();
  const start = comingStart(task, dates);
  return start && <NamedFact icon={<CalendarClock />} name={t('Starts {date}', { date: dates.describe(start) })} />;
}

function DueFact({ task, hideDay }: TaskFactsProps): ReactNode {
  const { due, repeat, status } = task;
  const dates = useDates();
  if (!due) return null;
  const start = comingStart(task, dates);
  const day = start ? dates.formatRange(start, due) : dates.formatDay(dates.dayOf(due));
  const text = `${hideDay ? '' : day} ${dates.formatTime(due)}`.trim();
  if (!text && !repeat) return null;
  const isDone = status === 'Completed';
  const isOverdue = !isDone && dates.isPast(due);
  const isToday = !isDone && dates.daysUntil(dates.dayOf(due)) === 0;
  return (
    <span
      className={clsx(
        'flex items-center gap-1 whitespace-nowrap',
        isOverdue ? 'text-danger' : isToday && 'text-accent',
      )}
    >
      {repeat ? (
        <SmallIcon name="repeat" label={formatRepeat(repeat)} />
      ) : (
        <SmallIcon name={hideDay ? 'clock' : 'calendar'} />
      )}
      {isOverdue && <span className="sr-only">{t('Overdue:')}</span>}
      {text}
    </span>
  );
}

function AssigneeFact({ task }: { task: Task }): ReactNode {
  const name = useMembers(task.spaceId)?.find(({ id }) => id === task.assigneeId)?.name;
  if (!name) return null;
  return (
    <span role="img" aria-label={t('Assigned to {name}', { name })}>
      <Avatar name={name} />
    </span>
  );
}
