import type { OpenAI } from 'openai';
import type {
  ChatCompletionAssistantMessageParam as AssistantMessage,
  ChatCompletionMessageParam as Message,
} from 'openai/resources/chat/completions';
import type {
  ResponseCreateParamsStreaming as Body,
  ResponseInputItem as Item,
} from 'openai/resources/responses/responses';
import type { AgentSettings } from '../../config/agent.ts';
import { toMessages } from './messages.ts';
import type { ModelInput } from './model.ts';
import { type ApiRequest, eventsOf, type RequestOptions } from './provider.ts';
import { toChunks } from './responses-stream.ts';

function assistantItems(message: AssistantMessage & { response_items?: Item[] }): Item[] {
  const { content, tool_calls: toolCalls = [], response_items: output } = message;
  const calls = toolCalls
    .filter((call) => call.type === 'function')
    .map((call) => ({ type: 'function_call' as const, call_id: call.id, ...call.function }));
  // Under `store: false`, reasoning without its encrypted content is refused, and so is the id of an item that follows it.
  if (output?.every((item) => item.type !== 'reasoning' || item.encrypted_content)) {
    return output.map((item) => (item.type === 'function_call' ? { ...item, ...calls.shift() } : item));
  }
  return content ? [{ type: 'message', role: 'assistant', content: `${content}` }, ...calls] : calls;
}

function toItems(message: Message): Item[] {
  if (message.role === 'assistant') return assistantItems(message);
  const [part] = Array.isArray(message.content) ? message.content : [];
  if (part?.type === 'image_url') {
    return [
      {
        type: 'message',
        role: 'user',
        content: [{ type: 'input_image', image_url: part.image_url.url, detail: 'auto' }],
      },
    ];
  }
  const text = `${message.content}`;
  if (message.role === 'tool') return [{ type: 'function_call_output', call_id: message.tool_call_id, output: text }];
  return [{ type: 'message', role: 'user', content: text }];
}

export function responsesRequest(
  client: OpenAI,
  input: ModelInput,
  { model, includeReasoning }: RequestOptions,
  settings: AgentSettings,
): ApiRequest {
  const provider = `${new URL(client.baseURL).host} ${model} responses`;
  // Strip earlier turns' reasoning: it is large, and another account's key cannot decrypt it.
  const earlier = input.earlier.map((turn) => ({
    ...turn,
    steps: turn.steps.map(({ text, calls }) => ({ text, calls })),
  }));
  const [system, ...messages] = toMessages({ ...input, earlier }, provider, settings.MODEL_HISTORY_TOKENS);
  // This API's default, `strict`, would make every optional argument required.
  const tools = input.tools.map(({ name, description, schema }) => ({
    type: 'function' as const,
    name,
    description,
    parameters: schema,
    strict: false,
  }));
  const body: Body = {
    model,
    instructions: `${system?.content}`,
    input: messages.flatMap(toItems),
    tools: tools.length > 0 ? tools : undefined,
    max_output_tokens: settings.MODEL_OUTPUT_TOKENS,
    include: includeReasoning ? ['reasoning.encrypted_content'] : undefined,
    store: false,
    stream: true,
  };
  return { provider, body, send: (signal) => toChunks(eventsOf(client.responses.create(body, { signal }))) };
}
