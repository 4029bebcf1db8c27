type Fields = Record<string, string>;

/** Calls the API over HTTP. An object is sent as JSON, and a string or bytes as they are. */
export function apiClient(baseUrl: string, credentials: Fields = {}) {
  async function call(method: string, path: string, body?: unknown, headers?: Fields) {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(baseUrl + path, {
      method,
      headers: { ...(isRaw ? {} : { 'content-type': 'application/json' }), ...credentials, ...headers },
      body: isRaw ? (body as BodyInit) : JSON.stringify(body),
      redirect: 'manual',
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('content-type')?.includes('json') && bytes.length > 0;
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(bytes.toString()) : bytes.toString(),
    };
  }

  return {
    credentials,
    call,
    get: (path: string, headers?: Fields) => call('GET', path, undefined, headers),
    post: (path: string, body?: unknown, headers?: Fields) => call('POST', path, body, headers),
    put: (path: string, body?: unknown, headers?: Fields) => call('PUT', path, body, headers),
    patch: (path: string, body?: unknown, headers?: Fields) => call('PATCH', path, body, headers),
    delete: (path: string, headers?: Fields) => call('DELETE', path, undefined, headers),
    /** Opens server-sent events: `events` fills as they come, and `ended` resolves when the stream is over. */
    async stream(path: string, body?: object, headers?: Fields) {
      const hangUp = new AbortController();
      const response = await fetch(baseUrl + path, {
        method: body ? 'POST' : 'GET',
        headers: { 'content-type': 'application/json', ...credentials, ...headers },
        body: body && JSON.stringify(body),
        signal: hangUp.signal,
      });
      const events: { type: string }[] = [];
      const ended = response.ok ? collectEvents(response, events).catch(() => {}) : Promise.resolve();
      return { status: response.status, response, events, ended, close: () => hangUp.abort() };
    },
  };
}

async function collectEvents(response: Response, events: unknown[]) {
  let unread = '';
  for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    const lines = (unread + chunk).split('\n');
    unread = lines.pop() ?? '';
    events.push(...lines.filter((line) => line.startsWith('data:')).map((line) => JSON.parse(line.slice(5))));
  }
}
