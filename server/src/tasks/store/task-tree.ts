import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import type { Store } from './tables.ts';
import { selectTasks } from './task-rows.ts';

/** Everything below a task, those in the trash included: its subtasks, then theirs, a level at a time. */
export async function subtaskLevels(store: Store, task: TaskRecord): Promise<TaskRecord[][]> {
  const levels: TaskRecord[][] = [];
  for (let parents = [task]; ; ) {
    const ids = parents.map((parent) => parent.id);
    parents = (await selectTasks(store, [task.spaceId], 'parent_id', ids)).filter((child) => child.id !== task.id);
    if (parents.length === 0) return levels;
    levels.push(parents);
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
