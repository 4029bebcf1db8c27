import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from './host.ts';
import type { Service } from './service.ts';

const restartDelayMs = 5000;

/** Starts a service, and starts it again whenever it ends by itself. The server answers 503 meanwhile. */
export async function supervise(start: (host: Host) => Promise<Service>, host: Host): Promise<AsyncDisposable> {
  const disposed = new AbortController();
  const signal = AbortSignal.any([host.signal, disposed.signal]);
  const disposal = new Promise((resolve) => disposed.signal.addEventListener('abort', resolve));
  let service = await start(host);

  async function keepRunning(): Promise<void> {
    let failure = await Promise.race([service.ended, disposal]);
    while (!signal.aborted) {
      host.warn(`${(failure as Error).message}\nStarting it again in ${restartDelayMs / 1000} seconds.`);
      try {
        await sleep(restartDelayMs, undefined, { signal });
        service = await start({ ...host, signal });
        failure = await Promise.race([service.ended, disposal]);
      } catch (error) {
        failure = error;
      }
    }
  }
  const watching = keepRunning();

  return {
    async [Symbol.asyncDispose]() {
      disposed.abort();
      await watching;
      await service.stop();
    },
  };
}
