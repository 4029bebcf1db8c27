import { type Kysely, sql } from 'kysely';
import { titleKey } from '../../../../../core/src/tasks/sort-keys.ts';
import { taskTerms } from '../../../../../core/src/tasks/task-search.ts';
import type { Database } from '../../dialect.ts';

interface Tables {
  tasks: Record<'space_id' | 'title' | 'title_key' | 'description' | 'labels' | 'terms', string> & {
    id: number;
    project_id: number | null;
  };
  projects: { id: number; name: string };
  comments: { id: number; task_id: number; body: string; deleted_at: string | null };
}

const batchSize = 200;

/**
 * Adds the key that titles sort by, and makes the search terms again, now with labels, projects and parts of words.
 * Both are derived data, so they are made as today's code makes them.
 */
export async function up({ db: untyped, dialect }: Database<unknown>, report: (share: number) => void): Promise<void> {
  const db = untyped as Kysely<Tables>;
  await db.schema
    .alterTable('tasks')
    .addColumn('title_key', dialect.types.text(200), (column) => column.notNull().defaultTo(''))
    .execute();

  const tasks = db
    .selectFrom('tasks')
    .leftJoin('projects', 'projects.id', 'tasks.project_id')
    .select(['tasks.id', 'tasks.space_id', 'title', 'description', 'labels', 'projects.name as project'])
    .orderBy('tasks.id');
  const [newest] = await db.selectFrom('tasks').select(db.fn.max('id').as('id')).execute();
  for (let lastId = 0; ; ) {
    const batch = await dialect.first(tasks.where('tasks.id', '>', lastId), batchSize).execute();
    if (batch.length === 0) return;
    const ids = batch.map(({ id }) => id);
    const comments = await db
      .selectFrom('comments')
      .select(['task_id', 'body'])
      .where('task_id', 'in', ids)
      .where('deleted_at', 'is', null)
      .orderBy('id', 'desc')
      .execute();
    const byTask = Map.groupBy(comments, (comment) => comment.task_id);
    const keys = batch.map(({ id, title }) => sql`when ${id} then ${titleKey(title)}`);
    const terms = batch.map(({ id, space_id, title, labels, project, description }) => {
      const bodies = (byTask.get(id) ?? []).map(({ body }) => body);
      const texts = [title, ...JSON.parse(labels), project ?? '', description, ...bodies];
      return sql`when ${id} then ${dialect.terms(taskTerms(texts), space_id)}`;
    });
    await db
      .updateTable('tasks')
      .set({
        title_key: sql`case id ${sql.join(keys, sql` `)} else title_key end`,
        terms: sql`case id ${sql.join(terms, sql` `)} else terms end`,
      })
      .where('id', 'in', ids)
      .execute();
    lastId = Math.max(...ids);
    report(lastId / (newest?.id ?? lastId));
  }
}
