import { byPosition, type Positioned, placeAfter } from '../../../../core/src/tasks/position.ts';
import type { Store } from './tables.ts';
import { stages } from './task-columns.ts';

type PlacedTask = Positioned & { spaceId: string };

/** The next tasks of the whole space, so that the new place is right in every list, and after a restore. */
async function following(
  { db, dialect }: Store,
  task: PlacedTask,
  previous: Positioned | undefined,
  count: number,
): Promise<Positioned[]> {
  const others = db
    .selectFrom('tasks')
    .select(['id', 'position'])
    .where('space_id', '=', task.spaceId)
    .where('id', '<>', task.id);
  const later = previous
    ? others.where(dialect.after(['position', 'id'], [previous.position, previous.id], 'asc'))
    : others;
  const ranges = Object.values(stages).map((stage) => {
    const range = dialect.first(later.where('stage', '=', stage).orderBy('position').orderBy('id'), count);
    return db.selectFrom(range.as('tasks')).selectAll();
  });
  const rows = await ranges.reduce((all, range) => all.unionAll(range)).execute();
  return rows.sort(byPosition).slice(0, count);
}

/** The new positions that put a task after another. Nearly always that is the task's own alone. */
export async function positionsAfter(
  store: Store,
  task: PlacedTask,
  previous: Positioned | undefined,
): Promise<Map<Positioned, string>> {
  for (let count = 1; ; count *= 32) {
    const rows = await following(store, task, previous, count);
    const positions = placeAfter<Positioned>(task, previous, rows, rows.length === count);
    if (positions) return positions;
  }
}
