import { useEffect, useEffectEvent } from 'react';
import { useCan, useMe } from '../me.ts';
import type { EventOf, RequestOf } from './client.ts';
import { useApi } from './queries.ts';

const firstDelayMs = 500;
const longestDelayMs = 15_000;

type Stream = 'GET /api/events' | 'GET /api/notifications/events';

async function readWithReconnect<Event>(
  connect: () => AsyncIterable<Event>,
  deliver: (event: Event) => void,
  signal: AbortSignal,
): Promise<void> {
  let delayMs = firstDelayMs;
  while (!signal.aborted) {
    try {
      for await (const event of connect()) {
        delayMs = firstDelayMs;
        deliver(event);
      }
    } catch {
      delayMs = Math.min(delayMs * 2, longestDelayMs);
    }
    if (!signal.aborted) await new Promise((resolve) => setTimeout(resolve, delayMs * (1 + Math.random())));
  }
}

/**
 * Subscribes to server-sent events, and reconnects when the stream ends. One tab holds the connection and
 * forwards events to the others, because over HTTP/1.1 all tabs share six connections.
 */
export function useEvents<Name extends Stream>(
  stream: Name,
  onEvent: (event: EventOf<Name>, isRelayed: boolean) => void,
): void {
  const api = useApi();
  const { id } = useMe();
  const canRead = useCan('tasks:read');
  const handle = useEffectEvent(onEvent);

  useEffect(() => {
    if (!canRead) return;
    const name = `${id}:${stream.replace('GET ', '')}`;
    const stop = new AbortController();
    const { signal } = stop;
    const connect = (): AsyncIterable<EventOf<Name>> => api.events(stream, { signal } as RequestOf<Name>);
    const otherTabs = new BroadcastChannel(name);
    otherTabs.onmessage = ({ data }) => handle(data, true);
    function deliver(event: EventOf<Name>): void {
      handle(event, false);
      otherTabs.postMessage(event);
    }
    // Rejects only if it is aborted while waiting for the lock.
    navigator.locks.request(name, { signal }, () => readWithReconnect(connect, deliver, signal)).catch(() => {});
    return () => {
      stop.abort();
      otherTabs.close();
    };
  }, [api, id, stream, canRead]);
}
