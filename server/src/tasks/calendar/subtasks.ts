// Subtasks leave a list together with their task. An app does not know that, and goes on to move or delete each one.
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import type { TaskTransaction } from '../write/transaction.ts';
import { listKeyOf, pathOf } from './names.ts';
import { headsOf } from './read.ts';

/** Notes where the subtasks are, before their task is moved or deleted. */
export async function markSubtasksAsLeft({ store, principal }: TaskTransaction, task: TaskRecord): Promise<void> {
  const { db } = store;
  const subtasks = (await subtaskLevels(store, [task])).flat().filter(({ deletedAt }) => deletedAt === null);
  for (const { task: subtask, name, uid, revision } of await headsOf(store, subtasks)) {
    const left = { left_path: pathOf(subtask, name) };
    const blank = { name, uid, document: '', document_length: 0, revision: 1, written_by: principal.person.id };
    await (revision > 0
      ? db.updateTable('calendar_todos').set(left).where('task_id', '=', subtask.id)
      : db.insertInto('calendar_todos').values({ ...blank, ...left, task_id: subtask.id })
    ).execute();
  }
}

/** Whether it is a subtask that an app knows from another list, and has not yet put in this one. */
export async function cameWithParent({ store }: TaskTransaction, task: TaskRecord): Promise<boolean> {
  const todos = store.db.selectFrom('calendar_todos').select('list_key');
  const row = await todos.where('task_id', '=', task.id).executeTakeFirst();
  return task.parentId !== null && !!row && row.list_key !== listKeyOf(task);
}
