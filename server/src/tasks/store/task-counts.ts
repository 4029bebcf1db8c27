// Running totals of each space's tasks, so that a summary does not read them all. A write only adds rows that say what
// it has changed, so writers never wait for each other here. The rows are merged now and then.
import type { Insertable } from 'kysely';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { prioritiesByRank } from '../../../../core/src/tasks/query.ts';
import { undated } from '../../../../core/src/tasks/sort-keys.ts';
import { runTransaction } from '../../db/transaction.ts';
import { chunksOf, insertRows } from './bulk.ts';
import type { Store, TaskTables } from './tables.ts';

type CountRow = Insertable<TaskTables['task_counts']>;

/** Leaves out what a summary does not ask about, so that more tasks share a row. */
function countOf(task: TaskRecord | null, sign: 1 | -1): CountRow[] {
  if (!task || task.deletedAt !== null) return [];
  const { due, estimate } = task.status === 'Completed' ? { due: null, estimate: null } : task;
  return [
    {
      space_id: task.spaceId,
      status: task.status,
      priority: prioritiesByRank.indexOf(task.priority),
      assignee_id: estimate ? task.assigneeId : null,
      due_day: due?.slice(0, 10) ?? undated,
      tasks: sign,
      minutes: sign * (estimate ?? 0),
      is_merged: 0,
    },
  ];
}

function addUp(rows: readonly CountRow[]): CountRow[] {
  const totals = new Map<string, CountRow>();
  for (const row of rows) {
    const key = [row.space_id, row.status, row.priority, row.assignee_id, row.due_day].join();
    const total = totals.get(key);
    totals.set(key, total ? { ...row, tasks: total.tasks + row.tasks, minutes: total.minutes + row.minutes } : row);
  }
  return [...totals.values()].filter(({ tasks, minutes }) => tasks !== 0 || minutes !== 0);
}

export function toCountRows(writes: readonly Record<'before' | 'after', TaskRecord | null>[]): CountRow[] {
  return addUp(writes.flatMap(({ before, after }) => [...countOf(before, -1), ...countOf(after, 1)]));
}

/** Deletes go by id, so that a row that is committed meanwhile stays. */
async function mergeSpace(store: Store, spaceId: string): Promise<void> {
  const { db, dialect } = store;
  await dialect.lock<TaskTables>(db, `counts:${spaceId}`);
  const stored = await db.selectFrom('task_counts').selectAll().where('space_id', '=', spaceId).execute();
  if (stored.every((row) => row.is_merged)) return;
  for (const ids of chunksOf(stored.map((row) => row.id))) {
    await db.deleteFrom('task_counts').where('id', 'in', ids).execute();
  }
  const rows = stored.map(({ id, ...row }) => ({ ...row, minutes: Number(row.minutes), is_merged: 1 as const }));
  await insertRows(store, 'task_counts', addUp(rows));
}

/** Without `spaceIds`, merges the rows of every space. */
export async function mergeCounts(store: Store, spaceIds?: readonly string[]): Promise<void> {
  const unmerged = store.db.selectFrom('task_counts').select('space_id').where('is_merged', '=', 0).distinct();
  for (const { space_id } of await (spaceIds ? unmerged.where('space_id', 'in', spaceIds) : unmerged).execute()) {
    await runTransaction(store.db, (db) => mergeSpace({ ...store, db }, space_id));
  }
}
