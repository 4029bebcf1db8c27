import { APIConnectionError, APIError } from 'openai';
import { ApiError } from '../../http/errors.ts';
import { contentPolicyViolation, promptInjectionDetected } from '../safety/refusals.ts';

type FailureCode = 'ModelFailed' | 'ModelRateLimited' | 'ModelTimedOut';

/** The provider's own words are neither passed on nor logged: they can quote the key or the conversation. */
export function modelFailure(code: FailureCode, message: string, retryAfter?: string | null): ApiError {
  const headers = retryAfter && /^\d+$/.test(retryAfter) ? { 'Retry-After': retryAfter } : undefined;
  return new ApiError(502, code, message, { cause: new Error(message), headers });
}

export function tokenBudgetSpent(): ApiError {
  const now = Temporal.Now.zonedDateTimeISO('UTC');
  const wait = now.until(now.add({ days: 1 }).startOfDay()).total('seconds');
  const message = 'You have reached your daily token budget for the model. It starts afresh at midnight UTC.';
  return new ApiError(429, 'TokenBudgetSpent', message, { headers: { 'Retry-After': String(Math.ceil(wait)) } });
}

const advice: Record<number, string> = {
  400: 'The model refused the request',
  401: "The model's provider refused the API key",
  403: "The model's provider refused the API key",
  404: "The model's provider knows no such model or address",
};

function filterRefusal(body: unknown): ApiError {
  // Azure has nested this verdict under several spellings.
  const isJailbreak = /"jailbreak":\{[^}]*"(filtered|detected)":true/.test(JSON.stringify(body));
  return isJailbreak ? promptInjectionDetected() : contentPolicyViolation([]);
}

export function fromProviderError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof APIConnectionError) return modelFailure('ModelFailed', 'The model could not be reached.');
  if (!(error instanceof APIError)) return modelFailure('ModelFailed', "The model's answer could not be read.");
  if (error.code === 'content_filter') return filterRefusal(error.error);

  // An error inside a stream has no status, but OpenRouter puts one in its code.
  const status = error.status ?? Number(error.code);
  if (status === 429) {
    const message = "The model's provider is limiting requests. Try again shortly.";
    return modelFailure('ModelRateLimited', message, error.headers?.get('retry-after'));
  }
  const clues = [error.status, error.code, error.param].filter((clue) => clue && /^[\w.[\]-]{1,50}$/.test(`${clue}`));
  const cause = clues.length > 0 ? ` (${clues.join(', ')})` : '';
  return modelFailure('ModelFailed', `${advice[status] ?? 'The model failed'}${cause}.`);
}
