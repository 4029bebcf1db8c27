import { expect } from 'vitest';
import { applyDelta, deltaOf, emptyTables } from '../../core/src/sync/tables.ts';
import { summarizeTasks } from '../../core/src/tasks/query.ts';

const byId = (rows) => [...rows].sort((a, b) => a.id - b.id);

/** Keeps a copy by following `/api/sync`. */
export function follow(client) {
  const follower = {
    tables: emptyTables(),
    cursor: '',
    async page(as = client) {
      const { status, body } = await as.get(`/api/sync?cursor=${follower.cursor}`);
      expect(status, body.message).toBe(200);
      applyDelta(follower.tables, deltaOf(follower.tables, body));
      follower.cursor = body.cursor;
      return body;
    },
    async catchUp(as = client) {
      const pages = [await follower.page(as)];
      while (pages.at(-1).more) pages.push(await follower.page(as));
      return pages;
    },
    rows: () =>
      Object.fromEntries(Object.entries(follower.tables).map(([name, table]) => [name, byId(table.values())])),
  };
  return follower;
}

export async function listAll(client, filter) {
  const tasks = [];
  for (let cursor = ''; cursor !== null; ) {
    const parameters = Object.entries({ ...filter, limit: 200, cursor }).flatMap(([name, value]) =>
      [value].flat().map((one) => [name, one]),
    );
    const { body } = await client.get(`/api/tasks?${new URLSearchParams(parameters)}`);
    expect(body).not.toHaveProperty('error');
    tasks.push(...body.tasks);
    cursor = body.nextCursor;
  }
  return tasks;
}

/** What a copy should hold, read through the other routes. They show no comments of a task in the trash. */
export async function readEverything(client, commented = () => true) {
  const live = await listAll(client, {});
  const comments = [];
  for (const task of live.filter(commented))
    comments.push(...(await client.get(`/api/tasks/${task.id}/comments`)).body.comments);
  const { projects } = (await client.get('/api/projects')).body;
  const sections = [];
  for (const { id } of projects) sections.push(...(await client.get(`/api/projects/${id}/sections`)).body.sections);
  return {
    tasks: byId([...live, ...(await listAll(client, { trashed: true }))]),
    comments: byId(comments),
    projects: byId(projects),
    sections: byId(sections),
    filters: byId((await client.get('/api/filters')).body.filters),
  };
}

export async function expectCopyEqual(follower, client, commented) {
  await follower.catchUp(client);
  const rows = follower.rows();
  const comments = rows.comments.filter(({ taskId }) => !follower.tables.tasks.get(taskId)?.deletedAt);
  expect({ ...rows, comments }).toEqual(await readEverything(client, commented));
  // The summary comes from running totals, which every kind of write must keep right.
  const { total, byStatus, byPriority } = summarizeTasks(rows.tasks, 'UTC', new Date().toISOString());
  expect((await client.get('/api/tasks/summary')).body).toMatchObject({ total, byStatus, byPriority });
}
