import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { askModel, modelWith } from '../../../test/ask-model.ts';
import { refusal } from '../../../test/model-refusals.ts';
import { startScriptedModel } from '../../../test/scripted-model.ts';
import { readSettings } from '../../config/settings.ts';
import { providerFrom } from './provider.ts';

let server;
beforeAll(async () => {
  server = await startScriptedModel();
});
afterAll(() => server.stop());

const azure = (deployment, variables) => ({
  AZURE_OPENAI_ENDPOINT: `${server.url}/`,
  AZURE_OPENAI_API_KEY: 'key',
  AZURE_OPENAI_DEPLOYMENT: deployment,
  ...variables,
});
const proxy = (variables) => ({ OPENAI_BASE_URL: `${server.url}/v1`, ...variables });
const apisTried = () => server.requests.map(({ api }) => api);

test('the default model is one that the SDK knows and does not list for shutdown', async () => {
  const { model } = providerFrom(readSettings({ OPENAI_API_KEY: 'key' })).options;
  const types = await readFile(new URL('shared.d.ts', import.meta.resolve('openai/resources/shared')), 'utf8');
  const [, deprecated, known] = /Deprecated values:(.*?)export type ChatModel = (.*?);/s.exec(types);
  expect(deprecated).toContain('"gpt-4o-mini"');
  expect(deprecated).not.toContain(`"${model}"`);
  expect(known).toContain(`'${model}'`);
});

test.each([
  [{}, 'responses'],
  [{ MODEL_API: 'chat' }, 'chat'],
  [{ OPENAI_BASE_URL: 'https://eu.api.openai.com/v1' }, 'responses'],
  [{ OPENAI_BASE_URL: 'https://example.openai.azure.com/openai/v1' }, 'responses'],
  [{ OPENAI_BASE_URL: 'http://localhost:11434/v1' }, 'chat'],
  [{ OPENAI_BASE_URL: 'https://openrouter.ai/api/v1' }, 'chat'],
  [{ OPENAI_BASE_URL: 'https://generativelanguage.googleapis.com/v1beta/openai' }, 'chat'],
  [{ OPENAI_BASE_URL: 'https://openrouter.ai/api/v1', MODEL_API: 'responses' }, 'responses'],
])('a key with %j uses %s', (variables, api) => {
  expect(providerFrom(readSettings({ OPENAI_API_KEY: 'key', ...variables })).options.api).toBe(api);
});

test('no settings mean the interpreter, and half of Azure or an unknown API is refused', () => {
  expect(modelWith({}).kind).toBe('interpreter');
  expect(() => modelWith({ AZURE_OPENAI_ENDPOINT: server.url })).toThrow('AZURE_OPENAI_DEPLOYMENT');
  expect(() => modelWith({ MODEL_API: 'completions' })).toThrow('MODEL_API');
});

test.each([
  ['v1', '/openai/v1/responses', { authorization: 'Bearer key' }],
  ['2025-04-01-preview', '/openai/responses?api-version=2025-04-01-preview', { 'api-key': 'key' }],
  ['2024-10-21', '/openai/deployments/gpt-5.4/chat/completions?api-version=2024-10-21', { 'api-key': 'key' }],
])("Azure's API version %s", async (version, url, headers) => {
  server.script();
  await askModel(modelWith(azure('gpt-5.4', { AZURE_OPENAI_API_VERSION: version })));
  expect(server.requests).toMatchObject([{ url, headers, body: { model: 'gpt-5.4' } }]);
});

describe('after a rejection', () => {
  const notFound = refusal('Resource not found', { status: 404 });
  const noScope = refusal('Missing scopes: api.responses.write', { status: 401 });
  const noModel = ({ body }) => refusal(`No access to model ${body.model}`, { status: 403, code: 'model_not_found' });

  test.each([
    ['a model that does not reason', () => azure('gpt-4o'), [], { api: 'responses' }],
    ['a deployment with no Responses API', () => azure('gpt-5.4'), [notFound], { api: 'chat' }],
    ['a key that may not use it', () => azure('gpt-5.4'), [noScope], { api: 'chat' }],
    ['a current model behind a proxy', () => proxy({ OPENAI_MODEL: 'gpt-6-sol' }), [], { api: 'responses' }],
    ['the default model behind a proxy', proxy, [], { api: 'chat', body: { max_completion_tokens: 4096 } }],
    ['a proxy with only the former default', proxy, [noModel], { body: { model: 'gpt-4o-mini' } }],
  ])('%s is asked in another way, which is remembered', async (_, variables, steps, expected) => {
    const model = modelWith(variables());
    server.script(...steps, 'Hi');
    expect((await askModel(model)).text).toBe('Hi');
    server.script();
    await askModel(model);
    expect(server.requests).toMatchObject([expected]);
  });

  test('what the operator has set is kept', async () => {
    server.script(notFound);
    await expect(askModel(modelWith(azure('gpt-5.4', { MODEL_API: 'responses' })))).rejects.toThrow('404');
    expect(apisTried()).toEqual(['responses']);
    await expect(askModel(modelWith(azure('gpt-6-sol', { MODEL_API: 'chat' })))).rejects.toThrow('Responses API');
    const limit = proxy({ MODEL_OUTPUT_PARAMETER: 'max_tokens' });
    await expect(askModel(modelWith(limit))).rejects.toThrow('max_tokens');
    server.script(noModel);
    await expect(askModel(modelWith(proxy({ OPENAI_MODEL: 'other' })))).rejects.toThrow('model_not_found');
  });

  test('when both APIs reject a request, the first error is reported', async () => {
    server.script(notFound);
    await expect(askModel(modelWith(azure('gpt-6-sol')))).rejects.toThrow('no such model');
    expect(apisTried()).toEqual(['responses', 'chat']);
  });

  test.each(['content_filter', 'context_length_exceeded', 'invalid_api_key'])('%s is final', async (code) => {
    server.script(refusal('No', { code }));
    await expect(askModel(modelWith(azure('gpt-5.4')))).rejects.toThrow();
    expect(apisTried()).toEqual(['responses']);
  });
});
