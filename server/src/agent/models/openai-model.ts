import { APIError } from 'openai';
import type { ChatCompletionCreateParamsStreaming as Body } from 'openai/resources/chat/completions';
import { contentPolicyViolation } from '../safety/refusals.ts';
import type { AgentSettings } from '../settings.ts';
import { isRecord } from '../tools/arguments.ts';
import { Completion } from './completion.ts';
import { fromProviderError, modelFailure } from './failures.ts';
import { estimateTokens, toMessages } from './messages.ts';
import type { Model, ModelQuestion, ModelRequest, ModelResponse } from './model.ts';
import type { Provider } from './provider.ts';

/** A call that was cut off may look whole and yet mean something else, so none from such an answer is run. */
function refuseUnlessWhole({ finishReason, calls, text }: Completion): void {
  if (finishReason === 'content_filter') throw contentPolicyViolation([]);
  if (!finishReason || finishReason === 'error') {
    throw modelFailure('ModelFailed', "The model's answer broke off. The conversation may be too long for it.");
  }
  if (finishReason === 'length' && (calls.length > 0 || !text.trim())) {
    throw modelFailure(
      'ModelFailed',
      'The model reached its output limit before it had finished. Ask for less at once.',
    );
  }
}

/** Any server that speaks OpenAI's chat completions. */
export function createOpenAiModel({ client, model, outputParameter }: Provider, settings: AgentSettings): Model {
  const provider = `${new URL(client.baseURL).host} ${model}`;

  function bodyFor(question: ModelQuestion): Body {
    const tools = question.tools.map(({ name, description, schema }) => ({
      type: 'function' as const,
      function: { name, description, parameters: schema },
    }));
    return {
      model,
      messages: toMessages(question, provider, settings.MODEL_HISTORY_TOKENS),
      tools: tools.length > 0 ? tools : undefined,
      [outputParameter]: settings.MODEL_OUTPUT_TOKENS,
      stream: true,
      stream_options: { include_usage: true },
    };
  }

  async function* chunksOf(body: Body, signal: AbortSignal): AsyncIterable<unknown> {
    const { data, response } = await client.chat.completions.create(body, { signal }).withResponse();
    if (!response.headers.get('content-type')?.includes('application/json')) return yield* data;
    const whole = await response.json();
    if (isRecord(whole) && whole.error) throw new APIError(undefined, whole.error, undefined, response.headers);
    yield whole;
  }

  async function respond(request: ModelRequest): Promise<ModelResponse> {
    const body = bodyFor(request);
    const completion = new Completion();
    // The client's own timeout ends once the answer starts, and a stream can stall after that.
    const stall = new AbortController();
    const silence = setTimeout(() => {
      const message = `The model sent nothing for ${settings.MODEL_TIMEOUT_SECONDS} seconds. Try again.`;
      stall.abort(modelFailure('ModelTimedOut', message));
    }, settings.MODEL_TIMEOUT_SECONDS * 1000);
    const signal = AbortSignal.any([request.signal, stall.signal]);

    try {
      for await (const chunk of chunksOf(body, signal)) {
        silence.refresh();
        request.onText(completion.add(chunk));
      }
    } catch (error) {
      if (!signal.aborted) throw fromProviderError(error);
    } finally {
      clearTimeout(silence);
      if (completion.length > 0 || completion.finishReason || request.signal.aborted) {
        const { usage, length } = completion;
        request.onUsage(usage ?? { inputTokens: estimateTokens(body), outputTokens: Math.ceil(length / 3) });
      }
    }
    // An aborted stream ends as quietly as a finished one.
    signal.throwIfAborted();
    refuseUnlessWhole(completion);
    if (completion.finishReason === 'length') request.onText('… (cut short at the output limit)');
    return { text: completion.text, calls: completion.calls, replay: { provider, fields: completion.replayFields } };
  }

  return { kind: 'model', name: model, estimateInput: (question) => estimateTokens(bodyFor(question)), respond };
}
