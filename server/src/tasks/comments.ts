import type { Principal } from '../../../core/src/api/rights.ts';
import type { Comment } from '../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import type { TaskContext } from './deps.ts';
import { forKeys, insertRow } from './store/bulk.ts';
import { refreshSearchTerms } from './store/task-rows.ts';
import { presentPart, presentParts } from './task-items.ts';
import type { Work } from './write/transaction.ts';

export async function commentsOf(
  context: TaskContext,
  principal: Principal,
  tasks: readonly TaskRecord[],
): Promise<Comment[]> {
  const live = context.store.db.selectFrom('comments').selectAll().where('deleted_at', 'is', null).orderBy('id');
  const rows = await forKeys(
    tasks.map((task) => task.id),
    (ids) => live.where('task_id', 'in', ids).execute(),
  );
  return presentParts(context, principal, tasks, rows, (row) => ({ text: row.body }));
}

export async function addComment(work: Work, taskId: number, text: string): Promise<Comment> {
  const { store, principal } = work;
  await work.lockSpaces([taskId]);
  const task = await work.liveTask(taskId);
  const row = { task_id: taskId, body: text, created_by: principal.person.id, created_at: work.now };
  const id = await insertRow(store, 'comments', row);
  await refreshSearchTerms(store, task);
  await work.note({ action: 'commentAdded', item: { id, text }, of: task });
  return { ...presentPart(principal, task, { ...row, id }, principal.person.name), text };
}
