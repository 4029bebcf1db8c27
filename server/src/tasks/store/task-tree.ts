import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import type { Store } from './tables.ts';
import { selectTasks } from './task-rows.ts';

/** Everything below these tasks, those in the trash included: their subtasks, then theirs, a level at a time. */
export async function subtaskLevels(store: Store, tasks: readonly TaskRecord[]): Promise<TaskRecord[][]> {
  const spaceIds = [...new Set(tasks.map((task) => task.spaceId))];
  const levels: TaskRecord[][] = [];
  const seenIds = new Set<number>();
  for (let ids = tasks.map((task) => task.id); ; ) {
    const level = (await selectTasks(store, spaceIds, 'parent_id', ids)).filter((child) => !seenIds.has(child.id));
    if (level.length === 0) return levels;
    levels.push(level);
    ids = level.map((task) => task.id);
    for (const id of ids) seenIds.add(id);
  }
}

/** The given tasks and everything above them, each with its parent. */
export async function ancestorsOf(
  store: Store,
  spaceId: string,
  ids: readonly number[],
): Promise<Map<number, number | null>> {
  const parents = new Map<number, number | null>();
  for (let wanted = ids; wanted.length > 0; ) {
    const tasks = await selectTasks(store, [spaceId], 'id', wanted);
    for (const task of tasks) parents.set(task.id, task.parentId);
    wanted = [
      ...new Set(tasks.flatMap(({ parentId }) => (parentId === null || parents.has(parentId) ? [] : parentId))),
    ];
  }
  return parents;
}
