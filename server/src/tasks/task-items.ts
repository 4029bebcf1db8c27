import { sql } from 'kysely';
import { notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Comment } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { abilities, requireOwnership } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { refreshSearchTerms } from './store/task-terms.ts';
import type { TaskTransaction, UndoLinks } from './write/transaction.ts';

/** Comments and attachments share the code for adding, removing and restoring. */
export const itemKinds = {
  comment: { name: 'Comment', table: 'comments', text: 'body', added: 'commentAdded', removed: 'commentRemoved' },
  attachment: {
    name: 'Attachment',
    table: 'attachments',
    text: 'name',
    added: 'attachmentAdded',
    removed: 'attachmentRemoved',
  },
} as const;
export type ItemKind = (typeof itemKinds)[keyof typeof itemKinds];

export interface ItemRow {
  id: number;
  task_id: number;
  created_by: string;
  created_at: string;
}

export interface TaskItem {
  id: number;
  text: string;
  createdBy: string;
  deletedAt: string | null;
}

type CommonFields = Omit<Comment, 'text' | 'mentions' | 'editedAt'>;

export function presentItem(
  principal: Principal,
  task: TaskRecord,
  row: ItemRow,
  authorName: string | null,
): CommonFields {
  const can = abilities(principal, { spaceId: task.spaceId, createdBy: row.created_by });
  return {
    id: row.id,
    taskId: task.id,
    author: { id: row.created_by, name: authorName },
    createdAt: row.created_at,
    can: { edit: false, delete: can.delete },
  };
}

/** Presents rows that belong to these tasks, with the fields of their own kind from `details`. */
export async function presentItems<Row extends ItemRow, Details>(
  { directory }: TaskDeps,
  principal: Principal,
  tasks: readonly TaskRecord[],
  rows: readonly Row[],
  details: (row: Row, task: TaskRecord) => Details,
): Promise<(CommonFields & Details)[]> {
  if (rows.length === 0) return [];
  const names = await directory.names([...new Set(rows.map((row) => row.created_by))]);
  const tasksById = new Map(tasks.map((task) => [task.id, task]));
  return rows.map((row) => {
    const task = tasksById.get(row.task_id) as TaskRecord;
    return { ...presentItem(principal, task, row, names.get(row.created_by) ?? null), ...details(row, task) };
  });
}

export function findItem(
  { store }: TaskTransaction,
  kind: ItemKind,
  task: TaskRecord,
  id: number,
): Promise<TaskItem | undefined> {
  return store.db
    .selectFrom(kind.table)
    .select(['id', 'created_by as createdBy', 'deleted_at as deletedAt'])
    .select(sql<string>`${sql.ref(kind.text)}`.as('text'))
    .where('id', '=', id)
    .where('task_id', '=', task.id)
    .executeTakeFirst();
}

/** Removes an item, or restores a removed one. Emptying the trash deletes it for good. */
export async function toggleItem(
  tx: TaskTransaction,
  kind: ItemKind,
  task: TaskRecord,
  { id, text, createdBy, deletedAt }: TaskItem,
  links: UndoLinks = {},
): Promise<void> {
  const removes = deletedAt === null;
  requireOwnership(
    tx.principal,
    { spaceId: task.spaceId, createdBy },
    removes
      ? msg('delete this {kind, select, Comment {comment} other {attachment}}', { kind: kind.name })
      : msg('restore this {kind, select, Comment {comment} other {attachment}}', { kind: kind.name }),
  );
  await tx.store.db
    .updateTable(kind.table)
    .set({ deleted_at: removes ? tx.now : null })
    .where('id', '=', id)
    .execute();
  if (kind === itemKinds.comment) await refreshSearchTerms(tx.store, [task]);
  await tx.recordItemChange({ ...links, action: removes ? kind.removed : kind.added, item: { id, text }, of: task });
}

export async function removeItem(tx: TaskTransaction, kind: ItemKind, taskId: number, id: number): Promise<void> {
  await tx.lockSpaces([taskId]);
  const task = await tx.liveTask(taskId);
  const item = await findItem(tx, kind, task, id);
  if (item?.deletedAt !== null) throw notFound(kind.name, id);
  await toggleItem(tx, kind, task, item);
}
