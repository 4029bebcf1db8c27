import { createParser } from 'eventsource-parser';
import { type ApiError, errorFrom, unreachable } from './api-error.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
type QueryValue = string | number | boolean | readonly string[] | null | undefined;

export interface RequestOptions {
  /** Empty values are left out, and a list repeats its parameter. */
  query?: Record<string, QueryValue>;
  /** A `Blob` or `File` goes as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

export interface Written<Data> {
  data: Data;
  /** Undoes the write. Null if it changed no task. */
  changeId: string | null;
}

/** Every method rejects with an `ApiError`, unless its signal aborted it. */
export interface Api {
  get<Data>(path: string, options?: RequestOptions): Promise<Data>;
  write<Data = void>(method: Method, path: string, options?: RequestOptions): Promise<Written<Data>>;
  /** Server-sent events, until the server ends the stream. */
  events<Event>(method: Method, path: string, options?: RequestOptions): AsyncGenerator<Event>;
  /** The successful response itself, for files. */
  request(method: Method, path: string, options?: RequestOptions): Promise<Response>;
  url(path: string): URL;
}

export interface Tokens {
  current(): Promise<string>;
  /** A token other than the one that the API has just refused. Rejects if no other would do. */
  replace(refused: string, refusal: ApiError): Promise<string>;
}

export function createApi(apiUrl: string, tokens: Tokens): Api {
  function url(path: string, query: RequestOptions['query'] = {}): URL {
    // Only a path can follow the API's address, so that a token never goes anywhere else.
    if (!path.startsWith('/api/')) throw new Error(`${path} is not a path of the API.`);
    const address = new URL(apiUrl.replace(/\/$/, '') + path, location.origin);
    for (const [name, given] of Object.entries(query)) {
      for (const value of [given ?? []].flat()) if (value !== '') address.searchParams.append(name, String(value));
    }
    return address;
  }

  async function request(method: Method, path: string, options: RequestOptions = {}): Promise<Response> {
    const address = url(path, options.query);
    const token = await tokens.current();
    let response = await send(method, address, token, options);
    if (response.status === 401) {
      const fresh = await tokens.replace(token, await errorFrom(response));
      response = await send(method, address, fresh, options);
    }
    if (!response.ok) throw await errorFrom(response);
    return response;
  }

  async function write<Data>(method: Method, path: string, options?: RequestOptions): Promise<Written<Data>> {
    const response = await request(method, path, options);
    const data = response.status === 204 ? undefined : await reaching(response.json(), options?.signal);
    return { data, changeId: response.headers.get('X-Change-Id') };
  }

  async function* events<Event>(method: Method, path: string, options?: RequestOptions): AsyncGenerator<Event> {
    const { body } = await request(method, path, options);
    if (!body) return;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    const parsed: Event[] = [];
    const parser = createParser({ onEvent: ({ data }) => parsed.push(JSON.parse(data)) });
    try {
      while (true) {
        const { done, value } = await reaching(reader.read(), options?.signal);
        if (done) return;
        parser.feed(value);
        yield* parsed.splice(0);
      }
    } finally {
      reader.cancel().catch(() => {});
    }
  }

  return {
    get: async <Data>(path: string, options?: RequestOptions) => (await write<Data>('GET', path, options)).data,
    write,
    events,
    request,
    url,
  };
}

function send(
  method: Method,
  address: URL,
  token: string,
  { body, headers, signal }: RequestOptions,
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = fetch(address, {
    method,
    signal,
    headers: { ...(isJson && { 'Content-Type': 'application/json' }), ...headers, Authorization: `Bearer ${token}` },
    body: isJson ? JSON.stringify(body) : body,
  });
  return reaching(response, signal);
}

/** Puts a network failure into words, since browsers say no more than "Failed to fetch". */
async function reaching<Result>(attempt: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  try {
    return await attempt;
  } catch (error) {
    throw signal?.aborted ? error : unreachable();
  }
}
