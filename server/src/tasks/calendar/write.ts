import { AppError, notFound } from '../../../../core/src/api/errors.ts';
import type { TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { applyPatch, blankTask } from '../../../../core/src/tasks/patch.ts';
import { abilities, spaceIdsOf } from '../access.ts';
import { selectTasks } from '../store/task-rows.ts';
import { checkReferences } from '../write/references.ts';
import type { TaskTransaction } from '../write/transaction.ts';
import { restoreTask, trashTask } from '../write/trash.ts';
import { updateTask } from '../write/update.ts';
import { listKeyOf, pathOf, taskUidOf } from './names.ts';
import { findTodo, todoOf } from './read.ts';
import type { CalendarList, StoredTodo, Todo, TodoAddress, TodoChange } from './service.ts';
import { cameWithParent, markSubtasksAsLeft } from './subtasks.ts';

/** Gives undefined if the write is refused with this code. A refused write has changed nothing. */
async function unlessRefused<Result>(code: string, write: Promise<Result>): Promise<Result | undefined> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof AppError && error.code === code) return undefined;
    throw error;
  }
}

function uidConflict(message: string, name: string): AppError {
  return new AppError('conflict', 'UidConflict', message, { details: { name } });
}

/** The task that an app is moving here by deleting it in one list and putting it in another, in either order. */
async function findMoved(tx: TaskTransaction, list: CalendarList, taskUid: string): Promise<TaskRecord | undefined> {
  const tasks = await selectTasks(tx.store, tx.lockedSpaceIds, 'uid', [taskUid]);
  const isHere = (task: TaskRecord): boolean => task.spaceId === list.spaceId;
  const live = tasks.find((task) => isHere(task) && task.deletedAt === null);
  if (live?.projectId === list.projectId && !(await cameWithParent(tx, live))) {
    throw uidConflict('Another to-do of this list has this UID.', (await todoOf(tx.store, live)).name);
  }
  const owned = tasks.filter((task) => abilities(tx.principal, task).delete);
  return live ?? owned.findLast(isHere) ?? owned.at(-1);
}

/** The subtask that left this address together with its parent, and is now in that list. */
async function findArrived(tx: TaskTransaction, from: TodoAddress, list: CalendarList): Promise<Todo | undefined> {
  const todos = tx.store.db.selectFrom('calendar_todos').select('task_id');
  const ids = (await todos.where('left_path', '=', pathOf(from.list, from.name)).execute()).map((row) => row.task_id);
  const tasks = await selectTasks(tx.store, [list.spaceId], 'id', ids);
  const task = tasks.find(({ projectId, deletedAt }) => projectId === list.projectId && deletedAt === null);
  return task && (await cameWithParent(tx, task)) ? todoOf(tx.store, task) : undefined;
}

/** A subtask that goes to another space ahead of its parent waits for it there. */
function parentLeftBehind(before: Todo | undefined, after: TaskRecord): string | undefined {
  return before?.parentUid && after.parentId === null ? taskUidOf(before.parentUid) : undefined;
}

async function insertTask(
  tx: TaskTransaction,
  { spaceId }: CalendarList,
  uid: string,
  fields: TaskUpdate,
  { createdAt = tx.now, completedAt }: TodoChange['history'] = {},
): Promise<TaskRecord> {
  const blank = { ...blankTask(uid, spaceId, tx.editor), createdAt, completedAt: completedAt ?? null };
  const draft = applyPatch(blank, fields, tx.editor);
  await checkReferences(tx, null, draft);
  const [task] = await tx.insert([draft]);
  return task as TaskRecord;
}

/** A parent that has not arrived, or that would make a cycle or too many levels, is left out. */
async function writeUnderParent(
  tx: TaskTransaction,
  spaceId: string,
  parentUid: TodoChange['parentUid'],
  write: (link: Pick<TaskUpdate, 'parentId'>) => Promise<TaskRecord>,
): Promise<TaskRecord> {
  if (parentUid === undefined) return write({});
  const candidates = parentUid === null ? [] : await selectTasks(tx.store, [spaceId], 'uid', [taskUidOf(parentUid)]);
  const parent = candidates.find((task) => task.deletedAt === null);
  return (parent && (await unlessRefused('InvalidInput', write({ parentId: parent.id })))) ?? write({ parentId: null });
}

async function adoptWaiting(tx: TaskTransaction, parent: TaskRecord): Promise<void> {
  const { db } = tx.store;
  const rows = await db.selectFrom('calendar_todos').select('task_id').where('awaited_uid', '=', parent.uid).execute();
  const ids = rows.map((row) => row.task_id);
  for (const { id, parentId, deletedAt } of await selectTasks(tx.store, [parent.spaceId], 'id', ids)) {
    if (parentId !== null || deletedAt !== null) continue;
    if (!(await unlessRefused('InvalidInput', updateTask(tx, { id, parentId: parent.id })))) continue;
    await db.updateTable('calendar_todos').set({ awaited_uid: null }).where('task_id', '=', id).execute();
  }
}

/** Stores what an app knows of a task. The name is taken from any task that had it and has left the list. */
async function saveTodo(
  tx: TaskTransaction,
  { list, name }: TodoAddress,
  { task, uid, document, revision }: Pick<Todo, 'task' | 'uid' | 'document' | 'revision'>,
  links: { awaited_uid?: string | null; left_path?: string | null } = {},
): Promise<Todo> {
  const todos = tx.store.db.updateTable('calendar_todos');
  await todos.set({ list_key: null }).where('name', '=', name).where('list_key', '=', list.key).execute();
  const row = {
    list_key: list.key,
    name,
    uid,
    ...links,
    document: document ?? '',
    document_length: document?.length ?? 0,
    revision: revision + 1,
    written_by: tx.principal.person.id,
  };
  const insert = tx.store.db.insertInto('calendar_todos').values({ ...row, task_id: task.id });
  await (revision > 0 ? todos.set(row).where('task_id', '=', task.id) : insert).execute();
  await tx.recordInFeed([{ spaceId: task.spaceId, kind: 'task', itemId: task.id }]);
  return todoOf(tx.store, task);
}

export async function putTodo(
  tx: TaskTransaction,
  address: TodoAddress,
  uid: string,
  decide: (current: Todo | undefined) => TodoChange,
): Promise<StoredTodo> {
  const { list } = address;
  const { spaceId, projectId } = list;
  const taskUid = taskUidOf(uid);
  const namesakes = await selectTasks(tx.store, spaceIdsOf(tx.principal), 'uid', [taskUid]);
  await tx.lockSpaces([], [spaceId, ...namesakes.map((task) => task.spaceId)]);
  const found = await findTodo(tx.store, list, address.name);
  address.check(found);
  if (found && found.task.uid !== taskUid) throw uidConflict('The to-do with this name has another UID.', found.name);

  const moved = found ? undefined : await findMoved(tx, list, taskUid);
  const isLeaving = moved?.deletedAt === null && listKeyOf(moved) !== list.key;
  if (isLeaving) await markSubtasksAsLeft(tx, moved);
  const current = moved ? await todoOf(tx.store, await restoreTask(tx, { id: moved.id })) : found;
  const { edits, parentUid, document, history } = decide(current);
  const [first, ...later] = edits;
  let task = await writeUnderParent(tx, spaceId, parentUid, (link) => {
    const fields = { ...first, ...link, spaceId, projectId };
    return current
      ? updateTask(tx, { ...fields, id: current.task.id })
      : insertTask(tx, list, taskUid, fields, history);
  });
  for (const edit of later) {
    task = (await unlessRefused('AlreadyCompleted', updateTask(tx, { ...edit, id: task.id }))) ?? task;
  }
  await adoptWaiting(tx, task);
  const awaitedUid = parentUid && (task.parentId === null ? taskUidOf(parentUid) : null);
  const links = {
    awaited_uid: parentUid === undefined ? parentLeftBehind(current, task) : awaitedUid,
    left_path: isLeaving && current ? pathOf(moved, current.name) : undefined,
  };
  const todo = await saveTodo(tx, address, { task, uid, document, revision: current?.revision ?? 0 }, links);
  return { todo, isNew: !found };
}

export async function moveTodo(tx: TaskTransaction, from: TodoAddress, to: TodoAddress): Promise<StoredTodo> {
  const { spaceId, projectId } = to.list;
  await tx.lockSpaces([], [from.list.spaceId, spaceId]);
  const found = await findTodo(tx.store, from.list, from.name);
  const moving = found ?? (await findArrived(tx, from, to.list));
  if (!moving) throw notFound('Task', from.name);
  if (found) from.check(found);
  const atDestination = await findTodo(tx.store, to.list, to.name);
  const replaced = atDestination?.task.id === moving.task.id ? undefined : atDestination;
  to.check(replaced);
  if (replaced) await trashTask(tx, { id: replaced.task.id });
  if (listKeyOf(moving.task) !== to.list.key) await markSubtasksAsLeft(tx, moving.task);
  const task = await updateTask(tx, { id: moving.task.id, spaceId, projectId });
  await adoptWaiting(tx, task);
  const links = { awaited_uid: parentLeftBehind(moving, task), left_path: null };
  return { todo: await saveTodo(tx, to, { ...moving, task }, links), isNew: !replaced };
}

export async function removeTodo(tx: TaskTransaction, { list, name, check }: TodoAddress): Promise<void> {
  const { db } = tx.store;
  await tx.lockSpaces([], [list.spaceId]);
  const found = await findTodo(tx.store, list, name);
  if (found) {
    check(found);
    await markSubtasksAsLeft(tx, found.task);
    await trashTask(tx, { id: found.task.id });
    return;
  }
  const movedAway = db.updateTable('calendar_todos').where('left_path', '=', pathOf(list, name));
  const { numUpdatedRows } = await movedAway.set({ left_path: null }).executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) throw notFound('Task', name);
}
