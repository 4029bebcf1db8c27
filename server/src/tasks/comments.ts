import type { Principal } from '../../../core/src/api/rights.ts';
import type { Comment } from '../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import type { TaskDeps } from './deps.ts';
import { forKeys, insertRow } from './store/bulk.ts';
import { refreshSearchTerms } from './store/task-rows.ts';
import { presentItem, presentItems } from './task-items.ts';
import type { TaskTransaction } from './write/transaction.ts';

export async function commentsOf(
  deps: TaskDeps,
  principal: Principal,
  tasks: readonly TaskRecord[],
): Promise<Comment[]> {
  const live = deps.store.db.selectFrom('comments').selectAll().where('deleted_at', 'is', null).orderBy('id');
  const taskIds = tasks.map((task) => task.id);
  const rows = await forKeys(taskIds, (ids) => live.where('task_id', 'in', ids).execute());
  return presentItems(deps, principal, tasks, rows, (row) => ({ text: row.body }));
}

export async function addComment(tx: TaskTransaction, taskId: number, text: string): Promise<Comment> {
  const { store, principal } = tx;
  await tx.lockSpaces([taskId]);
  const task = await tx.liveTask(taskId);
  const row = { task_id: taskId, body: text, created_by: principal.person.id, created_at: tx.now };
  const id = await insertRow(store, 'comments', row);
  await refreshSearchTerms(store, task);
  await tx.recordItemChange({ action: 'commentAdded', item: { id, text }, of: task });
  return { ...presentItem(principal, task, { ...row, id }, principal.person.name), text };
}
