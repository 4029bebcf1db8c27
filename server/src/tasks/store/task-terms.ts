import { sql } from 'kysely';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { taskTerms } from '../../../../core/src/tasks/task-search.ts';
import { chunksOf, forKeys } from './bulk.ts';
import type { Store } from './tables.ts';

/** Each takes three of SQL Server's 2,100 parameters. */
const tasksPerUpdate = 200;

/** Gives the stored search terms of any of these tasks. They hold its project's name, so that a search needs no join. */
export async function termsFor(
  { db, dialect }: Store,
  tasks: readonly UnsavedTask[],
): Promise<(task: UnsavedTask, comments?: readonly string[]) => string> {
  const projectIds = [...new Set(tasks.flatMap((task) => task.projectId ?? []))];
  const projects = await forKeys(projectIds, (ids) =>
    db.selectFrom('projects').select(['id', 'name']).where('id', 'in', ids).execute(),
  );
  const names = new Map<number | null, string>(projects.map(({ id, name }) => [id, name]));
  return ({ title, labels, projectId, description, spaceId }, comments = []) =>
    dialect.terms(taskTerms([title, ...labels, names.get(projectId) ?? '', description, ...comments]), spaceId);
}

export async function refreshSearchTerms(store: Store, tasks: readonly TaskRecord[]): Promise<void> {
  const termsOf = await termsFor(store, tasks);
  for (const chunk of chunksOf(tasks, tasksPerUpdate)) {
    const ids = chunk.map((task) => task.id);
    const comments = await store.db
      .selectFrom('comments')
      .select(['task_id', 'body'])
      .where('task_id', 'in', ids)
      .where('deleted_at', 'is', null)
      .orderBy('id', 'desc')
      .execute();
    const byTask = Map.groupBy(comments, (comment) => comment.task_id);
    const cases = chunk.map((task) => {
      const bodies = byTask.get(task.id)?.map((comment) => comment.body);
      return sql`when ${task.id} then ${termsOf(task, bodies)}`;
    });
    // The "else" gives the values the type of the column.
    const terms = sql<string>`case id ${sql.join(cases, sql` `)} else terms end`;
    await store.db.updateTable('tasks').set({ terms }).where('id', 'in', ids).execute();
  }
}
