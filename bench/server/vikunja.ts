import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import type { Request } from './load.ts';
import { answerTo, type Job, newTitle } from './requests.ts';
import { rareWord, sampleTasks } from './sample-tasks.ts';

export interface Vikunja {
  /** Its way of doing the job, once that has been seen to answer with this many tasks. */
  request(job: Job, expectedCount: number): Promise<Request>;
}

/** Registers an account on a running Vikunja, and gives it the same tasks. Use one that can be thrown away. */
export async function seedVikunja(address: string, size: number): Promise<Vikunja> {
  const api = `${address}/api/v1`;
  const username = `bench${randomUUID().slice(0, 8)}`;
  const account = { username, password: randomUUID(), email: `${username}@example.com` };
  await answerTo({ url: `${api}/register`, method: 'POST', body: account });

  async function signIn(): Promise<Record<string, string>> {
    const { token } = await answerTo<{ token: string }>({ url: `${api}/login`, method: 'POST', body: account });
    return { authorization: `Bearer ${token}` };
  }

  let headers = await signIn();
  const project = await answerTo<{ id: number }>({
    url: `${api}/projects`,
    method: 'PUT',
    headers,
    body: { title: 'Bench' },
  });
  const tasksUrl = `${api}/projects/${project.id}/tasks`;
  let last = { id: 0 };
  // One at a time: it numbers a project's tasks, and simultaneous writers can collide on a number.
  for (const [index, { title, description, status, due }] of sampleTasks(size).entries()) {
    if (index % 1000 === 999) headers = await signIn();
    const body = { title, description, done: status === 'Completed', due_date: due ? `${due}T12:00:00Z` : undefined };
    last = await answerTo({ url: tasksUrl, method: 'PUT', headers, body });
  }

  const requests: Record<Job, Request> = {
    list: {
      url: `${api}/tasks?${new URLSearchParams({ filter: 'done = false', sort_by: 'due_date', per_page: '50' })}`,
    },
    read: { url: `${api}/tasks/${last.id}` },
    search: { url: `${api}/tasks?s=${rareWord}` },
    create: { url: tasksUrl, method: 'PUT', body: { title: newTitle }, mayFail: true },
  };
  return {
    async request(job, expectedCount) {
      const request = { ...requests[job], headers: await signIn() };
      assert.equal([await answerTo(request)].flat().length, expectedCount);
      return request;
    },
  };
}
