import { expect, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { pdfOf } from '../../test/documents.ts';
import { organization, startTestRemit } from '../../test/remit.ts';
import { call } from '../../test/scripted-model.ts';
import { searchWhenIndexed, withIndex } from '../../test/search.ts';

const world = useScriptedRemit(withIndex);

test('a model may change a task that it found by meaning only after asking', async () => {
  const person = await world.person();
  const task = await person.add('Book dentist appointment');
  await searchWhenIndexed(person, 'teeth');
  const complete = call('complete_tasks', { ids: [task.id] });

  const guess = await person.say('The teeth thing is done', call('find_tasks', { q: 'teeth' }), complete);
  expect(guess.results).toMatchObject([{ tasks: [], closest: [{ id: task.id }] }, { error: 'AwaitingConfirmation' }]);
  expect((await person.read(task)).status).toBe('Pending');

  await person.say(
    'The dentist one',
    [call('find_tasks', { q: 'teeth' }), call('find_tasks', { q: 'dentist' })],
    complete,
  );
  expect((await person.read(task)).status).toBe('Completed');
});

test("a passage of a file follows the word matches, and counts as someone else's text", async () => {
  const person = await world.person({ organizations: [organization()] });
  await person.add('Pay the deposit');
  const { id } = await person.add('Paperwork');
  await person.post(`/api/tasks/${id}/attachments?filename=lease.pdf`, pdfOf(['Cover', 'Share this deposit']));
  await searchWhenIndexed(person, 'deposit');

  const share = call('create_tasks', { tasks: [{ title: 'Leak', spaceId: person.sharedSpaceId }] });
  expect((await person.say('Find the deposit', call('find_tasks', { q: 'deposit' }), share)).results).toMatchObject([
    {
      tasks: [{ title: 'Pay the deposit' }],
      closest: [{ id, passage: 'Share this deposit', file: 'lease.pdf', page: 2 }],
    },
    { error: 'AwaitingConfirmation' },
  ]);
});

test('the interpreter lists the closest tasks, and changes none of them', async ({ onTestFinished }) => {
  const remit = await startTestRemit(withIndex);
  onTestFinished(remit.stop);
  const me = await remit.signIn();
  await me.post('/api/tasks', { title: 'Book dentist appointment' });
  await searchWhenIndexed(me, 'teeth');
  const say = async (message) => (await me.post('/api/Chat/send', { message })).body;

  expect((await say('Search for teeth')).message).toMatch(/These come closest.*Book dentist appointment/s);
  expect((await say('Complete the teeth task')).changes).toEqual([]);
});
