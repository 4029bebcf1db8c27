import { useEffect, useEffectEvent } from 'react';
import type { Api } from './client.ts';
import { useCan, useMe } from './me.ts';
import { useApi } from './use-api.ts';

const firstDelayMs = 500;
const longestDelayMs = 15_000;

async function keepReading<Event>(
  api: Api,
  path: string,
  deliver: (event: Event) => void,
  signal: AbortSignal,
): Promise<void> {
  let delayMs = firstDelayMs;
  while (!signal.aborted) {
    try {
      for await (const event of api.events<Event>('GET', path, { signal })) {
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
 * Follows a stream of events about tasks, and reconnects when it ends. One tab reads it and tells the others,
 * because over HTTP/1.1 all tabs share six connections.
 */
export function useEvents<Event>(path: string, onEvent: (event: Event) => void): void {
  const api = useApi();
  const { id } = useMe();
  const canRead = useCan('tasks:read');
  const handle = useEffectEvent(onEvent);

  useEffect(() => {
    if (!canRead) return;
    const name = `${id}:${path}`;
    const stop = new AbortController();
    const { signal } = stop;
    const otherTabs = new BroadcastChannel(name);
    otherTabs.onmessage = ({ data }) => handle(data);
    function deliver(event: Event): void {
      handle(event);
      otherTabs.postMessage(event);
    }
    // It rejects only when this tab stops waiting for its turn.
    navigator.locks.request(name, { signal }, () => keepReading(api, path, deliver, signal)).catch(() => {});
    return () => {
      stop.abort();
      otherTabs.close();
    };
  }, [api, id, path, canRead]);
}
