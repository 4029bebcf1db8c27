import { APIError } from 'openai';
import type { AgentSettings } from '../../config/agent.ts';
import { isContextExceeded, isOutOfCredit, retryAfterMs, statusOf } from './errors.ts';
import { defaultModel, type RequestOptions } from './provider.ts';

const maxRetries = 3;
const firstDelayMs = 500;

/**
 * How long to wait before sending a failed request again, or undefined to give up. The client's own retries also
 * repeat a request when credit is spent, cut a long Retry-After short, and miss errors inside a stream.
 */
export function retryDelayMs(error: unknown, retriesSoFar: number): number | undefined {
  if (!(error instanceof APIError) || isOutOfCredit(error) || retriesSoFar >= maxRetries) return undefined;
  const status = statusOf(error);
  const isTransient = status === 408 || status === 429 || status >= 500;
  if (!isTransient) return undefined;
  return retryAfterMs(error) ?? firstDelayMs * 2 ** retriesSoFar * (1 - Math.random() / 4);
}

/** A proxy, or a key that is limited to some models, may offer only this one. */
const formerDefaultModel = 'gpt-4o-mini';

/** Whether the server rejected the request's options, so that other options may work. */
export function isRejection(error: unknown): error is APIError {
  if (!(error instanceof APIError) || ![400, 401, 403, 404, 405].includes(error.status)) return false;
  const isAboutContent = error.code === 'content_filter' || isContextExceeded(error);
  return !isAboutContent && !isOutOfCredit(error) && error.code !== 'invalid_api_key';
}

/**
 * The options to try after a rejection, since a proxy URL or Azure deployment name does not reveal what the model
 * supports. Explicit settings are never overridden.
 */
export function fallbackFor(
  { param, message }: APIError,
  { api, model, outputParameter }: RequestOptions,
  settings: AgentSettings,
): Partial<RequestOptions> | undefined {
  // Proxies may drop an error's `param`, and keep its text.
  if (param === 'include' || message.includes('Encrypted content is not supported')) return { includeReasoning: false };
  if (message.includes('reasoning_content')) return { requireReasoning: true };
  const mayRename = outputParameter === 'max_tokens' && !settings.MODEL_OUTPUT_PARAMETER;
  if (mayRename && message.includes('max_completion_tokens')) return { outputParameter: 'max_completion_tokens' };
  if (api === 'chat' && message.includes('/v1/responses')) return settings.MODEL_API ? undefined : { api: 'responses' };
  const isDefault = model === defaultModel && !settings.OPENAI_MODEL && !settings.AZURE_OPENAI_DEPLOYMENT;
  if (isDefault && message.includes(model)) return { model: formerDefaultModel };
  // Some Azure regions, models and gateways, and some restricted OpenAI keys, have only chat completions.
  return api === 'responses' && !settings.MODEL_API ? { api: 'chat' } : undefined;
}
