import { type CreateIndexBuilder, sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('feed_entries')
    .addColumn('id', 'bigint', generatedKey)
    .addColumn('space_id', types.code(64), (column) => column.notNull())
    .addColumn('kind', types.code(10), (column) => column.notNull())
    .addColumn('item_id', 'integer', (column) => column.notNull())
    .addColumn('is_tombstone', 'integer', (column) => column.notNull())
    .addColumn('batch', 'bigint', (column) => column.notNull())
    .execute();

  await db.schema
    .createTable('feed_batches')
    .addColumn('space_id', types.code(64), (column) => column.notNull())
    .addColumn('batch', 'bigint', (column) => column.notNull())
    .addColumn('next_batch', 'bigint', (column) => column.notNull())
    .addPrimaryKeyConstraint('feed_batches_key', ['space_id', 'batch'])
    .execute();

  // What exists already enters the feed as if it had just been written.
  const columns = sql`feed_entries (space_id, kind, item_id, is_tombstone, batch)`;
  await sql`insert into ${columns} select space_id, 'project', id, 0, 0 from projects`.execute(db);
  await sql`insert into ${columns} select concat('personal-', person_id), 'filter', id, 0, 0 from saved_filters`.execute(
    db,
  );
  await sql`insert into ${columns} select space_id, 'task', id, 0, 0 from tasks`.execute(db);

  const index = (name: string, table: string, ...keys: string[]): CreateIndexBuilder<string> =>
    db.schema.createIndex(name).on(table).columns(keys);
  await index('feed_entries_in_order', 'feed_entries', 'space_id', 'batch', 'id').execute();
  await index('feed_entries_by_item', 'feed_entries', 'item_id').execute();
  await index('feed_tombstones', 'feed_entries', 'batch').where(sql.ref('is_tombstone'), '=', 1).execute();
  await index('feed_batches_by_next', 'feed_batches', 'next_batch', 'space_id').execute();
}
