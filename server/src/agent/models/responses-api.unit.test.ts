import { afterAll, beforeAll, expect, test } from 'vitest';
import { askModel, modelWith, stepOf } from '../../../test/ask-model.ts';
import { messageItem, responseEvents } from '../../../test/response-events.ts';
import { call, startScriptedModel } from '../../../test/scripted-model.ts';

let server;
beforeAll(async () => {
  server = await startScriptedModel();
});
afterAll(() => server.stop());

async function ask(step, request, variables) {
  server.script(step);
  const model = modelWith({ ...server.variables, OPENAI_MODEL: 'gpt-6-sol', MODEL_API: 'responses', ...variables });
  return { ...(await askModel(model, request)), sent: server.requests.at(-1).body };
}

const typesIn = ({ input }) => input.map(({ type }) => type).join(' ');
const getTask = { type: 'function_call', call_id: 'call_1', name: 'get_task', arguments: '{"id":1}' };
const cut = (reason) => ({ status: 'incomplete', incomplete_details: { reason } });

test('text is streamed, nothing is stored, and optional arguments stay optional', async () => {
  const { deltas, usage, sent } = await ask('Hello there');
  expect(deltas.filter(Boolean)).toEqual(['Hello ', 'there']);
  expect(usage).toEqual({ inputTokens: 100, outputTokens: 10 });
  expect(sent).toMatchObject({ store: false, max_output_tokens: 4096, instructions: expect.stringContaining('Remit') });
  expect(new Set(sent.tools.map(({ strict }) => strict))).toEqual(new Set([false]));
});

test('a picture is sent as an image', async () => {
  const picture = 'data:image/png;base64,AAAA';
  const { sent } = await ask('[]', { tools: [], picture });
  expect(sent.input.at(-1).content).toEqual([{ type: 'input_image', image_url: picture, detail: 'auto' }]);
});

test('reasoning is carried between the calls of a turn, and not into the next turn', async () => {
  const steps = [stepOf(await ask([call('get_task', { id: 1 }), call('get_task', '{"id":')]))];
  const { sent } = await ask('Hi', { steps });
  expect(typesIn(sent)).toBe('message reasoning function_call function_call function_call_output function_call_output');
  expect(sent.input.slice(2, 4).map((item) => item.arguments)).toEqual(['{"id":1}', '{}']);

  const later = await ask('Hi', { earlier: [{ message: 'Hi', steps, reply: 'Done' }] }, { OPENAI_API_KEY: 'another' });
  expect(typesIn(later.sent)).toMatch(/^message function_call .* message message$/);
});

test('reasoning that came without encrypted content is not sent back', async () => {
  const output = [
    { type: 'reasoning', id: 'rs_1', summary: [] },
    { ...getTask, id: 'fc_1' },
  ];
  const steps = [stepOf(await ask({ chunks: responseEvents(output) }))];
  expect(typesIn((await ask('Hi', { steps })).sent)).toBe('message function_call function_call_output');
});

test('several messages become paragraphs, and go back with their phase', async () => {
  const output = [messageItem('One', { phase: 'commentary' }), messageItem('Two'), getTask];
  const answer = await ask({ chunks: responseEvents(output) });
  expect(answer.text).toBe('One\n\nTwo');
  expect((await ask('Hi', { steps: [stepOf(answer)] })).sent.input.slice(1, 4)).toEqual(output);
});

test('a server that ignores `stream`', async () => {
  const body = responseEvents([messageItem('Hi'), getTask]).at(-1).response;
  expect(await ask({ status: 200, body })).toMatchObject({ text: 'Hi', calls: [{ arguments: { id: 1 } }] });
});

test('text that reaches the output limit is marked', async () => {
  const { deltas } = await ask({ chunks: responseEvents([messageItem('Hi')], cut('max_output_tokens')) });
  expect(deltas.join('')).toBe('Hi… (cut short at the output limit)');
});

const failed = (code) => ({ status: 'failed', error: { code, message: 'Leaked words' } });
const unfinishedCall = { type: 'response.output_item.added', item: getTask };

test.each([
  ['a call at the output limit', responseEvents([getTask], cut('max_output_tokens')), 'ModelFailed'],
  ['a call that never ends', [unfinishedCall, ...responseEvents([messageItem('Hi')])], 'ModelFailed'],
  ['a stream with no last event', responseEvents([getTask]).slice(0, -1), 'ModelFailed'],
  ['filtered output', responseEvents([messageItem('Hi')], cut('content_filter')), 'ContentPolicyViolation'],
  ['a failed response', responseEvents([], failed('invalid_prompt')), 'ModelFailed'],
  ['spent credit in a failed response', responseEvents([], failed('insufficient_quota')), 'ModelOutOfCredit'],
  ['spent credit in an error event', [{ type: 'error', code: 'insufficient_quota' }], 'ModelOutOfCredit'],
  ['the same, nested', [{ type: 'error', error: { type: 'insufficient_quota' } }], 'ModelOutOfCredit'],
])('%s fails', async (_, chunks, code) => {
  await expect(ask({ chunks })).rejects.toMatchObject({ code, message: expect.not.stringContaining('Leaked') });
});
