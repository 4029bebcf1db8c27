import type { OpenAI } from 'openai';
import type {
  ChatCompletionCreateParamsStreaming as Body,
  ChatCompletionMessageParam as Message,
} from 'openai/resources/chat/completions';
import type { AgentSettings } from '../../config/agent.ts';
import { toMessages } from './messages.ts';
import type { ModelInput } from './model.ts';
import { type ApiRequest, eventsOf, type RequestOptions } from './provider.ts';

/** In reasoning mode DeepSeek rejects assistant messages without reasoning, so a space is the placeholder. */
function withReasoningOnAll(messages: Message[]): Message[] {
  return messages.map((message) => (message.role === 'assistant' ? { reasoning_content: ' ', ...message } : message));
}

export function chatRequest(
  client: OpenAI,
  input: ModelInput,
  { model, outputParameter, requireReasoning }: RequestOptions,
  settings: AgentSettings,
): ApiRequest {
  const provider = `${new URL(client.baseURL).host} ${model}`;
  const messages = toMessages(input, provider, settings.MODEL_HISTORY_TOKENS);
  const needsReasoning = requireReasoning || messages.some((message) => 'reasoning_content' in message);
  const tools = input.tools.map(({ name, description, schema }) => ({
    type: 'function' as const,
    function: { name, description, parameters: schema },
  }));
  const body: Body = {
    model,
    messages: needsReasoning ? withReasoningOnAll(messages) : messages,
    tools: tools.length > 0 ? tools : undefined,
    [outputParameter]: settings.MODEL_OUTPUT_TOKENS,
    stream: true,
    stream_options: { include_usage: true },
  };
  return { provider, body, send: (signal) => eventsOf(client.chat.completions.create(body, { signal })) };
}
