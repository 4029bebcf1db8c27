import assert from 'node:assert/strict';
import type { Summary, Task, TaskPage } from '../../core/src/api/schemas/tasks.ts';
import { alternate, type Pace, type Request, timesAsFast } from './load.ts';
import { atMost, describeSpeed, report } from './report.ts';
import { answerTo, create, firstTask, get, newTitle, openByDueDate } from './requests.ts';
import type { Client, Rig } from './rig.ts';
import { commonWord, rareWord } from './sample-tasks.ts';

const [smaller, larger] = [10_000, 100_000];

async function listing(client: Client, path: string, count: number, fits: (task: Task) => boolean): Promise<Request> {
  const request = get(client, path);
  const { tasks } = await answerTo<TaskPage>(request);
  assert.equal(tasks.length, count);
  assert.ok(tasks.every(fits));
  return request;
}

function search(client: Client, word: string, count: number, filter = ''): Promise<Request> {
  return listing(client, `/api/tasks?q=${word}${filter}`, count, ({ title }) => title.includes(word));
}

async function searchOfSmallSpace(client: Client): Promise<Request> {
  const [personal] = (await client.get('/api/me')).body.spaces;
  return search(client, commonWord, 4, `&spaceId=${personal.id}`);
}

async function answeringWith(request: Request, title: string): Promise<Request> {
  assert.equal((await answerTo<Task>(request)).title, title);
  return request;
}

async function read(client: Client): Promise<Request> {
  const { id, title } = await firstTask(client);
  return answeringWith(get(client, `/api/tasks/${id}`), title);
}

/** Six tenths of the way through all tasks, which is among the undated ones near the end of the open. */
async function deepPage(client: Client, size: number): Promise<Request> {
  let cursor = '';
  for (let skipped = 0; skipped < 0.6 * size; skipped += 200) {
    cursor = `&cursor=${(await answerTo<TaskPage>(get(client, `${openByDueDate}&limit=200${cursor}`))).nextCursor}`;
  }
  return listing(client, openByDueDate + cursor, 50, ({ due }) => due === null);
}

async function summary(client: Client, size: number): Promise<Request> {
  const request = get(client, '/api/tasks/summary');
  assert.ok((await answerTo<Summary>(request)).total > size);
  return request;
}

/** Two servers, each on a database of its own, so that the smaller shares no index with the larger. */
export async function growth(rig: Rig, pace: Pace): Promise<void> {
  await using small = await rig.startRemit(await rig.databaseWith(smaller));
  await using large = await rig.startRemit(await rig.databaseWith(larger));
  const jobs: [string, number, (client: Client, size: number) => Promise<Request>][] = [
    [
      'list, first page',
      1.5,
      (client) => listing(client, openByDueDate, 50, ({ due }) => due?.startsWith('2040-01') === true),
    ],
    ['list, deep page', 1.5, deepPage],
    [
      'list, manual order',
      1.5,
      (client) => listing(client, '/api/tasks?sort=manual', 50, ({ createdAt }) => createdAt.startsWith('2025-01-01')),
    ],
    ['list, blocked', 1.5, (client) => listing(client, '/api/tasks?blocked=true', 50, ({ blocked }) => blocked)],
    ['list, not blocked', 1.5, (client) => listing(client, '/api/tasks?blocked=false', 50, ({ blocked }) => !blocked)],
    ['read', 1.5, read],
    ['search, rare word', 3, (client) => search(client, rareWord, 10)],
    ['search, common word', 3, (client) => search(client, commonWord, 50)],
    ['search of a small space beside it', 3, searchOfSmallSpace],
    ['summary', 2, summary],
    ['create', 1.5, (client) => answeringWith(create(client, rig.teamSpaceId), newTitle)],
  ];

  const rows = [['', `${smaller} tasks`, `${larger} tasks`, 'times the cost']];
  for (const [name, goal, request] of jobs) {
    const sides = [
      await request(await rig.person.at(small), smaller),
      await request(await rig.person.at(large), larger),
    ] as const;
    const [before, after] = await alternate(sides, pace);
    rows.push([name, describeSpeed(before), describeSpeed(after), atMost(goal, timesAsFast(before, after))]);
  }
  report('As a space grows, among 1,000, for someone in three', rows);
}
