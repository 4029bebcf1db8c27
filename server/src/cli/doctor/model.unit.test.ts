import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal } from '../../../test/model-refusals.ts';
import { call, chunk, startScriptedModel } from '../../../test/scripted-model.ts';
import { readSettings } from '../../config/settings.ts';
import { allTools } from '../../tools/registry.ts';
import { freePort } from '../local/ports.ts';
import { checkModel } from './model.ts';

let server;
beforeAll(async () => {
  server = await startScriptedModel();
});
afterAll(() => server.stop());

function check(steps, variables) {
  server.script(...steps);
  return checkModel(readSettings({ ...server.variables, ...variables }));
}

const turn = [call('get_summary'), 'Three.'];
const counted = (text, tokens) => ({
  chunks: [chunk({ content: text }, 'stop'), { usage: { prompt_tokens: tokens, completion_tokens: 1 } }],
});
/** Reads only the end of a prompt that is larger than its context, as Ollama does. */
const withContext =
  (tokens) =>
  ({ body }) =>
    /number is (\d+)/.exec(JSON.stringify(body.messages ?? body.input).slice(-tokens * 3))?.[1] ?? 'I do not know.';

test.each([
  ['scripted', 'chat completions'],
  ['gpt-6-sol', 'the Responses API'],
])('%s is sent every tool, a follow-up and a full history', async (model, api) => {
  expect(await check([...turn, withContext(20_000)], { OPENAI_MODEL: model })).toContain(`tools through ${api}`);
  const [first, followUp, full] = server.requests.slice(-3);
  expect(first.body).toMatchObject({ stream: true, tools: { length: allTools.length } });
  expect(followUp.results).toHaveLength(1);
  expect(JSON.stringify(full.body.messages ?? full.body.input).length / 3).toBeGreaterThan(11_500);
});

test('a small context passes once the history fits it', async () => {
  expect(await check([...turn, withContext(4096)], { MODEL_HISTORY_TOKENS: '2000' })).toContain('2000 tokens');
});

test('a weak model passes if the server counted the whole prompt', async () => {
  expect(await check([...turn, counted('No idea.', 14_000)])).toContain('12000 tokens');
});

test.each([
  ['a context that truncates', [...turn, withContext(4096)], {}, /20596 tokens.*OLLAMA_CONTEXT_LENGTH/],
  ['the same with no count', [...turn, { chunks: [chunk({ content: 'No.' }, 'stop')] }], {}, 'OLLAMA_CONTEXT_LENGTH'],
  ['a context that refuses', [...turn, refusal('It exceeds the available context size')], {}, '--ctx-size'],
  ['a model that calls no tool', ['Three.'], {}, 'can call tools'],
  ['a model without tools', [refusal('gemma does not support tools')], {}, 'can call tools'],
  ['an empty follow-up', [call('get_summary'), ''], {}, "empty answer to a tool's result"],
  ['the wrong API', [], { OPENAI_MODEL: 'gpt-6-sol', MODEL_API: 'chat' }, 'MODEL_API=responses'],
  ['the wrong limit', [], { OPENAI_MODEL: 'gpt-5.4', MODEL_OUTPUT_PARAMETER: 'max_tokens' }, 'MODEL_OUTPUT_PARAMETER'],
  ['a wrong key', [refusal('No', { status: 401 })], {}, 'OPENAI_API_KEY'],
  ['an unknown model', [refusal('No', { status: 404 })], {}, 'OPENAI_MODEL'],
  ['spent credit', [refusal('No', { status: 429, code: 'insufficient_quota' })], {}, 'Add credit'],
  ['a content filter', [refusal('No', { code: 'content_filter' })], {}, 'content filter'],
  ['a silent model', [() => new Promise(() => {})], { MODEL_TIMEOUT_SECONDS: '0.05' }, 'Raise MODEL_TIMEOUT_SECONDS'],
  ['a slow model', [() => new Promise(() => {})], { TURN_TIMEOUT_SECONDS: '0.05' }, 'Raise TURN_TIMEOUT_SECONDS'],
])('it says what to change for %s', async (_, steps, variables, advice) => {
  await expect(check(steps, variables)).rejects.toThrow(advice);
});

test('it names a server that is not there', async () => {
  const variables = { OPENAI_BASE_URL: `http://127.0.0.1:${await freePort()}/v1` };
  await expect(check([], variables)).rejects.toThrow(/could not be reached.*ECONNREFUSED.*OPENAI_BASE_URL/);
});
