import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { askModel, modelWith, stepOf } from '../../../test/ask-model.ts';
import { call, chunk, startScriptedModel } from '../../../test/scripted-model.ts';
import { freePort } from '../../cli/local/ports.ts';
import { statuses } from '../../http/errors.ts';

let server;
beforeAll(async () => {
  server = await startScriptedModel();
});
afterAll(() => server.stop());

async function ask(step, { variables = server.variables, ...request } = {}) {
  server.script(step);
  return { ...(await askModel(modelWith(variables), request)), sent: server.requests[0] };
}

const calling = (...deltas) => chunk({ tool_calls: deltas });
const part = (name, text) => ({ function: { name, arguments: text } });
const [stop, called] = [chunk({}, 'stop'), chunk({}, 'tool_calls')];
const whole = (id) => ({ index: 0, id: `call_${id}`, type: 'function', ...part('get_task', `{"id":${id}}`) });
const getting = (...ids) => ids.map((id) => ({ name: 'get_task', arguments: { id } }));

describe('streaming quirks', () => {
  test.each([
    [
      'Azure: a first chunk with no choices',
      [{ id: '', choices: [], prompt_filter_results: [] }, chunk({ content: 'Hi' }), stop],
    ],
    [
      'Azure: a choice with no delta, also last',
      [{ choices: [{ index: 0 }] }, chunk({ content: 'Hi' }), stop, { choices: [{ finish_reason: null }] }],
    ],
    ['OpenRouter: comment lines', [': OPENROUTER PROCESSING\n\n', chunk({ content: 'Hi' }), ': again\n\n', stop]],
    [
      'vLLM: reasoning under either name',
      [chunk({ reasoning: 'Hm' }), chunk({ reasoning_content: 'Hm' }), chunk({ content: 'Hi' }), stop],
    ],
  ])('%s', async (_, chunks) => {
    const { text, deltas, calls } = await ask({ chunks });
    expect({ text, heard: deltas.join(''), calls }).toEqual({ text: 'Hi', heard: 'Hi', calls: [] });
  });

  test.each([
    [
      'Gemini: no index, split arguments, and a delta of metadata only',
      [
        calling({ id: 'a', ...part('get_task', '{"id"') }),
        calling({ extra_content: {} }),
        calling(part(undefined, ':1}')),
        called,
      ],
      getting(1),
    ],
    ['Gemini and Ollama: stop, although tools were called', [calling(whole(1)), stop], getting(1)],
    ['Ollama: parallel calls that all have index 0', [calling(whole(1)), calling(whole(2)), stop], getting(1, 2)],
    [
      'Ollama: parallel calls with no index or id',
      [calling(part('get_task', '{"id":1}'), part('get_task', '{"id":2}')), stop],
      getting(1, 2),
    ],
    [
      'llama.cpp: arguments as an object',
      [calling({ ...whole(1), ...part('get_task', { id: 1 }) }), called],
      getting(1),
    ],
    [
      'llama.cpp: broken arguments',
      [calling({ ...whole(1), ...part('get_task', '{"id":') }), called],
      [{ arguments: '{"id":' }],
    ],
    [
      'vLLM: no id or type, with the calls interleaved',
      [0, 1]
        .map((index) => calling({ index, ...part('get_task', '{"id":') }))
        .concat(
          [0, 1].map((index) => calling({ index, ...part(undefined, `${index + 1}}`) })),
          called,
        ),
      getting(1, 2),
    ],
    [
      'SGLang: null id and name in later deltas',
      [
        calling({ index: 0, id: 'a', ...part('get_task', '') }),
        calling({ index: 0, id: null, ...part(null, '{"id":1}') }),
        called,
      ],
      [{ id: 'a', ...getting(1)[0] }],
    ],
    [
      'Mistral: the id and the name in different deltas, in either order',
      [
        calling({ index: 0, id: 'a' }),
        calling({ index: 0, ...part('get_task', '{"id":1}') }),
        calling({ index: 1, ...part('get_task', '') }),
        calling({ index: 1, id: 'b', ...part(undefined, '{"id":2}') }),
        called,
      ],
      [
        { id: 'a', ...getting(1)[0] },
        { id: 'b', ...getting(2)[0] },
      ],
    ],
    [
      'OpenRouter: empty arguments',
      [calling({ ...whole(1), ...part('get_summary', '') }), called],
      [{ name: 'get_summary', arguments: {} }],
    ],
  ])('%s', async (_, chunks, expected) => {
    expect((await ask({ chunks })).calls).toMatchObject(expected);
  });

  test('a server that ignores `stream`', async () => {
    const body = { choices: [{ message: { content: 'Hi', tool_calls: [whole(1)] }, finish_reason: 'tool_calls' }] };
    expect(await ask({ status: 200, body })).toMatchObject({ text: 'Hi', calls: getting(1) });
  });

  test('Gemini, OpenRouter and DeepSeek get their own fields back, and no other provider does', async () => {
    const signature = { extra_content: { google: { thought_signature: 'c2ln' } } };
    const thoughts = ['One, ', 'two'].map((text) => chunk({ reasoning_content: text, reasoning_details: [{ text }] }));
    const steps = [stepOf(await ask({ chunks: [...thoughts, calling({ ...whole(1), ...signature }), stop] }))];

    const same = await ask('Hi', { steps });
    expect(same.sent.body.messages[2]).toMatchObject({
      reasoning_content: 'One, two',
      reasoning_details: [{ text: 'One, ' }, { text: 'two' }],
      tool_calls: [{ id: 'call_1', ...signature }],
    });
    const other = await ask('Hi', { steps, variables: { ...server.variables, OPENAI_MODEL: 'another' } });
    expect(JSON.stringify(other.sent.body.messages)).not.toMatch(/reasoning|c2ln/);
  });
});

describe('failures', () => {
  const filtered = (details) => ({ status: 400, body: { error: { code: 'content_filter', ...details } } });
  const nested = '['.repeat(20_000) + ']'.repeat(20_000);
  const jailbreak = { jailbreak: { filtered: true, detected: true } };

  test.each([
    ['an error status', { status: 400, body: { error: { message: 'Leaked words' } } }, 502, 'ModelFailed'],
    [
      'Gemini: an error that is a list',
      { status: 400, body: [{ error: { message: 'Leaked words' } }] },
      502,
      'ModelFailed',
    ],
    [
      'OpenRouter: an error inside a 200',
      { chunks: [{ error: { code: 400, message: 'Leaked words' } }] },
      502,
      'ModelFailed',
    ],
    ['OpenRouter: the same as plain JSON', { status: 200, body: { error: { code: 402 } } }, 502, 'ModelOutOfCredit'],
    ['LM Studio: no finish reason', { chunks: [calling(whole(1))] }, 502, 'ModelFailed'],
    ['a stream that closes early', { chunks: [chunk({ content: 'Hi' })], end: 'close' }, 502, 'ModelFailed'],
    ['a stream that is reset', { chunks: [chunk({ content: 'Hi' })], end: 'reset' }, 502, 'ModelFailed'],
    ['a chunk that is not JSON', { chunks: ['data: Leaked words\n\n'] }, 502, 'ModelFailed'],
    ['a call cut off at the output limit', { chunks: [calling(whole(1)), chunk({}, 'length')] }, 502, 'ModelFailed'],
    ['arguments nested without end', call('get_task', `{"id":${nested}}`), 502, 'ModelFailed'],
    [
      'reasoning nested without end',
      { chunks: [`data: {"choices":[{"delta":{"content":"Hi","reasoning_details":${nested}}}]}\n\n`, stop] },
      502,
      'ModelFailed',
    ],
    ['hundreds of calls', Array(101).fill(call('get_summary')), 502, 'ModelFailed'],
    [
      'Azure: blocked output',
      { chunks: [chunk({ content: 'Hi' }), chunk({}, 'content_filter')] },
      400,
      'ContentPolicyViolation',
    ],
    [
      'Azure: a blocked prompt',
      filtered({ innererror: { content_filter_result: { jailbreak: { filtered: false } } } }),
      400,
      'ContentPolicyViolation',
    ],
    [
      'Azure: a jailbreak',
      filtered({ innererror: { content_filter_result: jailbreak } }),
      400,
      'PromptInjectionDetected',
    ],
    [
      'Azure: the same, spelt otherwise',
      filtered({ inner_error: { content_filter_results: jailbreak } }),
      400,
      'PromptInjectionDetected',
    ],
  ])('%s', async (_, step, status, code) => {
    const error = await ask(step).catch((thrown) => thrown);
    expect([statuses[error.kind], error.code, error.message]).toEqual([
      status,
      code,
      expect.not.stringContaining('Leaked'),
    ]);
  });

  test.each([
    ['before its answer', () => new Promise(() => {})],
    ['in the middle of it', { chunks: [chunk({ content: 'Hi' })], end: 'hang' }],
  ])('a model that stalls %s', async (_, step) => {
    const variables = { ...server.variables, MODEL_TIMEOUT_SECONDS: '0.2' };
    await expect(ask(step, { variables })).rejects.toMatchObject({ kind: 'modelFailed', code: 'ModelTimedOut' });
  });

  test('a server that is not there', async () => {
    const variables = { OPENAI_BASE_URL: `http://127.0.0.1:${await freePort()}/v1` };
    await expect(ask('Hi', { variables })).rejects.toThrow('could not be reached');
  });
});

describe('providers', () => {
  test('a local server needs only its address, and gets max_tokens and no temperature', async () => {
    const { sent, usage } = await ask('Hi', { variables: { OPENAI_BASE_URL: `${server.url}/v1` } });
    expect(sent).toMatchObject({ url: '/v1/chat/completions', body: { max_tokens: 4096 } });
    expect(sent.body).not.toHaveProperty('temperature');
    expect(usage).toEqual({ inputTokens: 100, outputTokens: 10 });
  });

  test('usage is estimated where a server reports none', async () => {
    const { usage } = await ask({ chunks: [chunk({ content: 'Hello!' }), stop] });
    expect(usage.inputTokens).toBeGreaterThan(1000);
    expect(usage.outputTokens).toBe(2);
  });
});

test('a long thread is cut to its budget by whole turns, newest first', async () => {
  const earlier = Array.from({ length: 12 }, (_, n) => ({
    message: `Question ${n}`,
    steps: [
      { text: '', calls: [{ id: `call_${n}`, name: 'find_tasks', arguments: {}, result: { tasks: 'x'.repeat(300) } }] },
    ],
    reply: `Answer ${n}`,
  }));
  for (const budget of [20, 150, 333, 700]) {
    const { sent } = await ask('Hi', {
      earlier,
      variables: { ...server.variables, MODEL_HISTORY_TOKENS: `${budget}` },
    });
    const [, ...messages] = sent.body.messages;
    expect(JSON.stringify(messages).length).toBeLessThanOrEqual(budget * 3);
    expect(messages[0].role).toBe('user');
    expect(messages.at(-2)?.content).toBe(budget > 20 ? 'Answer 11' : undefined);
  }
});
