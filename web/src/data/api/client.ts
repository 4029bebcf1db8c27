import { createParser } from 'eventsource-parser';
import type { z } from 'zod';
import type { EndpointName, Endpoints, OutputOf } from '../../../../core/src/api/endpoints/all.ts';
import { errorFrom, unreachableError } from '../errors.ts';
import type { Tokens } from '../tokens.ts';

/** Parsed types, since every parameter is sent as text. Those with a default stay optional. */
type QueryOf<Query> = { [Key in keyof z.input<Query>]: z.output<Query>[Key & keyof z.output<Query>] };

export type RequestOf<Name extends EndpointName> = {
  /** Empty values are left out, and a list repeats its parameter. */
  query?: Endpoints[Name] extends { query: infer Query } ? QueryOf<Query> : never;
  headers?: OutputOf<Name, 'headers'>;
  signal?: AbortSignal;
} & (Endpoints[Name] extends { params: infer Params } ? { params: z.output<Params> } : unknown) &
  (Endpoints[Name] extends { body: infer Body } ? { body: z.input<Body> } : unknown) &
  (Endpoints[Name] extends { upload: object } ? { body: Blob } : unknown);

/** The request may be left out if nothing in it is required. */
export type Args<Name extends EndpointName> = [RequestOf<Name>] | (object extends RequestOf<Name> ? [] : never);

export type ResponseOf<Name extends EndpointName> = OutputOf<Name, 'response'>;
export type EventOf<Name extends EndpointName> = OutputOf<Name, 'event'>;

interface AnyRequest {
  params?: Record<string, string | number>;
  query?: object;
  body?: unknown;
  headers?: object;
  signal?: AbortSignal;
}

/** Every method rejects with an `ApiError`, unless its signal aborted it. */
export interface Api {
  call<Name extends EndpointName>(name: Name, ...args: Args<Name>): Promise<ResponseOf<Name>>;
  /** Like `call`, and also gives the id that undoes the change, if there was one. */
  write<Name extends EndpointName>(
    name: Name,
    ...args: Args<Name>
  ): Promise<{ data: ResponseOf<Name>; changeId: string | null }>;
  /** Server-sent events, until the server ends the stream. */
  events<Name extends EndpointName>(name: Name, ...args: Args<Name>): AsyncGenerator<EventOf<Name>>;
  /** The unparsed response, for files. */
  request<Name extends EndpointName>(name: Name, ...args: Args<Name>): Promise<Response>;
  url<Name extends EndpointName>(name: Name, ...args: Args<Name>): URL;
}

export function createApi(apiUrl: string, tokens: Tokens, onForbidden?: () => void): Api {
  function url(name: EndpointName, { params = {}, query = {} }: AnyRequest = {}): URL {
    const path = name.replace(/^\w+ /, '').replaceAll(/\{(\w+)\}/g, (_, key) => encodeURIComponent(params[key] ?? ''));
    // Keeps the token from being sent anywhere but to the API.
    if (!path.startsWith('/api/')) throw new Error(`${path} is not a path of the API.`);
    const address = new URL(apiUrl.replace(/\/$/, '') + path, location.origin);
    for (const [key, given] of Object.entries(query)) {
      for (const value of [given ?? []].flat())
        if (value !== '')
          address.searchParams.append(key, typeof value === 'object' ? JSON.stringify(value) : String(value));
    }
    return address;
  }

  async function request(name: EndpointName, options: AnyRequest = {}): Promise<Response> {
    const [method] = name.split(' ');
    const address = url(name, options);
    const token = await tokens.current();
    let response = await send(method, address, token, options);
    if (response.status === 401) {
      const fresh = await tokens.replace(token, await errorFrom(response));
      response = await send(method, address, fresh, options);
    }
    if (response.status === 403) onForbidden?.();
    if (!response.ok) throw await errorFrom(response);
    return response;
  }

  async function write(name: EndpointName, options?: AnyRequest): Promise<{ data: unknown; changeId: string | null }> {
    const response = await request(name, options);
    const data = response.status === 204 ? undefined : await withNetworkError(response.json(), options?.signal);
    return { data, changeId: response.headers.get('X-Change-Id') };
  }

  async function* events(name: EndpointName, options?: AnyRequest): AsyncGenerator<unknown> {
    const { body } = await request(name, options);
    if (!body) return;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    const parsed: unknown[] = [];
    const parser = createParser({ onEvent: ({ data }) => parsed.push(JSON.parse(data)) });
    try {
      while (true) {
        const { done, value } = await withNetworkError(reader.read(), options?.signal);
        if (done) return;
        parser.feed(value);
        yield* parsed.splice(0);
      }
    } finally {
      reader.cancel().catch(() => {});
    }
  }

  const call = async (name: EndpointName, options?: AnyRequest): Promise<unknown> => (await write(name, options)).data;

  // Responses are not validated here: the server is held to the same table of endpoints.
  return { call, write, events, request, url } as Api;
}

function send(
  method: string | undefined,
  url: URL,
  token: string,
  { body, headers, signal }: AnyRequest,
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = fetch(url, {
    method,
    signal,
    headers: { ...(isJson && { 'Content-Type': 'application/json' }), ...headers, Authorization: `Bearer ${token}` },
    body: isJson ? JSON.stringify(body) : body,
  });
  return withNetworkError(response, signal);
}

/** Turns a network failure into an `ApiError`, since browsers only say "Failed to fetch". */
async function withNetworkError<Result>(attempt: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  try {
    return await attempt;
  } catch (error) {
    throw signal?.aborted ? error : unreachableError();
  }
}
