import { APIError, type APIPromise } from 'openai';
import { isRecord } from '../../tools/arguments.ts';

export interface ApiRequest {
  /** Stored with the answer's reasoning, which is sent back only to the same provider. */
  provider: string;
  body: object;
  /** Yields chat completion chunks, whichever API is used. */
  send(signal: AbortSignal): AsyncIterable<unknown>;
}

/** A server that ignores `stream` gives its whole answer as the only event. */
export async function* eventsOf(request: APIPromise<AsyncIterable<unknown>>): AsyncIterable<unknown> {
  const { data, response } = await request.withResponse();
  if (!response.headers.get('content-type')?.includes('application/json')) return yield* data;
  const whole = await response.json();
  if (isRecord(whole) && whole.error) throw new APIError(undefined, whole.error, undefined, response.headers);
  yield whole;
}
