import { expect, onTestFinished, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { apiClient } from '../../test/client.ts';
import { refusal, signatureOf } from '../../test/model-refusals.ts';
import { startServer } from '../../test/remit.ts';
import { call, chunk } from '../../test/scripted-model.ts';
import { freePort } from '../cli/local/ports.ts';

const world = useScriptedRemit({ OPENAI_MODEL: 'gpt-6-sol', MODEL_API: 'responses' });
const create = (title) => call('create_tasks', { tasks: [{ title }] });
const summarise = (id) => chunk({ tool_calls: [{ id, function: { name: 'get_summary', arguments: '{}' } }] }, 'stop');

/** Restarts with another model, as far as this person's thread can tell. Returns a `say` that goes there. */
async function changeModel(person, model) {
  const variables = { OPENAI_MODEL: model, MODEL_API: 'chat', PORT: String(await freePort()) };
  const server = await startServer({ ...world.remit.environment, ...variables });
  onTestFinished(() => server.stop());
  return async (message, ...steps) => {
    world.model.script(...steps);
    const { body } = await apiClient(server.url, person.credentials).post('/api/Chat/send', {
      message,
      threadId: person.threadId,
    });
    expect(body.message).toBe('Done.');
    return world.model.requests.at(-1).body.messages.filter(({ role }) => role === 'assistant');
  };
}

test('a retry after a write does not repeat the write', async () => {
  const person = await world.person();
  const busy = refusal('Busy', { status: 503, headers: { 'retry-after': '0' } });
  expect(await person.say('Add milk', create('Milk'), busy, 'Added.')).toMatchObject({ message: 'Added.' });
  expect(await person.titles()).toEqual(['Milk']);
});

test('a thread goes on through a confirmation and changes of provider', async () => {
  const person = await world.person();
  const { id } = await person.add('Milk');
  const asked = await person.say('Delete milk', call('delete_tasks', { ids: [id] }), 'Asked.');
  await person.decide(asked, true);
  await person.say('Add eggs', create('Eggs'), 'Added.');
  expect(await person.titles()).toEqual(['Eggs']);

  const claude = await changeModel(person, 'anthropic/claude');
  const pieces = [{ text: 'Let ' }, { text: 'me see' }, { signature: signatureOf('Let me see') }];
  const thinking = pieces.map((piece) =>
    chunk({ reasoning_details: [{ type: 'reasoning.text', index: 0, ...piece }] }),
  );
  const toClaude = await claude('Count', { chunks: [...thinking, summarise('x'.repeat(200))] });
  expect(toClaude.at(-1).reasoning_details).toMatchObject([{ text: 'Let me see' }]);

  const deepSeek = await changeModel(person, 'deepseek-v4');
  await deepSeek(
    'Count',
    { chunks: [chunk({ reasoning_content: '' }), summarise('call_0')] },
    { chunks: [chunk({ reasoning_content: 'It is one' }), chunk({ content: 'Done.' }, 'stop')] },
  );
  const toDeepSeek = await deepSeek('Thanks');
  expect(toDeepSeek.slice(-3).map((message) => message.reasoning_content)).toEqual([' ', '', 'It is one']);

  const mistral = await changeModel(person, 'mistral-small');
  expect(JSON.stringify(await mistral('Thanks'))).not.toMatch(/reasoning|response_items/);
  expect((await person.say('And now?', 'Nothing.')).message).toBe('Nothing.');
});
