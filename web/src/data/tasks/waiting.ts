import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { isOpen } from '../../../../core/src/tasks/status.ts';
import { useCopy } from '../sync/provider.tsx';

/** Counted once for each version of the tasks, since every row asks. */
const countsByTasks = new WeakMap<readonly Task[], Map<number, number>>();

function countByBlocker(tasks: readonly Task[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const task of tasks) {
    if (task.blocked && isOpen(task)) for (const id of task.blockedBy) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  return counts;
}

/** How many open tasks wait for this open one. */
export function useWaitingCount(id: number): number {
  return useCopy(({ rows: { tasks } }) => {
    const counts = countsByTasks.get(tasks) ?? countByBlocker(tasks);
    countsByTasks.set(tasks, counts);
    return counts.get(id) ?? 0;
  });
}
