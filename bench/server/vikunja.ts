import assert from 'node:assert/strict';
import type { Request } from './load.ts';
import { answerTo, type Job, newTitle } from './requests.ts';
import { rareWord, sampleTasks } from './sample-tasks.ts';

interface Item {
  id: number;
  title: string;
}

export interface Vikunja {
  /** Its way of doing the job, once that has been seen to answer with this many tasks. */
  request(job: Job, expectedCount: number): Promise<Request>;
}

const account = { username: 'remit-bench', password: 'not-a-secret-bench', email: 'remit-bench@example.com' };

async function signIn(api: string): Promise<Record<string, string>> {
  const { token } = await answerTo<{ token: string }>({ url: `${api}/login`, method: 'POST', body: account });
  return { authorization: `Bearer ${token}` };
}

async function call<Answer>(api: string, path: string, method?: Request['method'], body?: object): Promise<Answer> {
  return answerTo({ url: api + path, method, body, headers: await signIn(api) });
}

/** The project gets its title last, so that one that was left half filled is not used. */
async function seedProject(api: string, title: string, size: number): Promise<Item> {
  const { id } = await call<Item>(api, '/projects', 'PUT', { title: 'Bench' });
  let headers = {};
  // One at a time: it numbers a project's tasks, and simultaneous writers can collide on a number.
  for (const [index, { title, description, status, due }] of sampleTasks(size).entries()) {
    if (index % 1000 === 0) headers = await signIn(api);
    const body = { title, description, done: status === 'Completed', due_date: due ? `${due}T12:00:00Z` : undefined };
    await answerTo({ url: `${api}/projects/${id}/tasks`, method: 'PUT', headers, body });
  }
  return call(api, `/projects/${id}`, 'POST', { title });
}

/** Gives an account on a running Vikunja the same tasks, unless an earlier run has. Use one that can be thrown away. */
export async function seedVikunja(address: string, size: number): Promise<Vikunja> {
  const api = `${address}/api/v1`;
  await signIn(api).catch(() => answerTo({ url: `${api}/register`, method: 'POST', body: account }));
  const title = `Bench with ${size} tasks`;
  const projects = await call<Item[]>(api, '/projects');
  for (const { id } of projects.filter((each) => each.title.startsWith('Bench') && each.title !== title)) {
    await call(api, `/projects/${id}`, 'DELETE');
  }
  const project = projects.find((each) => each.title === title) ?? (await seedProject(api, title, size));
  const tasksUrl = `${api}/projects/${project.id}/tasks`;
  const [task] = await call<Item[]>(api, `/tasks?s=${rareWord}`);

  const requests: Record<Job, Request> = {
    list: {
      url: `${api}/tasks?${new URLSearchParams({ filter: 'done = false', sort_by: 'due_date', per_page: '50' })}`,
    },
    read: { url: `${api}/tasks/${task?.id}` },
    search: { url: `${api}/tasks?s=${rareWord}` },
    create: { url: tasksUrl, method: 'PUT', body: { title: newTitle }, mayFail: true },
  };
  return {
    async request(job, expectedCount) {
      const request = { ...requests[job], headers: await signIn(api) };
      assert.equal([await answerTo(request)].flat().length, expectedCount);
      return request;
    },
  };
}
