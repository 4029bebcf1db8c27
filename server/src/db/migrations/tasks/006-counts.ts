import { type ColumnDefinitionBuilder, sql } from 'kysely';
import type { Database } from '../../dialect.ts';

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();

export async function up({ db, dialect: { types, generatedKey } }: Database<unknown>): Promise<void> {
  await db.schema
    .createTable('task_counts')
    .addColumn('id', 'bigint', generatedKey)
    .addColumn('space_id', types.code(64), required)
    .addColumn('status', types.code(10), required)
    .addColumn('priority', 'integer', required)
    .addColumn('assignee_id', types.code(64))
    .addColumn('due_day', types.code(10), required)
    .addColumn('tasks', 'integer', required)
    .addColumn('minutes', 'bigint', required)
    .addColumn('is_merged', 'integer', required)
    .execute();

  await sql`
    insert into task_counts (space_id, status, priority, assignee_id, due_day, tasks, minutes, is_merged)
    select space_id, status, priority, assignee, due_day, count(*), sum(estimated), 1
    from (
      select space_id, status, priority,
        case when stage = 0 and estimate > 0 then assignee_id end as assignee,
        case when stage = 0 then left(due, 10) else '~' end as due_day,
        cast(case when stage = 0 then coalesce(estimate, 0) else 0 end as bigint) as estimated
      from tasks where stage < 2
    ) as counted
    group by space_id, status, priority, assignee, due_day
  `.execute(db);
  await db.schema.createIndex('task_counts_by_space').on('task_counts').column('space_id').execute();
}
