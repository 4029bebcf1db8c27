// What the real services are documented or reported to refuse. The model's name in a request picks the service.
import type { IncomingHttpHeaders } from 'node:http';

/** A message of chat completions, or an input item of the Responses API. */
interface Item {
  type: string;
  role: string;
  content: string;
  output: string;
  id?: string;
  call_id?: string;
  tool_call_id?: string;
  tool_calls?: { id: string }[];
  encrypted_content?: string;
  reasoning_content?: string;
  reasoning_details?: { text: string; signature: string }[];
}

export interface ModelRequest {
  url: string;
  api: string;
  headers: IncomingHttpHeaders;
  body: { model: string; messages: Item[]; input: Item[]; tools?: { name?: string }[]; include?: string[] };
}

type RefusalOptions = { status?: number; param?: string | null; code?: string | null; headers?: object };

/** An error as OpenAI shapes it. */
export function refusal(
  message: string,
  { status = 400, param = null, code = null, headers = {} }: RefusalOptions = {},
) {
  return { status, headers, body: { error: { message, type: 'invalid_request_error', param, code } } };
}

export const isReasoningModel = (model: string) => /^gpt-[56]/.test(model);
/** Only the key that was given some reasoning can send it back. */
export const encrypted = (id: string | undefined, headers: IncomingHttpHeaders) =>
  btoa(`${id} ${headers.authorization ?? headers['api-key']}`);
export const signatureOf = (text: string) => btoa(`signed ${text}`);

const common = ['model', 'tools', 'tool_choice', 'stream', 'store'];
const chatParameters = [...common, 'messages', 'stream_options', 'max_tokens', 'max_completion_tokens'];
const responsesParameters = [...common, 'input', 'instructions', 'include', 'max_output_tokens'];
const itemFields: Record<string, string[]> = {
  message: ['type', 'id', 'status', 'role', 'content', 'phase'],
  reasoning: ['type', 'id', 'summary', 'encrypted_content'],
  function_call: ['type', 'id', 'status', 'call_id', 'name', 'arguments'],
  function_call_output: ['type', 'call_id', 'output'],
};

function* unknown(object: object, known: string[]) {
  for (const param of Object.keys(object).filter((name) => !known.includes(name))) {
    yield refusal(`Unknown parameter: '${param}'.`, { param, code: 'unknown_parameter' });
  }
}

function* unpaired(messages: Item[]) {
  let unanswered: string[] = [];
  for (const message of messages) {
    if (message.role === 'tool') {
      if (unanswered.shift() !== message.tool_call_id) yield refusal('A tool message answers no call.');
    } else if (unanswered.length > 0) break;
    else unanswered = message.tool_calls?.map(({ id }) => id) ?? [];
  }
  if (unanswered.length > 0) yield refusal('A tool call has no result.');
}

function* chatRefusals({ body }: ModelRequest) {
  const { model, messages, tools } = body;
  yield* unknown(body, chatParameters);
  yield* unpaired(messages);
  if (tools && /^gpt-(5\.6|6)/.test(model)) {
    const message = `${model} takes no function tools in /v1/chat/completions. Use /v1/responses.`;
    yield refusal(message, { param: 'reasoning_effort' });
  }
  if (isReasoningModel(model) && 'max_tokens' in body) {
    const message = "'max_tokens' is not supported with this model. Use 'max_completion_tokens'.";
    yield refusal(message, { param: 'max_tokens', code: 'unsupported_parameter' });
  }
  for (const message of messages.filter(({ role }) => role === 'assistant')) {
    if (model.startsWith('gpt-')) yield* unknown(message, ['role', 'content', 'tool_calls']);
    if (model.startsWith('deepseek') && typeof message.reasoning_content !== 'string') {
      yield refusal('The `reasoning_content` in the thinking mode must be passed back to the API.');
    }
    const isUnsigned = message.reasoning_details?.some(({ text, signature }) => signature !== signatureOf(text));
    if (model.startsWith('anthropic/') && isUnsigned) {
      yield refusal('Invalid `signature` in `thinking` block');
    }
    if (model.startsWith('mistral') && message.tool_calls?.some(({ id }) => !/^[a-z\d]{9}$/i.test(id))) {
      yield refusal('A call id must be 9 letters or digits.');
    }
  }
}

function* responsesRefusals({ url, headers, body }: ModelRequest) {
  const { model, input, tools, include } = body;
  if (/api-version=2024/.test(url)) yield refusal('The Responses API needs api-version 2025-03-01-preview or later.');
  yield* unknown(body, responsesParameters);
  if (tools?.some(({ name }) => !name)) yield refusal('Missing required parameter.', { param: 'tools[0].name' });
  if (include?.length && !isReasoningModel(model)) {
    yield refusal('Encrypted content is not supported with this model.', { param: 'include' });
  }
  for (const [index, item] of input.entries()) {
    yield* unknown(item, itemFields[item.type] ?? []);
    if ((item.call_id ?? '').length > 64) yield refusal('String too long.', { param: `input[${index}].call_id` });
    const hasReasoning = input.some(({ id }) => id === `rs_${item.id?.split('_')[1]}`);
    if (item.id && isReasoningModel(model) && !hasReasoning) yield refusal(`${item.id} lacks its reasoning item.`);
    if (item.type !== 'reasoning') continue;
    if (!item.encrypted_content) yield refusal(`Item with id '${item.id}' not found.`, { status: 404 });
    if (item.encrypted_content !== encrypted(item.id, headers)) {
      yield refusal('The encrypted content could not be verified.', { code: 'invalid_encrypted_content' });
    }
    if (!input[index + 1]?.id) yield refusal(`${item.id} lacks its following item.`);
  }
  const idsOf = (type: string) => input.filter((item) => item.type === type).map((item) => item.call_id);
  if (`${idsOf('function_call')}` !== `${idsOf('function_call_output')}`) yield refusal('A call has no output.');
}

/** The first reason to refuse a request, if there is one. */
export function refusalOf(request: ModelRequest) {
  return (request.api === 'responses' ? responsesRefusals : chatRefusals)(request).next().value;
}
