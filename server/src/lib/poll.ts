import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';

/** Runs the work over and over until stopped, and logs a failure only when it differs from the last. */
export function poll(name: string, pauseMs: number, log: Logger, work: () => unknown): () => Promise<void> {
  const stopping = new AbortController();
  async function run(): Promise<void> {
    let lastProblem: string | undefined;
    while (!stopping.signal.aborted) {
      try {
        await work();
        if (lastProblem) log.info(`${name} works again.`);
        lastProblem = undefined;
      } catch (error) {
        const { message, cause } = error as Error;
        const problem = cause instanceof Error ? cause.message : message;
        if (problem !== lastProblem) log.warn(`${name} failed: ${problem}`);
        lastProblem = problem;
      }
      await sleep(pauseMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }
  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}
