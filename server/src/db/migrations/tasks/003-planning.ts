import { type ColumnDefinitionBuilder, type CreateIndexBuilder, sql } from 'kysely';
import type { Database } from '../../dialect.ts';

const idsPerUpdate = 20_000;

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

function byDefault(value: string | number): (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder {
  return (column) => column.notNull().defaultTo(value);
}

export async function up(database: Database<unknown>): Promise<void> {
  await addColumns(database);
  await fillPositions(database);
  await createTables(database);
  await createIndexes(database);
}

async function addColumns({ db, dialect: { types } }: Database<unknown>): Promise<void> {
  const tasks = db.schema.alterTable('tasks');
  await tasks.addColumn('start', types.code(24), byDefault('~')).execute();
  await tasks.addColumn('estimate', 'integer').execute();
  await tasks.addColumn('section_id', 'integer').execute();
  await tasks.addColumn('blocked_by', types.longText, byDefault('[]')).execute();
  await tasks.addColumn('blocked', 'integer', byDefault(0)).execute();
  await tasks.addColumn('position', types.code(200), byDefault('k00000000000')).execute();

  const projects = db.schema.alterTable('projects');
  await projects.addColumn('archived', 'integer', byDefault(0)).execute();
  await projects.addColumn('board_columns', types.code(10), byDefault('status')).execute();

  const comments = db.schema.alterTable('comments');
  await comments.addColumn('mentions', types.longText, byDefault('[]')).execute();
  await comments.addColumn('edited_at', types.instant).execute();
}

/** In the order of creation, and before every new task. In a fractional index, "j" heads ten digits. */
async function fillPositions({ db }: Database<unknown>): Promise<void> {
  const { rows } = await sql<{ last: number | null }>`select max(id) as "last" from tasks`.execute(db);
  for (let done = 0; done < (rows[0]?.last ?? 0); done += idsPerUpdate) {
    await sql`
      update tasks set "position" = concat('j', right(concat('000000000', id), 10))
      where id > ${done} and id <= ${done + idsPerUpdate}
    `.execute(db);
  }
}

async function createTables({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  const ofTask = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
    column.notNull().references('tasks.id').onDelete('cascade');

  await db.schema
    .createTable('sections')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('project_id', 'integer', required)
    .addColumn('space_id', types.code(64), required)
    .addColumn('name', types.text(100), required)
    .addColumn('position', types.code(200), required)
    .addColumn('deleted_at', types.instant)
    .execute();

  // `blocker_id` is not a foreign key, since SQL Server allows a delete only one path to cascade along.
  await db.schema
    .createTable('task_blockers')
    .addColumn('task_id', 'integer', ofTask)
    .addColumn('blocker_id', 'integer', required)
    .addPrimaryKeyConstraint('task_blockers_key', ['task_id', 'blocker_id'])
    .execute();

  await db.schema
    .createTable('pending_notifications')
    .addColumn('id', 'integer', generatedKey)
    .addColumn('kind', types.code(10), required)
    .addColumn('person_id', types.code(64), required)
    .addColumn('task_id', 'integer', ofTask)
    .addColumn('comment_id', 'integer')
    .addColumn('created_at', types.instant, required)
    .execute();
}

async function createIndexes({ db }: Database<unknown>): Promise<void> {
  const index = (name: string, table: string, ...keys: string[]): CreateIndexBuilder<string> =>
    db.schema.createIndex(name).on(table).columns(keys);
  const inOrder = (name: string, group: string, order: string): CreateIndexBuilder<string> =>
    index(name, 'tasks', group, 'stage', order, 'id');

  const indexes = [
    inOrder('tasks_in_manual_order', 'space_id', 'position'),
    inOrder('tasks_of_project', 'project_id', 'position').where(sql.ref('project_id'), 'is not', null),
    inOrder('tasks_of_section', 'section_id', 'position').where(sql.ref('section_id'), 'is not', null),
    ...['created_at', 'position', 'due'].map((order) =>
      inOrder(`blocked_tasks_by_${order}`, 'space_id', order).where(sql.ref('blocked'), '=', 1),
    ),
    inOrder('tasks_with_start', 'space_id', 'due').where(sql.ref('start'), '<', '~'),
    inOrder('completed_tasks', 'space_id', 'completed_at').where(sql.ref('completed_at'), 'is not', null),
    index('sections_by_project', 'sections', 'project_id'),
    index('task_blockers_by_blocker', 'task_blockers', 'blocker_id'),
    index('pending_notifications_by_task', 'pending_notifications', 'task_id'),
  ];
  for (const statement of indexes) await statement.execute();
}
