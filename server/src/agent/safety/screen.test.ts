import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { pino } from 'pino';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { useScriptedRemit } from '../../../test/chat.ts';
import { query } from '../../../test/databases.ts';
import { readSettings } from '../../config/settings.ts';
import { createScreen } from './screen.ts';

const analysis = (severities) => ({
  categoriesAnalysis: ['Hate', 'SelfHarm', 'Sexual', 'Violence'].map((category) => ({
    category,
    severity: severities[category] ?? 0,
  })),
});
const shielding = (attackDetected) => ({ userPromptAnalysis: { attackDetected }, documentsAnalysis: [] });
const moderation = (flagged) => ({ results: [{ flagged, categories: { violence: flagged, illicit: null } }] });

let answers;
let requests;
beforeEach(() => {
  answers = { shieldPrompt: shielding(false), analyze: analysis({}), moderations: moderation(false) };
  requests = {};
});

const checker = createServer(async (request, response) => {
  const operation = /(\w+)(\?|$)/.exec(request.url)[1];
  requests[operation] = { url: request.url, headers: request.headers, body: await json(request) };
  const answer = await answers[operation];
  response.writeHead(answer ? 200 : 500, { 'content-type': 'application/json' });
  response.end(JSON.stringify(answer ?? { error: { code: 'InternalError' } }));
});
await once(checker.listen(0, '127.0.0.1'), 'listening');
afterAll(() => checker.close().closeAllConnections());

const url = `http://127.0.0.1:${checker.address().port}`;
const azure = { AZURE_CONTENT_SAFETY_ENDPOINT: url, AZURE_CONTENT_SAFETY_KEY: 'key' };
const screen = (variables) => createScreen(readSettings(variables), pino({ level: 'silent' }))('A message');

test('nothing is checked until a checker is configured', async () => {
  await screen({ OPENAI_BASE_URL: url, OPENAI_API_KEY: 'key' });
  expect(requests).toEqual({});
});

describe('Azure AI Content Safety', () => {
  test('gets both questions at once', async () => {
    const held = Promise.withResolvers();
    answers = {
      shieldPrompt: held.promise.then(() => shielding(false)),
      analyze: held.promise.then(() => analysis({})),
    };
    const screening = screen(azure);
    await expect.poll(() => Object.keys(requests)).toHaveLength(2);
    held.resolve();
    await screening;
    expect(requests).toMatchObject({
      shieldPrompt: {
        url: '/contentsafety/text:shieldPrompt?api-version=2024-09-01',
        body: { userPrompt: 'A message' },
      },
      analyze: { headers: { 'ocp-apim-subscription-key': 'key' }, body: { text: 'A message' } },
    });
  });

  test('blocks from the threshold of each category', async () => {
    answers.analyze = analysis({ Hate: 1, Violence: 4 });
    await expect(screen(azure)).rejects.toMatchObject({
      code: 'ContentPolicyViolation',
      details: { categories: ['Violence'] },
    });
    await expect(screen({ ...azure, CONTENT_SAFETY_VIOLENCE_THRESHOLD: '4' })).rejects.toThrow('content policy');
    await expect(screen({ ...azure, CONTENT_SAFETY_VIOLENCE_THRESHOLD: '5' })).resolves.toBeUndefined();
  });

  test.each([
    ['is down', { analyze: undefined }],
    ['gives no verdict on the prompt', { shieldPrompt: {} }],
    ['leaves a category out', { analyze: { categoriesAnalysis: [] } }],
  ])('when it %s, the setting decides', async (_, broken) => {
    Object.assign(answers, broken);
    await expect(screen(azure)).rejects.toMatchObject({ kind: 'unavailable' });
    await expect(screen({ ...azure, CONTENT_SAFETY_WHEN_DOWN: 'open' })).resolves.toBeUndefined();
  });

  test("one check's block stands although the other is down", async () => {
    answers = { shieldPrompt: undefined, analyze: analysis({ Sexual: 6 }) };
    await expect(screen({ ...azure, CONTENT_SAFETY_WHEN_DOWN: 'open' })).rejects.toMatchObject({ kind: 'invalid' });
  });
});

test('OpenAI moderation blocks what it flags', async () => {
  const variables = { OPENAI_MODERATION: 'on', OPENAI_BASE_URL: url, OPENAI_API_KEY: 'key' };
  await screen(variables);
  expect(requests.moderations.body.input).toBe('A message');
  answers.moderations = moderation(true);
  await expect(screen(variables)).rejects.toMatchObject({ details: { categories: ['violence'] } });
});

describe('a blocked message', () => {
  const world = useScriptedRemit(azure);
  const filtered = { status: 400, body: { error: { code: 'content_filter', message: 'Forbidden words' } } };

  test('reaches no model, table or log, whoever blocked it', async () => {
    const person = await world.person();
    expect(await person.attempt('Forbidden words', filtered)).toMatchObject({
      status: 400,
      body: { error: 'ContentPolicyViolation' },
    });

    answers = { shieldPrompt: shielding(true), analyze: analysis({ Hate: 6 }) };
    expect(await person.attempt('Forbidden words')).toMatchObject({
      status: 400,
      body: { error: 'PromptInjectionDetected' },
    });
    expect((await person.stream('/api/Chat/stream', { message: 'Forbidden words' })).status).toBe(400);
    expect(world.model.requests).toEqual([]);

    const everything = 'select t::text from chat_threads t union all select t::text from chat_turns t';
    const stored = await query(world.remit.environment.DATABASE_URL, everything);
    expect(JSON.stringify([stored, world.remit.logs])).not.toContain('Forbidden');
    expect((await person.get('/api/Chat/threads')).body.threads).toEqual([]);
  });
});
