import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../../../core/src/dates/days.ts';
import type { Dates } from '../../../data/dates.ts';

/** One row of a list. */
export interface Entry {
  task: Task;
  /** Its nesting level under tasks in the same list. */
  depth: number;
  /** The group that it is in: a day, or everything overdue. */
  day?: Temporal.PlainDate | 'overdue';
  startsGroup?: boolean;
}

/** Keeps the order, but puts each subtask under its parent if that is there too. */
export function nestSubtasks(tasks: readonly Task[]): Entry[] {
  const ids = new Set(tasks.map(({ id }) => id));
  const children = Map.groupBy(tasks, ({ parentId }) => (parentId !== null && ids.has(parentId) ? parentId : null));
  function below(parentId: number | null, depth: number): Entry[] {
    return (children.get(parentId) ?? []).flatMap((task) => [{ task, depth }, ...below(task.id, depth + 1)]);
  }
  return below(null, 0);
}

/** Groups and sorts by the person's days. The server sorts in UTC, which differs near midnight. */
export function groupByDay(tasks: readonly Task[], dates: Dates): Entry[] {
  const today = dates.today.toString();
  const groups = Map.groupBy(
    tasks.filter(({ due }) => due !== null),
    ({ due }) => {
      const day = due && !isDay(due) ? dates.dayOf(due).toString() : (due ?? '');
      return day < today ? '' : day;
    },
  );
  return [...groups.keys()].sort().flatMap((key) => {
    const day = key ? dates.dayOf(key) : 'overdue';
    return nestSubtasks(groups.get(key) ?? []).map(
      (entry, index): Entry => ({ ...entry, day, startsGroup: index === 0 }),
    );
  });
}
