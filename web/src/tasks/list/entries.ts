import type { CalendarDate } from '@internationalized/date';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Dates } from '../dates.ts';

/** One line of a list. */
export interface Entry {
  task: Task;
  /** How far below a task in the same list it is. */
  depth: number;
  /** The group that it is in: a day, or everything overdue. */
  day?: CalendarDate | 'overdue';
  startsGroup?: boolean;
}

/** Keeps the order, but puts each subtask under its parent if that is there too. */
export function nested(tasks: readonly Task[]): Entry[] {
  const ids = new Set(tasks.map(({ id }) => id));
  const children = Map.groupBy(tasks, ({ parentId }) => (parentId !== null && ids.has(parentId) ? parentId : null));
  function below(parentId: number | null, depth: number): Entry[] {
    return (children.get(parentId) ?? []).flatMap((task) => [{ task, depth }, ...below(task.id, depth + 1)]);
  }
  return below(null, 0);
}

/** The server orders instants in UTC, so near midnight its order is not that of the person's days. */
export function byDay(tasks: readonly Task[], dates: Dates): Entry[] {
  const today = dates.today.toString();
  const groups = Map.groupBy(
    tasks.filter(({ due }) => due !== null),
    ({ due }) => {
      const day = due?.includes('T') ? dates.dayOf(due).toString() : (due ?? '');
      return day < today ? '' : day;
    },
  );
  return [...groups.keys()].sort().flatMap((key) => {
    const day = key ? dates.dayOf(key) : 'overdue';
    return nested(groups.get(key) ?? []).map((entry, index): Entry => ({ ...entry, day, startsGroup: index === 0 }));
  });
}
