import type { ReactNode } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useCurrentTasks } from '../../data/tasks/lists.ts';
import { t } from '../../ui/i18n.ts';
import { taskPath } from './paths.ts';
import { PlainRow } from './plain-row.tsx';

/** Rows for tasks that were listed earlier, such as in a chat reply, in their current state. */
export function TaskRows({ tasks: listed, label }: { tasks: readonly Task[]; label: string }): ReactNode {
  const { tasks, goneIds } = useCurrentTasks(listed);
  return (
    <ul aria-label={label} className="divide-y">
      {tasks.map((task) =>
        goneIds.includes(task.id) ? (
          <li key={task.id} className="flex items-baseline justify-between gap-3 py-2.5 ps-11 pe-3 text-muted">
            <bdi className="truncate">{task.title}</bdi>
            <span className="shrink-0 text-xs">{t('No longer there')}</span>
          </li>
        ) : (
          <PlainRow key={task.id} task={task} to={taskPath(task.id)} />
        ),
      )}
    </ul>
  );
}
