import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'react-router';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { TaskCheck } from './task-check.tsx';
import { TaskFacts } from './task-facts.tsx';

/** A task's title, as a link that covers the whole row or card around it. */
export function TaskTitle({ task, ...link }: { task: Task } & ComponentProps<typeof Link>): ReactNode {
  return (
    <Link
      {...link}
      draggable={false}
      className="min-w-0 grow py-1 outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
    >
      <span className={clsx('line-clamp-2 wrap-anywhere', task.status === 'Completed' && 'text-muted line-through')}>
        <bdi>{task.title}</bdi>
      </span>
    </Link>
  );
}

interface PlainRowProps
  extends Pick<ComponentProps<typeof TaskFacts>, 'task' | 'hideDay' | 'hideProject' | 'hideBlocker' | 'hideWaiting'> {
  to: string;
  /** Shown under the title. */
  detail?: ReactNode;
  /** A button at its end. */
  children?: ReactNode;
}

/** A row of a short list, to tick or open. */
export function PlainRow({ to, detail, children, ...facts }: PlainRowProps): ReactNode {
  return (
    <li className="relative flex items-start gap-1.5 py-1.5 ps-2.5 pe-3 hover:bg-hover">
      <TaskCheck task={facts.task} />
      <div className="flex min-w-0 grow flex-wrap items-center gap-x-3">
        <TaskTitle task={facts.task} to={to} />
        <TaskFacts {...facts} className="py-0.5" />
        {detail}
      </div>
      {children}
    </li>
  );
}
