import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, vi } from 'vitest';
import { parseDatabaseAddress } from '../src/config/database-address.ts';
import { connectSqlServer } from '../src/db/sqlserver.ts';
import { createDatabase } from './databases.ts';
import { organization, startTestRemit } from './remit.ts';

export const sqlServerUrl = process.env.TEST_SQLSERVER_URL;

export async function createSqlServerDatabase() {
  const name = `test_${randomUUID().slice(0, 8)}`;
  const { db } = await connectSqlServer(parseDatabaseAddress(sqlServerUrl).config);
  await sql`create database ${sql.id(name)}`.execute(db);
  // Azure SQL and Babelfish have it on already.
  await sql`if exists (select * from sys.databases where name = ${name} and is_read_committed_snapshot_on = 0)
    exec(${sql.lit(`alter database ${name} set read_committed_snapshot on`)})`.execute(db);
  const url = new URL(sqlServerUrl);
  url.pathname = name;
  async function drop() {
    // The server counts a session for a moment after its client has gone.
    await vi.waitFor(() => sql`drop database ${sql.id(name)}`.execute(db), { timeout: 30_000, interval: 250 });
    await db.destroy();
  }
  return { url: url.href, drop };
}

const stores = [
  { name: 'one PostgreSQL', create: async () => ({}) },
  { name: 'two PostgreSQL databases', create: async () => ({ url: await createDatabase() }) },
  { name: 'SQL Server', create: createSqlServerDatabase, isMissing: !sqlServerUrl },
];

/** Adds the task calls that must succeed, so that a test's set-up reads as what it does. */
export function withTaskCalls(client) {
  async function expectStatus(status, call) {
    const response = await call;
    expect(response.status, JSON.stringify(response.body)).toBe(status);
    return Object.defineProperty(response.body || {}, 'changeId', { value: response.headers.get('x-change-id') });
  }
  const list = (query) => expectStatus(200, client.get(`/api/tasks?${new URLSearchParams(query)}`));
  return {
    ...client,
    list,
    titles: async (query) => (await list(query)).tasks.map((task) => task.title),
    add: (title, fields) => expectStatus(201, client.post('/api/tasks', { title, ...fields })),
    read: (task) => expectStatus(200, client.get(`/api/tasks/${task.id}`)),
    edit: (task, patch) => expectStatus(200, client.patch(`/api/tasks/${task.id}`, patch)),
    trash: (task) => expectStatus(204, client.delete(`/api/tasks/${task.id}`)),
    addProject: (name, spaceId) => expectStatus(201, client.post('/api/projects', { name, spaceId })),
    addSection: (project, name) => expectStatus(201, client.post(`/api/projects/${project.id}/sections`, { name })),
    sections: async (project) => (await expectStatus(200, client.get(`/api/projects/${project.id}/sections`))).sections,
    move: (task, after, sectionId) =>
      expectStatus(200, client.post(`/api/tasks/${task.id}/move`, { afterId: after?.id ?? null, sectionId })),
    comment: (task, text) => expectStatus(201, client.post(`/api/tasks/${task.id}/comments`, { text })),
    attach: (task, filename, bytes) =>
      expectStatus(201, client.post(`/api/tasks/${task.id}/attachments?${new URLSearchParams({ filename })}`, bytes)),
    history: async (task) => (await expectStatus(200, client.get(`/api/tasks/${task.id}/history`))).history,
    undo: (changeId) => client.post(`/api/changes/${changeId}/undo`),
  };
}

/** Declares the same tests once for each place where tasks can live. `TEST_SQLSERVER_URL` adds SQL Server. */
export function onEveryStore(subject, declareTests, variables?) {
  for (const store of stores) {
    describe.skipIf(store.isMissing)(`${subject}, on ${store.name}`, () => {
      let database;
      const stack = {
        person: async (options) => withTaskCalls(await stack.remit.signIn(options)),
        /** An organization with two members and an admin. */
        async team() {
          const acme = organization();
          return {
            spaceId: acme.id,
            member: await stack.person({ name: 'Member', organizations: [acme] }),
            teammate: await stack.person({ name: 'Teammate', organizations: [acme] }),
            admin: await stack.person({ name: 'Admin', organizations: [{ ...acme, admin: true }] }),
            viewer: await stack.person({ name: 'Viewer', roles: ['viewer'], organizations: [acme] }),
          };
        },
      };
      beforeAll(async () => {
        database = await store.create();
        stack.remit = await startTestRemit({ TASKS_DATABASE_URL: database.url, ...variables });
      });
      afterAll(async () => {
        await stack.remit?.stop();
        await database?.drop?.();
      });
      declareTests(stack);
    });
  }
}

export function expectRefusal(response, status, message) {
  expect({ status: response.status, message: response.body.message }).toEqual({
    status,
    message: expect.stringMatching(message),
  });
}
