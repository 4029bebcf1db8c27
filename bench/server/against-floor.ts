import assert from 'node:assert/strict';
import type { Task } from '../../core/src/api/schemas/tasks.ts';
import { alternate, applyLoad, type Pace, peakMegabytes, type Request, timesAsFast } from './load.ts';
import { atLeast, atMost, describeSpeed, report } from './report.ts';
import { answerTo, create, firstTask, get, type Job, newTitle, openByDueDate } from './requests.ts';
import type { Client, Rig } from './rig.ts';
import { rareWord } from './sample-tasks.ts';
import { seedVikunja } from './vikunja.ts';

const size = 10_000;

const expectedCounts: Record<Job, number> = { list: 50, read: 1, search: 10, create: 1 };

/** The tasks in an answer, less what the floor cannot know or a second write cannot share. */
async function comparable(job: Job, request: Request): Promise<object[]> {
  const answer = await answerTo<Task & { tasks?: Task[] }>(request);
  return (answer.tasks ?? [answer]).map(({ can, id, uid, createdAt, updatedAt, position, ...fields }) =>
    job === 'create' ? fields : { id, uid, createdAt, updatedAt, position, ...fields },
  );
}

export async function againstFloor(rig: Rig, pace: Pace, vikunjaUrl?: string): Promise<void> {
  const database = await rig.databaseWith(size);
  await using remit = await rig.startRemit(database);
  await using floor = await rig.startFloor(database);
  const vikunja = vikunjaUrl ? await seedVikunja(vikunjaUrl, size) : undefined;
  const { id } = await firstTask(await rig.person.at(remit));
  const inTeam = `spaceId=${rig.teamSpaceId}`;
  const jobs: Record<Job, (client: Client) => [Request, Request]> = {
    list: (client) => [get(client, `${openByDueDate}&${inTeam}`), { url: `${floor.url}/list` }],
    read: (client) => [get(client, `/api/tasks/${id}`), { url: `${floor.url}/${id}` }],
    search: (client) => [
      get(client, `/api/tasks?q=${rareWord}&${inTeam}`),
      { url: `${floor.url}/search?q=${rareWord}` },
    ],
    create: (client) => [
      create(client, rig.teamSpaceId),
      { url: floor.url, method: 'POST', body: { title: newTitle } },
    ],
  };

  const rows = [
    ['', 'Remit', 'the floor', 'Remit / floor', 'Remit, MB', ...(vikunja ? ['Vikunja', 'Remit / Vikunja'] : [])],
  ];
  for (const job of Object.keys(jobs) as Job[]) {
    const [ours, theirs] = jobs[job](await rig.person.at(remit));
    const answer = await comparable(job, ours);
    assert.equal(answer.length, expectedCounts[job]);
    assert.deepEqual(answer, await comparable(job, theirs));
    const peers = vikunja ? [await vikunja.request(job, expectedCounts[job])] : [];
    const [speed, floorSpeed, peerSpeed] = await alternate([ours, theirs, ...peers], pace);
    rows.push([
      job,
      describeSpeed(speed),
      describeSpeed(floorSpeed),
      atLeast(0.7, timesAsFast(speed, floorSpeed)),
      atMost(300, await peakMegabytes(remit, applyLoad(ours, pace.seconds))),
      ...(peerSpeed ? [describeSpeed(peerSpeed), timesAsFast(speed, peerSpeed).toFixed(0)] : []),
    ]);
  }
  report(`Against the floor, with ${size} tasks`, rows);
}
