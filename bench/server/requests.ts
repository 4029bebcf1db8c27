import type { Task } from '../../core/src/api/schemas/tasks.ts';
import type { Request } from './load.ts';
import type { Client } from './rig.ts';

export type Job = 'list' | 'read' | 'search' | 'create';

export const openByDueDate = '/api/tasks?status=Pending,InProgress&sort=due';
export const newTitle = 'Write the minutes of the meeting';

export function get(client: Client, path: string): Request {
  return { url: client.url + path, headers: client.credentials };
}

export function create(client: Client, spaceId: string): Request {
  return { ...get(client, '/api/tasks'), method: 'POST', body: { title: newTitle, spaceId } };
}

export async function firstTask(client: Client): Promise<Task> {
  return (await client.get(openByDueDate)).body.tasks[0];
}

export async function answerTo<Answer>({ url, method, headers, body }: Request): Promise<Answer> {
  const response = await fetch(url, {
    method,
    headers: { ...headers, 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}
