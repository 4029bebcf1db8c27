import { type ReactNode, useMemo } from 'react';
import { limits } from '../../../core/src/api/limits.ts';
import type { Task, TaskPage } from '../../../core/src/api/schemas/tasks.ts';
import { useEdited } from './data/edits.ts';
import { useTaskData } from './data/queries.ts';
import { taskPath } from './places.ts';
import { PlainRow } from './plain-row.tsx';

/** Tasks that were listed at some time, such as in an old reply, as they are now. */
export function TaskRows({ tasks: listed, label }: { tasks: Task[]; label: string }): ReactNode {
  const ids = listed.slice(0, limits.pageRows).map(({ id }) => id);
  const { data } = useTaskData<TaskPage>(ids.length > 0 ? '/api/tasks' : undefined, {
    ids: ids.join(),
    limit: limits.pageRows,
  });
  const current = useMemo(() => new Map(data?.tasks.map((task) => [task.id, task])), [data]);
  const tasks = useEdited(useMemo(() => listed.map((task) => current.get(task.id) ?? task), [listed, current]));
  return (
    <ul aria-label={label} className="divide-y">
      {tasks.map((task) =>
        data && ids.includes(task.id) && !current.has(task.id) ? (
          <li key={task.id} className="flex items-baseline justify-between gap-3 py-2.5 ps-11 pe-3 text-muted">
            <bdi className="truncate">{task.title}</bdi>
            <span className="shrink-0 text-xs">No longer there</span>
          </li>
        ) : (
          <PlainRow key={task.id} task={task} to={taskPath(task.id)} />
        ),
      )}
    </ul>
  );
}
