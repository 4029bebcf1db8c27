import { APIError } from 'openai';
import { isOutOfCredit, retryAfterMs, statusOf } from './failures.ts';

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
