import type { Selectable } from 'kysely';
import { forbidden, invalidInput, notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Comment, NewComment } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { abilities } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { forKeys, insertRow, insertRows } from './store/bulk.ts';
import type { TaskTables } from './store/tables.ts';
import { refreshSearchTerms } from './store/task-terms.ts';
import { presentItem, presentItems } from './task-items.ts';
import { isMember } from './write/references.ts';
import type { TaskTransaction, UndoLinks } from './write/transaction.ts';

type CommentRow = Omit<Selectable<TaskTables['comments']>, 'deleted_at'>;

/** An admin may delete a comment, but only its author may change its words. */
function detailsOf(
  principal: Principal,
  row: CommentRow,
  { spaceId }: TaskRecord,
): Pick<Comment, 'text' | 'mentions' | 'editedAt' | 'can'> {
  const can = abilities(principal, { spaceId, createdBy: row.created_by });
  return {
    text: row.body,
    mentions: JSON.parse(row.mentions),
    editedAt: row.edited_at,
    can: { ...can, edit: can.edit && row.created_by === principal.person.id },
  };
}

function presentOwn({ principal }: TaskTransaction, task: TaskRecord, row: CommentRow): Comment {
  return { ...presentItem(principal, task, row, principal.person.name), ...detailsOf(principal, row, task) };
}

export async function commentsOf(
  deps: TaskDeps,
  principal: Principal,
  tasks: readonly TaskRecord[],
): Promise<Comment[]> {
  const live = deps.store.db.selectFrom('comments').selectAll().where('deleted_at', 'is', null).orderBy('id');
  const taskIds = tasks.map((task) => task.id);
  const rows = await forKeys(taskIds, (ids) => live.where('task_id', 'in', ids).execute());
  return presentItems(deps, principal, tasks, rows, (row, task) => detailsOf(principal, row, task));
}

async function checkMentions(tx: TaskTransaction, task: TaskRecord, personIds: readonly string[]): Promise<void> {
  for (const id of personIds) {
    if (!(await isMember(tx, task.spaceId, id)))
      throw invalidInput(msg("mentions: {id} is not a member of the task's space", { id }));
  }
}

/** Nobody is told of their own comment, or of one comment twice. */
async function notify(
  tx: TaskTransaction,
  comment: Pick<CommentRow, 'id' | 'task_id'>,
  mentioned: readonly string[],
  followers: readonly (string | null)[] = [],
): Promise<void> {
  const people = [...new Set([...mentioned, ...followers])]
    .filter((id) => id !== null)
    .filter((id) => id !== tx.origin.actorId);
  const rows = people.map((id) => ({
    kind: mentioned.includes(id) ? ('mentioned' as const) : ('commented' as const),
    person_id: id,
    task_id: comment.task_id,
    comment_id: comment.id,
    created_at: tx.now,
  }));
  await insertRows(tx.store, 'pending_notifications', rows);
}

export async function addComment(tx: TaskTransaction, taskId: number, comment: NewComment): Promise<Comment> {
  await tx.lockSpaces([taskId]);
  const task = await tx.liveTask(taskId);
  const mentions = [...new Set(comment.mentions)];
  await checkMentions(tx, task, mentions);
  const values = {
    task_id: taskId,
    body: comment.text,
    mentions: JSON.stringify(mentions),
    created_by: tx.origin.actorId,
    created_at: tx.now,
  };
  const row = { ...values, id: await insertRow(tx.store, 'comments', values), edited_at: null };
  await refreshSearchTerms(tx.store, [task]);
  await tx.recordItemChange({ action: 'commentAdded', item: { id: row.id, text: comment.text }, of: task });
  await notify(tx, row, mentions, [task.createdBy, task.assigneeId]);
  return presentOwn(tx, task, row);
}

export async function setCommentText(
  tx: TaskTransaction,
  task: TaskRecord,
  item: { id: number; text: string; formerText: string },
  links: UndoLinks = {},
): Promise<void> {
  await tx.store.db
    .updateTable('comments')
    .set({ body: item.text, edited_at: tx.now })
    .where('id', '=', item.id)
    .execute();
  await refreshSearchTerms(tx.store, [task]);
  await tx.recordItemChange({ ...links, action: 'commentEdited', item, of: task });
}

export async function editComment(tx: TaskTransaction, taskId: number, id: number, edit: NewComment): Promise<Comment> {
  const { db } = tx.store;
  await tx.lockSpaces([taskId]);
  const task = await tx.liveTask(taskId);
  const stored = db.selectFrom('comments').selectAll().where('id', '=', id).where('task_id', '=', taskId);
  const before = await stored.executeTakeFirst();
  if (before?.deleted_at !== null) throw notFound('Comment', id);
  if (before.created_by !== tx.origin.actorId) throw forbidden(msg('Only its author may edit a comment.'));
  const formerMentions: string[] = JSON.parse(before.mentions);
  const mentions = [...new Set(edit.mentions ?? formerMentions)];
  if (JSON.stringify(mentions) !== before.mentions) {
    const added = mentions.filter((personId) => !formerMentions.includes(personId));
    await checkMentions(tx, task, added);
    await db
      .updateTable('comments')
      .set({ mentions: JSON.stringify(mentions) })
      .where('id', '=', id)
      .execute();
    await tx.recordInFeed([{ spaceId: task.spaceId, kind: 'task', itemId: taskId }]);
    await notify(tx, before, added);
  }
  if (edit.text !== before.body) await setCommentText(tx, task, { id, text: edit.text, formerText: before.body });
  return presentOwn(tx, task, await stored.executeTakeFirstOrThrow());
}
