import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { type ModelRequest, refusalOf } from './model-refusals.ts';
import { type Call, outputOf, responseEvents } from './response-events.ts';

type Stream = { chunks: (string | object)[]; end?: 'hang' | 'close' | 'reset' };
type Answer = string | Call | Call[] | Stream;
type Step =
  | Answer
  | { status: number; body: unknown; headers?: object }
  | ((request: ModelRequest) => Step | Promise<Step>);

/** The step of a script that calls a tool. A list of them is one answer with several calls. */
export function call(name: string, args: string | object = {}) {
  return { call: { name, arguments: typeof args === 'string' ? args : JSON.stringify(args) } };
}

/** One streamed chunk, as OpenAI shapes it. */
export function chunk(delta: object, finishReason: string | null = null) {
  return {
    id: 'chatcmpl-1',
    object: 'chat.completion.chunk',
    choices: [{ index: 0, delta, finish_reason: finishReason }],
  };
}

/** A step that waits: `reached` resolves once the model is asked, and `release(step)` lets it answer. */
export function pause() {
  const [arrival, answer] = [Promise.withResolvers<void>(), Promise.withResolvers<Step>()];
  function step() {
    arrival.resolve();
    return answer.promise;
  }
  return Object.assign(step, { reached: arrival.promise, release: answer.resolve });
}

const usage = { choices: [], usage: { prompt_tokens: 100, completion_tokens: 10, total_tokens: 110 } };

function chunksOf(step: Answer, serial: number, request: ModelRequest) {
  if (typeof step === 'object' && 'chunks' in step) return step.chunks;
  if (request.api === 'responses') return responseEvents(outputOf(step, serial, request));
  if (typeof step === 'string') {
    const words = step.split(/(?<= )/).map((content) => chunk({ content }));
    return [chunk({ role: 'assistant', content: '' }), ...words, chunk({}, 'stop'), usage];
  }
  const deltas = [step].flat().flatMap(({ call: { name, arguments: text } }, index) => [
    { index, id: `call_${serial}_${index}`, type: 'function', function: { name, arguments: '' } },
    { index, function: { arguments: text.slice(0, 5) } },
    { index, function: { arguments: text.slice(5) } },
  ]);
  return [...deltas.map((delta) => chunk({ tool_calls: [delta] })), chunk({}, 'tool_calls'), usage];
}

function resultsIn({ messages = [], input = [] }: ModelRequest['body']) {
  return [
    ...messages.filter(({ role }) => role === 'tool').map(({ content }) => JSON.parse(content)),
    ...input.filter(({ type }) => type === 'function_call_output').map(({ output }) => JSON.parse(output)),
  ];
}

/**
 * An OpenAI-compatible server that answers from a script, one step for each request. A step is text, `call(…)`,
 * `{chunks, end?}` (a string among them is sent as it is; `end` is `hang`, `close` or `reset`), `{status, body, headers}`,
 * or a function from the request to a step. Past its script it gives `otherwise`. It speaks chat completions and the
 * Responses API, and a request that the real service would refuse is refused without using up a step.
 */
export async function startScriptedModel(otherwise: Step = 'Done.') {
  const requests: ModelRequest[] = [];
  let steps: Step[] = [];

  const server = createServer(async (incoming, response) => {
    const body = (await json(incoming)) as ModelRequest['body'];
    const { url = '', headers } = incoming;
    const api = url.includes('/responses') ? 'responses' : 'chat';
    const request = { url, api, headers, body, results: resultsIn(body) };
    requests.push(request);
    let step: Step = refusalOf(request) ?? steps.shift() ?? otherwise;
    while (typeof step === 'function') step = await step(request);

    if (typeof step === 'object' && 'status' in step) {
      response.writeHead(step.status, { 'content-type': 'application/json', ...step.headers });
      return response.end(JSON.stringify(step.body));
    }
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    const events = chunksOf(step, requests.length, request).map((part) =>
      typeof part === 'string' ? part : `data: ${JSON.stringify(part)}\n\n`,
    );
    const end = typeof step === 'object' && 'end' in step && step.end;
    response.write(events.join(''), () => {
      if (end === 'reset') response.destroy();
      else if (end !== 'hang') response.end(end === 'close' || api === 'responses' ? '' : 'data: [DONE]\n\n');
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    url,
    variables: { OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: 'scripted-key', OPENAI_MODEL: 'scripted' },
    /** Those since the script was last set. `results` holds the tool messages, parsed. */
    requests,
    script(...next: Step[]) {
      steps = next;
      requests.length = 0;
    },
    stop: () => server.close().closeAllConnections(),
  };
}
