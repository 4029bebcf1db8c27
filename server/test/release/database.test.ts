import { expect, onTestFinished, test } from 'vitest';
import { createDatabase, query } from '../databases.ts';
import { expectCopyEqual, follow } from '../follower.ts';
import { startTestRemit } from '../remit.ts';
import { member, readReleased, recordings } from './released.ts';

test.each(recordings)('the database in %s opens with everything in it, and work goes on', async (recording) => {
  const DATABASE_URL = await createDatabase();
  await query(DATABASE_URL, await readReleased(recording, 'database.sql'));
  const answers = JSON.parse(await readReleased(recording, 'answers.json'));
  const remit = await startTestRemit({ DATABASE_URL });
  onTestFinished(remit.stop);
  const client = await remit.signIn(member);

  expect(client.me.timeZone).toBe('Europe/Lisbon');
  const found = {};
  for (const path of Object.keys(answers)) found[path] = (await client.get(path)).body;
  // The first release let nobody edit a comment.
  for (const comment of answers['/api/tasks/1/comments'].comments) comment.can.edit = true;
  expect(found).toMatchObject(answers);

  await expectCopyEqual(follow(client), client);

  const [{ id: threadId }] = answers['/api/Chat/threads'].threads;
  const [{ id, task }] = answers[`/api/Chat/threads/${threadId}/messages`].messages[1].metadata.changes;
  expect((await client.post(`/api/changes/${id}/undo`)).status).toBe(200);
  expect((await client.get(`/api/tasks/${task.id}`)).status).toBe(404);
  expect((await client.post('/api/Chat/send', { message: 'Show my open tasks', threadId })).status).toBe(200);
  const repeating = answers['/api/tasks'].tasks.find(({ repeat }) => repeat);
  const completed = await client.patch(`/api/tasks/${repeating.id}`, { status: 'Completed' });
  expect(completed.body.due).toMatch(/^2099-03-09T09:30/);
  expect((await client.post('/api/tasks', { title: 'After the upgrade' })).status).toBe(201);
});
