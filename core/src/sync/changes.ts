import { emptyTables, type Rows, type TableName, type Tables } from './tables.ts';

/**
 * The expected effect of a write on one row. It holds only the fields that change, so other people's edits to the rest
 * show through. A null `before` is a new row, and a null `after` a removed one.
 */
export interface RowChange {
  table: TableName;
  id: number;
  before: object | null;
  after: object | null;
  /** For a new row that is a copy, the id of its original. */
  copyOf?: number;
}

/** The changes that take these back. An undone new task goes to the trash, as it does on the server. */
export function invertChanges(changes: readonly RowChange[], now: string): RowChange[] {
  return changes
    .toReversed()
    .map(({ table, id, before, after }) =>
      table === 'tasks' && before === null
        ? { table, id, before: { deletedAt: null }, after: { deletedAt: now } }
        : { table, id, before: after, after: before },
    );
}

/** The rows that differ from a table's own once changes are applied. Null stands for a removed row. */
export type Overlay = { [Name in TableName]: Map<number, Rows[Name] | null> };

export function overlayOf(tables: Tables, changes: readonly RowChange[]): Overlay {
  const overlay: Overlay = emptyTables();
  for (const { table, id, before, after } of changes) {
    const changed: Map<number, object | null> = overlay[table];
    const row = changed.has(id) ? changed.get(id) : tables[table].get(id);
    if (before === null || after === null) changed.set(id, after);
    else if (row) changed.set(id, { ...row, ...after });
  }
  return overlay;
}

/** A table's rows, with the overlay's in their place. */
export function rowsOf<Row extends { id: number }>(table: Map<number, Row>, overlay: Map<number, Row | null>): Row[] {
  const rows = [...table.values()];
  if (overlay.size === 0) return rows;
  return rows.filter((row) => !overlay.has(row.id)).concat([...overlay.values()].filter((row) => row !== null));
}

/** Ids from here to the largest are for rows that the server has not stored yet. */
const firstTemporaryId = 2_000_000_000;

/** Random, since every tab makes its own. */
export function temporaryId(): number {
  return firstTemporaryId + Math.floor(Math.random() * 100_000_000);
}

export function isTemporaryId(id: number): boolean {
  return id >= firstTemporaryId;
}
