import type { Context } from 'koa';

const heartbeatMs = 20_000;
const maxUnreadBytes = 1024 * 1024;

export interface EventStream {
  /** Sends one `data:` event as JSON. Does nothing once the stream is over. */
  send(event: object): void;
  close(): void;
  /** Aborts when either side ends the stream. */
  readonly ended: AbortSignal;
}

/** Responds with server-sent events. From here on, the response can no longer carry an error status. */
export function openEventStream(ctx: Context): EventStream {
  const { res } = ctx;
  const ending = new AbortController();
  ctx.respond = false;
  res.writeHead(200, {
    'Content-Type': 'text/event-stream; charset=utf-8',
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  });
  res.flushHeaders();

  function write(chunk: string): void {
    if (ending.signal.aborted) return;
    // A client that never reads must not fill our memory.
    if (res.writableLength > maxUnreadBytes) res.destroy();
    else res.write(chunk);
  }

  const heartbeat = setInterval(() => write(':\n\n'), heartbeatMs).unref();
  function close(): void {
    clearInterval(heartbeat);
    ending.abort();
    res.end();
  }
  if (res.destroyed) close();
  else res.once('close', close);

  return { send: (event) => write(`data: ${JSON.stringify(event)}\n\n`), close, ended: ending.signal };
}
