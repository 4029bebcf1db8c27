import type { Insertable, Selectable, SelectQueryBuilder } from 'kysely';
import type { Action, Via } from '../../../../core/src/api/schemas/tasks.ts';
import { type TaskRecord, taskDefaults } from '../../../../core/src/tasks/fields.ts';
import type { JournalTable, Store, TaskTables } from '../store/tables.ts';

/** A comment, attachment, project or section, with its text or name. */
export interface Item {
  id: number;
  text: string;
  /** Its name or text before it was renamed or edited. */
  formerText?: string;
  /** A section's project. */
  projectId?: number;
}

export interface NewEntry {
  unitId: string;
  spaceId: string;
  action: Action;
  before: TaskRecord | null;
  after: TaskRecord | null;
  item: Item | null;
  undoOf: number | null;
}

export interface EntryOrigin {
  batchId: string;
  actorId: string;
  via: Via;
  at: string;
}

export interface Entry extends NewEntry, EntryOrigin {
  id: number;
  undone: boolean;
}

export type JournalQuery = SelectQueryBuilder<TaskTables, 'journal', Selectable<JournalTable>>;

function toJson(value: object | null): string | null {
  return value && JSON.stringify(value);
}

export function toEntryRow(origin: EntryOrigin, entry: NewEntry): Insertable<JournalTable> {
  const { unitId, spaceId, action, before, after, item, undoOf } = entry;
  return {
    batch_id: origin.batchId,
    unit_id: unitId,
    space_id: spaceId,
    left_space_id: before && before.spaceId !== spaceId ? before.spaceId : null,
    task_id: after?.id ?? null,
    action,
    actor_id: origin.actorId,
    via: origin.via,
    made_at: origin.at,
    task_before: toJson(before),
    task_after: toJson(after),
    item_id: item?.id ?? null,
    item: toJson(item),
    undo_of: undoOf,
  };
}

/** An entry from before a field was added lacks it, and would seem to differ from the task as it is now. */
function readSnapshot(json: string | null): TaskRecord | null {
  return json === null ? null : { ...taskDefaults, ...JSON.parse(json) };
}

export function journalOf({ db }: Store): JournalQuery {
  return db.selectFrom('journal').selectAll();
}

export async function readEntries(query: JournalQuery): Promise<Entry[]> {
  return (await query.execute()).map((row) => ({
    id: row.id,
    batchId: row.batch_id,
    unitId: row.unit_id,
    spaceId: row.space_id,
    action: row.action,
    actorId: row.actor_id,
    via: row.via,
    at: row.made_at,
    before: readSnapshot(row.task_before),
    after: readSnapshot(row.task_after),
    item: row.item === null ? null : (JSON.parse(row.item) as Item),
    undoOf: row.undo_of,
    undone: row.undone_at !== null,
  }));
}

/** The newest entries before the given one. */
export function readNewest(store: Store, query: JournalQuery, count: number, beforeId?: number): Promise<Entry[]> {
  const older = beforeId === undefined ? query : query.where('id', '<', beforeId);
  return readEntries(store.dialect.first(older.orderBy('id', 'desc'), count));
}
