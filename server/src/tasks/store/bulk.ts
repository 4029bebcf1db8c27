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
  type Inserted = Pick<Selectable<TaskTables[Table]>, Column>;
  const [first, second] = rows;
  if (!first) return [];
  if (!second && dialect.insertEach) {
    const isDeferred = db.isTransaction && returning.length === 0;
    return (await db.executeQuery(dialect.insertEach([[table, first]], { returning, isDeferred }))).rows as Inserted[];
  }

  const columns = Object.keys(first);
  const into = db.insertInto(table);
  const inserted: unknown[] = [];
  for (const chunk of chunksOf(rows, Math.min(rowsPerInsert, Math.floor(dialect.maxParameters / columns.length)))) {
    const source = chunk.length > 1 && dialect.rowsAsOneValue?.(table, columns, chunk);
    const insert = source ? into.columns(columns as never[]).expression(source) : into.values(chunk as never);
    inserted.push(
      ...(await db.executeQuery(returning.length > 0 ? dialect.returning(insert, returning) : insert)).rows,
    );
  }
  return inserted as Inserted[];
}

/** Inserts rows into several tables. Those that get one row share a statement, where the database allows it. */
export async function insertIntoEach(
  store: Store,
  rowsByTable: { [Table in keyof TaskTables]?: readonly Insertable<TaskTables[Table]>[] },
): Promise<void> {
  const { db, dialect } = store;
  const tables = Object.entries(rowsByTable) as [keyof TaskTables, object[]][];
  const single = dialect.insertEach ? tables.filter(([, rows]) => rows.length === 1) : [];
  if (dialect.insertEach && single.length > 0) {
    const rows = single.map(([table, [row]]) => [table, row as object] as const);
    await db.executeQuery(dialect.insertEach(rows, { isDeferred: db.isTransaction }));
  }
  for (const [table, rows] of tables.filter((each) => !single.includes(each)))
    await insertRows(store, table, rows as never[]);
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
