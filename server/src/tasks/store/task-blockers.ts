import { leadsTo } from '../../../../core/src/tasks/dependencies.ts';
import { forKeys } from './bulk.ts';
import type { Store } from './tables.ts';
import { stages } from './task-columns.ts';

/** The tasks that wait for one of these, those in the trash included. */
export async function dependentIds({ db }: Store, blockerIds: readonly number[]): Promise<number[]> {
  const links = db.selectFrom('task_blockers').select('task_id');
  const rows = await forKeys(blockerIds, (ids) => links.where('blocker_id', 'in', ids).execute());
  return [...new Set(rows.map((row) => row.task_id))];
}

/** Those of the tasks that wait for an open one. */
export async function idsWithOpenBlocker({ db }: Store, taskIds: readonly number[]): Promise<Set<number>> {
  const links = db
    .selectFrom('task_blockers')
    .innerJoin('tasks as blocker', 'blocker.id', 'blocker_id')
    .select('task_id')
    .distinct()
    .where('blocker.stage', '=', stages.open);
  const rows = await forKeys(taskIds, (ids) => links.where('task_id', 'in', ids).execute());
  return new Set(rows.map((row) => row.task_id));
}

/** The blockers of every task in the space that has some. One query, so a long chain costs no more round trips. */
export async function blockersInSpace({ db }: Store, spaceId: string): Promise<Map<number, number[]>> {
  const links = await db
    .selectFrom('task_blockers')
    .innerJoin('tasks', 'tasks.id', 'task_id')
    .select(['task_id', 'blocker_id'])
    .where('space_id', '=', spaceId)
    .execute();
  const blockers = new Map<number, number[]>();
  for (const link of links) blockers.getOrInsert(link.task_id, []).push(link.blocker_id);
  return blockers;
}

async function hasLink(
  { db, dialect }: Store,
  end: 'task_id' | 'blocker_id',
  ids: readonly number[],
): Promise<boolean> {
  const links = db.selectFrom('task_blockers').select(end).where(end, 'in', ids);
  return (await dialect.first(links, 1).executeTakeFirst()) !== undefined;
}

/** Finished and trashed tasks count, so that reopening or restoring one cannot close a cycle. */
export async function makesCycle(
  store: Store,
  task: { id: number; spaceId: string },
  blockerIds: readonly number[],
): Promise<boolean> {
  // A link at either end of a chain closes no cycle.
  if (!(await hasLink(store, 'blocker_id', [task.id])) || !(await hasLink(store, 'task_id', blockerIds))) return false;
  const blockers = await blockersInSpace(store, task.spaceId);
  return leadsTo(blockerIds, task.id, (id) => blockers.get(id));
}
