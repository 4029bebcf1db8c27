import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { isOpen } from '../../../../core/src/tasks/status.ts';
import type { Store } from '../store/tables.ts';
import { dependentIds, idsWithOpenBlocker } from '../store/task-blockers.ts';
import { selectTasks } from '../store/task-rows.ts';

interface StoredWrite {
  before: TaskRecord | null;
  after: TaskRecord;
}

/** The tasks whose `blocked` these writes have made wrong. It depends on direct blockers only, so no chain is walked. */
export async function findStaleBlocked(store: Store, writes: readonly StoredWrite[]): Promise<TaskRecord[]> {
  const relinked = writes.filter(({ before, after }) => String(before?.blockedBy ?? []) !== String(after.blockedBy));
  const openedOrClosed = writes.filter(({ before, after }) => before && isOpen(before) !== isOpen(after));
  const dependents = await dependentIds(
    store,
    openedOrClosed.map(({ after }) => after.id),
  );
  const ids = [...new Set([...relinked.map(({ after }) => after.id), ...dependents])];
  if (ids.length === 0) return [];
  const blockedIds = await idsWithOpenBlocker(store, ids);
  const spaceIds = new Set(writes.flatMap(({ before, after }) => [(before ?? after).spaceId, after.spaceId]));
  const tasks = await selectTasks(store, [...spaceIds], 'id', ids);
  return tasks.filter((task) => task.blocked !== blockedIds.has(task.id));
}
