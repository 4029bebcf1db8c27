import { sql } from 'kysely';
import { notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Comment } from '../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { abilities, requireOwnership } from './access.ts';
import type { TaskContext } from './deps.ts';
import { refreshSearchTerms } from './store/task-rows.ts';
import type { ItemStep, Work } from './write/transaction.ts';

/** Comments and attachments are added, removed and brought back alike. */
export const partKinds = {
  comment: { name: 'Comment', table: 'comments', text: 'body', added: 'commentAdded', removed: 'commentRemoved' },
  attachment: {
    name: 'Attachment',
    table: 'attachments',
    text: 'name',
    added: 'attachmentAdded',
    removed: 'attachmentRemoved',
  },
} as const;
export type PartKind = (typeof partKinds)[keyof typeof partKinds];

export interface PartRow {
  id: number;
  task_id: number;
  created_by: string;
  created_at: string;
}

export interface Part {
  id: number;
  text: string;
  createdBy: string;
  deletedAt: string | null;
}

type CommonFields = Omit<Comment, 'text'>;

export function presentPart(
  principal: Principal,
  task: TaskRecord,
  row: PartRow,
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
export async function presentParts<Row extends PartRow, Details>(
  { directory }: TaskContext,
  principal: Principal,
  tasks: readonly TaskRecord[],
  rows: readonly Row[],
  details: (row: Row) => Details,
): Promise<(CommonFields & Details)[]> {
  if (rows.length === 0) return [];
  const names = await directory.names([...new Set(rows.map((row) => row.created_by))]);
  const tasksById = new Map(tasks.map((task) => [task.id, task]));
  return rows.map((row) => ({
    ...presentPart(principal, tasksById.get(row.task_id) as TaskRecord, row, names.get(row.created_by) ?? null),
    ...details(row),
  }));
}

export function findPart({ store }: Work, kind: PartKind, task: TaskRecord, id: number): Promise<Part | undefined> {
  return store.db
    .selectFrom(kind.table)
    .select(['id', 'created_by as createdBy', 'deleted_at as deletedAt'])
    .select(sql<string>`${sql.ref(kind.text)}`.as('text'))
    .where('id', '=', id)
    .where('task_id', '=', task.id)
    .executeTakeFirst();
}

/** Removes a part, or brings a removed one back. It is gone for good only when the trash is emptied. */
export async function togglePart(
  work: Work,
  kind: PartKind,
  task: TaskRecord,
  { id, text, createdBy, deletedAt }: Part,
  grouping: Pick<ItemStep, 'unitId' | 'undoOf'> = {},
): Promise<void> {
  const removes = deletedAt === null;
  requireOwnership(
    work.principal,
    { spaceId: task.spaceId, createdBy },
    `${removes ? 'delete' : 'restore'} this ${kind.name.toLowerCase()}`,
  );
  await work.store.db
    .updateTable(kind.table)
    .set({ deleted_at: removes ? work.now : null })
    .where('id', '=', id)
    .execute();
  if (kind === partKinds.comment) await refreshSearchTerms(work.store, task);
  await work.note({ ...grouping, action: removes ? kind.removed : kind.added, item: { id, text }, of: task });
}

export async function removePart(work: Work, kind: PartKind, taskId: number, id: number): Promise<void> {
  await work.lockSpaces([taskId]);
  const task = await work.liveTask(taskId);
  const part = await findPart(work, kind, task, id);
  if (part?.deletedAt !== null) throw notFound(kind.name, id);
  await togglePart(work, kind, task, part);
}
