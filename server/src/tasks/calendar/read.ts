import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { readableSpaceIds } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { forKeys } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import { selectTasks } from '../store/task-rows.ts';
import { listKeyOf } from './names.ts';
import type { CalendarList, Todo, TodoHead } from './service.ts';

const defaultName = /^([0-9a-f-]{36})\.ics$/;
const maxLengthAtOnce = 4_000_000;
const documentsPerPage = 20;

async function uidsOf({ db }: Store, taskIds: readonly number[]): Promise<Map<number | null, string>> {
  const tasks = db
    .selectFrom('tasks')
    .leftJoin('calendar_todos', 'task_id', 'id')
    .select(['id', 'tasks.uid as own', 'calendar_todos.uid as written']);
  const rows = await forKeys(taskIds, (ids) => tasks.where('id', 'in', ids).execute());
  return new Map(rows.map(({ id, own, written }) => [id, written ?? own]));
}

/** The name that an app gave a task counts only in the list where it did so, since another list may have it too. */
export async function headsOf(store: Store, tasks: readonly TaskRecord[]): Promise<TodoHead[]> {
  const stored = store.db
    .selectFrom('calendar_todos')
    .select(['task_id', 'list_key', 'name', 'uid', 'awaited_uid', 'revision', 'document_length']);
  const rows = await forKeys(
    tasks.map((task) => task.id),
    (ids) => stored.where('task_id', 'in', ids).execute(),
  );
  const rowsById = new Map(rows.map((row) => [row.task_id, row]));
  const parentUids = await uidsOf(store, [...new Set(tasks.flatMap((task) => task.parentId ?? []))]);
  return tasks.map((task) => {
    const row = rowsById.get(task.id);
    return {
      task,
      name: row?.list_key === listKeyOf(task) ? row.name : `${task.uid}.ics`,
      uid: row?.uid ?? task.uid,
      parentUid: parentUids.get(task.parentId) ?? null,
      awaitsParent: task.parentId === null && !!row?.awaited_uid,
      documentLength: row?.document_length ?? 0,
      revision: row?.revision ?? 0,
    };
  });
}

async function withDocuments({ db }: Store, heads: readonly TodoHead[]): Promise<Todo[]> {
  const stored = db.selectFrom('calendar_todos').select(['task_id', 'document']);
  const ids = heads.filter((head) => head.documentLength > 0).map((head) => head.task.id);
  const rows = await forKeys(ids, (chunk) => stored.where('task_id', 'in', chunk).execute());
  const documents = new Map(rows.map((row) => [row.task_id, row.document]));
  return heads.map((head) => ({ ...head, document: documents.get(head.task.id) ?? null }));
}

export async function todoOf(store: Store, task: TaskRecord): Promise<Todo> {
  const [todo] = await withDocuments(store, await headsOf(store, [task]));
  return todo as Todo;
}

async function findHeads(store: Store, list: CalendarList, names: readonly string[]): Promise<TodoHead[]> {
  const named = store.db.selectFrom('calendar_todos').select('task_id').where('list_key', '=', list.key);
  const ids = (await forKeys(names, (chunk) => named.where('name', 'in', chunk).execute())).map((row) => row.task_id);
  const uids = names.flatMap((name) => defaultName.exec(name)?.[1] ?? []);
  const tasks = [
    ...(await selectTasks(store, [list.spaceId], 'id', ids)),
    ...(await selectTasks(store, [list.spaceId], 'uid', uids)),
  ].filter((task) => task.deletedAt === null && task.projectId === list.projectId);
  const todos = await headsOf(
    store,
    tasks.sort((a, b) => a.updatedAt.localeCompare(b.updatedAt)),
  );
  // A task that was restored after its file had been imported again has a twin. The one that changed last counts.
  const byName = new Map(todos.map((todo) => [todo.name, todo]));
  return names.flatMap((name) => byName.get(name) ?? []);
}

export async function findTodo(store: Store, list: CalendarList, name: string): Promise<Todo | undefined> {
  const [todo] = await withDocuments(store, await findHeads(store, list, [name]));
  return todo;
}

export async function* findTodos(store: Store, list: CalendarList, names: readonly string[]): AsyncGenerator<Todo[]> {
  let length = 0;
  const groups = Map.groupBy(await findHeads(store, list, names), (head) => {
    length += head.documentLength;
    return Math.floor(length / maxLengthAtOnce);
  });
  for (const heads of groups.values()) yield await withDocuments(store, heads);
}

export async function todosInSpace(store: Store, spaceId: string, taskIds: readonly number[]): Promise<TodoHead[]> {
  const tasks = await selectTasks(store, [spaceId], 'id', taskIds);
  return headsOf(
    store,
    tasks.filter((task) => task.deletedAt === null),
  );
}

export async function* documentsOf(
  deps: TaskDeps,
  principal: Principal,
): AsyncGenerator<{ taskId: number; document: string }[]> {
  const { db, dialect } = deps.store;
  const documents = db
    .selectFrom('calendar_todos')
    .innerJoin('tasks', 'id', 'task_id')
    .select(['task_id as taskId', 'document'])
    .where('written_by', '=', principal.person.id)
    .where('space_id', 'in', await readableSpaceIds(deps, principal))
    .orderBy('task_id');
  for (let lastId: number | undefined = 0; lastId !== undefined; ) {
    const page: { taskId: number; document: string }[] = await dialect
      .first(documents.where('task_id', '>', lastId), documentsPerPage)
      .execute();
    yield page;
    lastId = page.at(-1)?.taskId;
  }
}
