import type { Insertable, Selectable } from 'kysely';
import type { Store, TaskTables } from './tables.ts';

/** With the other parameters of a statement, this many ids stay under SQL Server's limit of 2,100. */
const idsPerStatement = 1000;

/** SQL Server's limit for one VALUES list. */
const rowsPerInsert = 1000;

export function* chunksOf<Item>(items: readonly Item[], size: number = idsPerStatement): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** Runs a query for as many keys at a time as one statement can take, and joins the results. */
export async function forKeys<Key, Row>(keys: readonly Key[], query: (keys: Key[]) => Promise<Row[]>): Promise<Row[]> {
  const rows: Row[][] = [];
  for (const chunk of chunksOf(keys)) rows.push(await query(chunk));
  return rows.flat();
}

/** Inserts any number of rows, and answers with the columns asked for, in no particular order. */
export async function insertRows<
  Table extends keyof TaskTables,
  Column extends keyof Selectable<TaskTables[Table]> & string = never,
>(
  { db, dialect }: Store,
  table: Table,
  rows: readonly Insertable<TaskTables[Table]>[],
  returning: readonly Column[] = [],
): Promise<Pick<Selectable<TaskTables[Table]>, Column>[]> {
  const [first = {}] = rows;
  const columns = Object.keys(first);
  const isDeferred = db.isTransaction && returning.length === 0;
  const into = db.insertInto(table);

  const inserted: unknown[] = [];
  for (const chunk of chunksOf(rows, Math.min(rowsPerInsert, Math.floor(dialect.maxParameters / columns.length)))) {
    const source = chunk.length > 1 && dialect.rowsAsOneValue?.(table, columns, chunk);
    const insert = source ? into.columns(columns as never[]).expression(source) : into.values(chunk as never);
    const query = returning.length > 0 ? dialect.returning(insert, returning) : insert;
    inserted.push(
      ...(await db.executeQuery(chunk.length === 1 ? dialect.prepared(query, { isDeferred }) : query)).rows,
    );
  }
  return inserted as Pick<Selectable<TaskTables[Table]>, Column>[];
}

type KeyedTable = 'projects' | 'sections' | 'comments' | 'attachments' | 'saved_filters';

/** Inserts one row, and answers with its new id. */
export async function insertRow<Table extends KeyedTable>(
  store: Store,
  table: Table,
  row: Insertable<TaskTables[Table]>,
): Promise<number> {
  const [inserted] = await insertRows<KeyedTable, 'id'>(store, table, [row as never], ['id']);
  return (inserted as { id: number }).id;
}
