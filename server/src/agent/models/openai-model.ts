import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { AgentSettings } from '../../config/agent.ts';
import { contentPolicyViolation } from '../safety/refusals.ts';
import { chatRequest } from './chat-api.ts';
import { Completion } from './completion.ts';
import { addressAdvice, contextAdvice, fromProviderError, ModelError } from './errors.ts';
import { estimateTokens } from './messages.ts';
import type { Model, ModelInput, ModelRequest, ModelResponse } from './model.ts';
import type { ApiRequest, Provider, RequestOptions } from './provider.ts';
import { responsesRequest } from './responses-api.ts';
import { fallbackFor, isRejection, retryDelayMs } from './retries.ts';

/** Providers scale a picture down, so its cost does not follow its bytes. */
const pictureTokens = 1500;

export interface OpenAiModel extends Required<Model> {
  /** The options that the server last accepted. */
  readonly options: RequestOptions;
}

/** A truncated call can look valid but mean something else, so an incomplete response runs no calls. */
function assertComplete({ finishReason, calls, text, length }: Completion): void {
  if (finishReason === 'content_filter') throw contentPolicyViolation([]);
  if (!finishReason || finishReason === 'error') {
    const message = msg("The model's answer broke off. The conversation may be too long for it.");
    throw new ModelError('ModelFailed', message, length > 0 ? contextAdvice : `${addressAdvice} ${contextAdvice}`);
  }
  if (finishReason === 'length' && (calls.length > 0 || !text.trim())) {
    const message = msg('The model reached its output limit before it had finished. Ask for less at once.');
    throw new ModelError('ModelFailed', message, 'Raise MODEL_OUTPUT_TOKENS.');
  }
}

/** Any server that speaks OpenAI's Responses API or its chat completions. */
export function createOpenAiModel({ client, options: configured }: Provider, settings: AgentSettings): OpenAiModel {
  const timeoutMs = settings.MODEL_TIMEOUT_SECONDS * 1000;
  let accepted = configured;

  function requestFor(input: ModelInput, options: RequestOptions): ApiRequest {
    return (options.api === 'responses' ? responsesRequest : chatRequest)(client, input, options, settings);
  }

  function estimateInput({ picture, ...input }: ModelInput): number {
    return estimateTokens(requestFor(input, accepted).body) + (picture ? pictureTokens : 0);
  }

  /** Sends one request. An error before any output is rethrown unwrapped, so that it can be retried. */
  async function attempt(request: ModelRequest, options: RequestOptions): Promise<ModelResponse> {
    const { provider, send } = requestFor(request, options);
    const completion = new Completion();
    // The client's own timeout ends once the answer starts, and a stream can stall after that.
    const stall = new AbortController();
    const stallTimer = setTimeout(() => {
      const message = msg('The model sent nothing for {seconds} seconds. Try again.', {
        seconds: settings.MODEL_TIMEOUT_SECONDS,
      });
      const advice = 'Raise MODEL_TIMEOUT_SECONDS and TURN_TIMEOUT_SECONDS, or lower MODEL_HISTORY_TOKENS.';
      stall.abort(new ModelError('ModelTimedOut', message, advice));
    }, timeoutMs);
    const signal = AbortSignal.any([request.signal, stall.signal]);
    const hasOutput = (): boolean => completion.length > 0 || Boolean(completion.finishReason);

    try {
      for await (const chunk of send(signal)) {
        stallTimer.refresh();
        request.onText(completion.add(chunk));
      }
    } catch (error) {
      if (!signal.aborted) throw hasOutput() ? fromProviderError(error) : error;
    } finally {
      clearTimeout(stallTimer);
      if (hasOutput() || request.signal.aborted) {
        const { usage, length } = completion;
        request.onUsage(
          usage ?? { inputTokens: estimateInput(request), outputTokens: Math.ceil(length / 3), isEstimate: true },
        );
      }
    }
    // An aborted stream ends without throwing.
    signal.throwIfAborted();
    assertComplete(completion);
    if (completion.finishReason === 'length') request.onText('… (cut short at the output limit)');
    return { text: completion.text, calls: completion.calls, replay: { provider, fields: completion.replayFields } };
  }

  /** Retries only the model request. Tools run between requests, so no write is repeated. */
  async function withRetries(request: ModelRequest, options: RequestOptions): Promise<ModelResponse> {
    for (let retries = 0, waitedMs = 0; ; retries++) {
      try {
        return await attempt(request, options);
      } catch (error) {
        const delayMs = retryDelayMs(error, retries);
        if (delayMs === undefined || waitedMs + delayMs > timeoutMs) throw error;
        waitedMs += delayMs;
        await sleep(delayMs, undefined, { signal: request.signal });
      }
    }
  }

  async function respond(request: ModelRequest): Promise<ModelResponse> {
    const rejected: RequestOptions[] = [];
    // If the fallback API or model is rejected too, the first error is the one to report.
    let firstCause: unknown;
    for (let options = accepted; ; ) {
      try {
        const response = await withRetries(request, options);
        accepted = options;
        return response;
      } catch (error) {
        request.signal.throwIfAborted();
        if (!isRejection(error)) throw fromProviderError(error);
        const change = fallbackFor(error, options, settings);
        if (change?.api || change?.model) firstCause ??= error;
        rejected.push(options);
        options = { ...options, ...change };
        if (rejected.some((other) => isDeepStrictEqual(other, options))) {
          accepted = configured;
          throw fromProviderError(firstCause ?? error);
        }
      }
    }
  }

  return {
    kind: 'model',
    get name() {
      return accepted.model;
    },
    get options() {
      return accepted;
    },
    estimateInput,
    respond,
  };
}
