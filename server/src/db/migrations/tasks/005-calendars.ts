import type { ColumnDefinitionBuilder } from 'kysely';
import type { Database } from '../../dialect.ts';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up({ db, dialect: { types } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('calendar_todos')
    .addColumn('task_id', 'integer', (column) => column.primaryKey().references('tasks.id').onDelete('cascade'))
    .addColumn('list_key', types.code(80))
    .addColumn('name', types.code(255), required)
    .addColumn('left_path', types.code(336))
    .addColumn('uid', types.longText, required)
    .addColumn('awaited_uid', types.code(36))
    .addColumn('document', types.longText, required)
    .addColumn('document_length', 'integer', required)
    .addColumn('revision', 'integer', required)
    .addColumn('written_by', types.code(64), required)
    .execute();

  await db.schema
    .createTable('calendar_lists')
    .addColumn('person_id', types.code(64), required)
    .addColumn('list_key', types.code(80), required)
    .addColumn('name', types.code(255), required)
    .addColumn('properties', types.longText, required)
    .addPrimaryKeyConstraint('calendar_lists_key', ['person_id', 'list_key'])
    .execute();

  for (const column of ['name', 'left_path', 'awaited_uid']) {
    await db.schema.createIndex(`calendar_todos_by_${column}`).on('calendar_todos').column(column).execute();
  }
}
