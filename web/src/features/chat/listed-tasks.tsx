import { type ReactNode, Suspense } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';

const TaskRows = lazyComponent(() => import('../tasks/task-rows.tsx'), 'TaskRows');

export function ListedTasks({ tasks, label }: { tasks: readonly Task[]; label: string }): ReactNode {
  return (
    <Suspense>
      <div className="@container overflow-hidden rounded-xl border">
        <TaskRows tasks={tasks} label={label} />
      </div>
    </Suspense>
  );
}
