import { type ColumnDefinitionBuilder, type CreateIndexBuilder, sql } from 'kysely';
import type { Database } from '../../dialect.ts';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

function ownedBy(key: string): (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder {
  return (column) => column.notNull().references(key).onDelete('cascade');
}

export async function up(database: Database<unknown>): Promise<void> {
  await createTasks(database);
  await createTaskParts(database);
  await createJournal(database);
  await createIndexes(database);
}

async function createTasks({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('tasks')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('uid', types.code(36), required)
    .addColumn('space_id', types.code(64), required)
    .addColumn('stage', 'integer', required)
    .addColumn('title', types.text(500), required)
    .addColumn('description', types.longText, required)
    .addColumn('status', types.code(10), required)
    .addColumn('priority', 'integer', required)
    .addColumn('due', types.code(24), required)
    .addColumn('repeat_rule', types.code(300))
    .addColumn('repeat_start', types.code(32))
    .addColumn('repeat_from', types.code(10), required)
    .addColumn('time_zone', types.code(64), required)
    .addColumn('remind_before', 'integer')
    .addColumn('remind_at', types.instant)
    .addColumn('announce_at', types.instant)
    .addColumn('project_id', 'integer')
    .addColumn('parent_id', 'integer')
    .addColumn('assignee_id', types.code(64))
    .addColumn('labels', types.longText, required)
    .addColumn('terms', types.terms, required)
    .addColumn('version', 'integer', required)
    .addColumn('created_by', types.code(64), required)
    .addColumn('created_at', types.instant, required)
    .addColumn('updated_at', types.instant, required)
    .addColumn('completed_at', types.instant)
    .addColumn('deleted_at', types.instant)
    .execute();

  await db.schema
    .createTable('projects')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('space_id', types.code(64), required)
    .addColumn('name', types.text(100), required)
    .addColumn('created_by', types.code(64), required)
    .addColumn('deleted_at', types.instant)
    .execute();

  await db.schema
    .createTable('saved_filters')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('person_id', types.code(64), required)
    .addColumn('name', types.text(100), required)
    .addColumn('criteria', types.longText, required)
    .execute();
}

async function createTaskParts({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('task_labels')
    .addColumn('task_id', 'integer', ownedBy('tasks.id'))
    .addColumn('name_key', types.code(200), required)
    .addColumn('name', types.text(100), required)
    .addPrimaryKeyConstraint('task_labels_key', ['task_id', 'name_key'])
    .execute();

  await db.schema
    .createTable('comments')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('task_id', 'integer', ownedBy('tasks.id'))
    .addColumn('body', types.longText, required)
    .addColumn('created_by', types.code(64), required)
    .addColumn('created_at', types.instant, required)
    .addColumn('deleted_at', types.instant)
    .execute();

  await db.schema
    .createTable('attachments')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('task_id', 'integer', ownedBy('tasks.id'))
    .addColumn('name', types.text(255), required)
    .addColumn('media_type', types.code(128), required)
    .addColumn('size', 'integer', required)
    .addColumn('created_by', types.code(64), required)
    .addColumn('created_at', types.instant, required)
    .addColumn('deleted_at', types.instant)
    .execute();

  await db.schema
    .createTable('attachment_parts')
    .addColumn('attachment_id', 'integer', ownedBy('attachments.id'))
    .addColumn('part', 'integer', required)
    .addColumn('content', types.bytes, required)
    .addPrimaryKeyConstraint('attachment_parts_key', ['attachment_id', 'part'])
    .execute();
}

async function createJournal({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('journal')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('batch_id', types.code(36), required)
    .addColumn('unit_id', types.code(36), required)
    .addColumn('space_id', types.code(64), required)
    .addColumn('left_space_id', types.code(64))
    .addColumn('task_id', 'integer')
    .addColumn('action', types.code(20), required)
    .addColumn('actor_id', types.code(64), required)
    .addColumn('via', types.code(10), required)
    .addColumn('made_at', types.instant, required)
    .addColumn('task_before', types.longText)
    .addColumn('task_after', types.longText)
    .addColumn('item_id', 'integer')
    .addColumn('item', types.longText)
    .addColumn('undo_of', 'integer')
    .addColumn('undone_at', types.instant)
    .execute();

  await db.schema
    .createTable('idempotent_requests')
    .addColumn('person_id', types.code(64), required)
    .addColumn('key_hash', types.code(64), required)
    .addColumn('request_hash', types.code(64), required)
    .addColumn('outcome', types.longText, required)
    .addColumn('created_at', types.instant, required)
    .addPrimaryKeyConstraint('idempotent_requests_key', ['person_id', 'key_hash'])
    .execute();
}

async function createIndexes({ db, dialect }: Database<unknown>): Promise<void> {
  function index(table: string, ...columns: string[]): CreateIndexBuilder<string> {
    return db.schema
      .createIndex(`${table}_by_${columns.join('_')}`)
      .on(table)
      .columns(columns);
  }

  /** Leaves out the rows without a value, which are most of them. */
  function sparseIndex(table: string, column: string, ...others: string[]): CreateIndexBuilder<string> {
    return index(table, column, ...others).where(sql.ref(column), 'is not', null);
  }

  const indexes = [
    ...['created_at', 'updated_at', 'due', 'priority'].map((order) => index('tasks', 'space_id', 'stage', order, 'id')),
    index('tasks', 'uid'),
    sparseIndex('tasks', 'project_id', 'stage', 'due', 'id'),
    sparseIndex('tasks', 'assignee_id', 'stage', 'due', 'id'),
    sparseIndex('tasks', 'parent_id'),
    sparseIndex('tasks', 'remind_at'),
    sparseIndex('tasks', 'announce_at'),
    sparseIndex('tasks', 'deleted_at'),
    index('task_labels', 'name_key'),
    index('projects', 'space_id'),
    index('saved_filters', 'person_id'),
    index('comments', 'task_id'),
    index('attachments', 'task_id'),
    index('journal', 'batch_id', 'id'),
    index('journal', 'task_id', 'id'),
    index('journal', 'space_id', 'id'),
    sparseIndex('journal', 'left_space_id', 'id'),
    sparseIndex('journal', 'item_id'),
  ];
  for (const statement of indexes) await statement.execute();
  await dialect.indexTerms(db, 'tasks', 'terms');
}
