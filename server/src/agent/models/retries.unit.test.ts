import { APIError } from 'openai';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { askModel, modelWith } from '../../../test/ask-model.ts';
import { refusal } from '../../../test/model-refusals.ts';
import { chunk, startScriptedModel } from '../../../test/scripted-model.ts';
import { retryDelayMs } from './retries.ts';

let server;
beforeAll(async () => {
  server = await startScriptedModel();
});
afterAll(() => server.stop());

const busy = (status, wait = '0') => refusal('Busy', { status, headers: { 'retry-after': wait } });
function ask(steps, request) {
  server.script(...steps);
  return askModel(modelWith(server.variables), request);
}

test('429 and 5xx are retried three times, also inside a stream', async () => {
  const inStream = { chunks: [chunk({ role: 'assistant', content: '' }), { error: { code: 502 } }] };
  expect((await ask([inStream, busy(429), busy(503), 'Hi'])).text).toBe('Hi');
  await expect(ask(Array(4).fill(busy(500)))).rejects.toMatchObject({ code: 'ModelFailed' });
  expect(server.requests).toHaveLength(4);
});

test('the wait is the one asked for, or else grows', () => {
  const delay = (headers, retries = 0) => retryDelayMs(new APIError(429, {}, '', new Headers(headers)), retries);
  expect(delay({ 'retry-after': '7' })).toBe(7000);
  expect(delay({ 'retry-after': '7', 'retry-after-ms': '6500' })).toBe(6500);
  expect(delay({ 'retry-after': new Date(Date.now() + 3_600_000).toUTCString() })).toBeGreaterThan(3_000_000);
  expect(delay({ 'retry-after': new Date(0).toUTCString() })).toBe(0);
  expect(delay({}, 1)).toBeGreaterThan(delay({ 'retry-after': 'soon' }));
});

test.each([
  ['a wait beyond the timeout', busy(429, '60'), { code: 'ModelRateLimited', retryAfterSeconds: 60 }],
  ['an error after output', { chunks: [chunk({ content: 'Hi' }), { error: { code: 502 } }] }, { code: 'ModelFailed' }],
  ["OpenAI's spent credit", refusal('No', { status: 429, code: 'insufficient_quota' }), { code: 'ModelOutOfCredit' }],
  ["DeepSeek's spent credit", refusal('Insufficient Balance', { status: 402 }), { code: 'ModelOutOfCredit' }],
])('%s is not retried', async (_, step, failure) => {
  await expect(ask([step])).rejects.toMatchObject(failure);
  expect(server.requests).toHaveLength(1);
});

test('Stop ends the wait', async () => {
  const stop = new AbortController();
  function limited() {
    setTimeout(() => stop.abort(new Error('Stopped')), 50);
    return busy(429, '44');
  }
  await expect(ask([limited], { signal: stop.signal })).rejects.toThrow('Stopped');
  expect(server.requests).toHaveLength(1);
});
