import { sql, type Updateable } from 'kysely';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { nameKey } from '../../../../core/src/tasks/search-terms.ts';
import { chunksOf, forKeys, insertRows } from './bulk.ts';
import type { ProjectRecord } from './project-rows.ts';
import type { Store } from './tables.ts';
import { fromRow, type TaskRow, type TasksTable, taskColumns, toRow } from './task-columns.ts';
import { refreshSearchTerms, termsFor } from './task-terms.ts';

export interface Revision {
  before: TaskRecord;
  after: TaskRecord;
}

/** Tasks in the trash are found too. */
export async function selectTasks(
  { db, dialect, lookups = db }: Store,
  spaceIds: readonly string[],
  by: 'id' | 'uid' | 'parent_id' | 'project_id' | 'section_id',
  keys: readonly (number | string)[],
): Promise<TaskRecord[]> {
  if (spaceIds.length === 0) return [];
  if (by === 'id' && keys.length === 1) {
    // Raw SQL, since the query builder would take a tenth of the time of reading one task.
    const query = sql<TaskRow>`select ${taskColumns} from tasks where id = ${keys[0]}`;
    const { rows } = await (db.isTransaction ? db : lookups).executeQuery(
      dialect.prepared({ compile: () => query.compile(db) }),
    );
    return rows.filter((row) => spaceIds.includes(row.space_id)).map(fromRow);
  }
  const inSpaces = db.selectFrom('tasks').select(taskColumns).$castTo<TaskRow>().where('space_id', 'in', spaceIds);
  const rows = await forKeys(keys, (chunk) => inSpaces.where(by, 'in', chunk).execute());
  return rows.map(fromRow);
}

async function insertLabels(store: Store, tasks: readonly TaskRecord[]): Promise<void> {
  const rows = tasks.flatMap((task) =>
    task.labels.map((name) => ({ task_id: task.id, name_key: nameKey(name), name })),
  );
  await insertRows(store, 'task_labels', rows);
}

async function insertBlockers(store: Store, tasks: readonly TaskRecord[]): Promise<void> {
  const rows = tasks.flatMap((task) => task.blockedBy.map((id) => ({ task_id: task.id, blocker_id: id })));
  await insertRows(store, 'task_blockers', rows);
}

/** `commentsByUid` holds comments that are about to be stored with the tasks, so that search finds them. */
export async function insertTasks(
  store: Store,
  tasks: readonly UnsavedTask[],
  commentsByUid?: ReadonlyMap<string, readonly string[]>,
): Promise<TaskRecord[]> {
  const termsOf = await termsFor(store, tasks);
  const rows = tasks.map((task) => ({ ...toRow(task), terms: termsOf(task, commentsByUid?.get(task.uid)) }));
  const keys = await insertRows(store, 'tasks', rows, ['id', 'uid']);
  const ids = new Map(keys.map(({ id, uid }) => [uid, id]));
  const records = tasks.map((task) => ({ id: ids.get(task.uid) as number, ...task }));
  await insertLabels(store, records);
  await insertBlockers(store, records);
  return records;
}

export async function renameProject(store: Store, { id, spaceId }: ProjectRecord, name: string): Promise<void> {
  await store.db.updateTable('projects').set({ name }).where('id', '=', id).execute();
  await refreshSearchTerms(store, await selectTasks(store, [spaceId], 'project_id', [id]));
}

const searchedColumns = ['title', 'description', 'labels', 'project_id', 'space_id'];

function changedColumns({ before, after }: Revision): Updateable<TasksTable> {
  const old: Record<string, unknown> = toRow(before);
  return Object.fromEntries(Object.entries(toRow(after)).filter(([column, value]) => value !== old[column]));
}

/** Writes only the columns that differ, with one statement for all the tasks that changed in the same way. */
export async function updateTasks(store: Store, revisions: readonly Revision[]): Promise<void> {
  const { db } = store;
  const alike = Map.groupBy(revisions, (revision) => JSON.stringify(changedColumns(revision)));
  alike.delete('{}');
  const reworded: TaskRecord[][] = [];
  const relinked: TaskRecord[][] = [];
  for (const [json, group] of alike) {
    const columns = JSON.parse(json) as Updateable<TasksTable>;
    const tasks = group.map((revision) => revision.after);
    for (const ids of chunksOf(tasks.map((task) => task.id))) {
      await db.updateTable('tasks').set(columns).where('id', 'in', ids).execute();
      if ('labels' in columns) await db.deleteFrom('task_labels').where('task_id', 'in', ids).execute();
    }
    if ('labels' in columns) await insertLabels(store, tasks);
    if ('blocked_by' in columns) relinked.push(tasks);
    if (searchedColumns.some((column) => column in columns)) reworded.push(tasks);
  }
  await refreshSearchTerms(store, reworded.flat());
  for (const ids of chunksOf(relinked.flat().map((task) => task.id))) {
    await db.deleteFrom('task_blockers').where('task_id', 'in', ids).execute();
  }
  await insertBlockers(store, relinked.flat());
}
