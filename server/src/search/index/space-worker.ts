import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { toAppError } from '../../lib/errors.ts';

const sweepMs = 60_000;
const retryMs = 1000;
const pauseMs = 20;

/** The server counts as busy while it works for more than this share of the time. */
const busyShare = 0.5;
/** A busy server pauses this long between rounds, and lets the backlog wait this many times as long as its last step. */
const busyPauseMs = 800;
const busyRestFactor = 20;

export interface SpaceWork {
  name: string;
  /** Does a little of a space's work. Resolves to whether there may be more. */
  step(spaceId: string): Promise<boolean>;
  /** Finds the work that no wake-up has named, such as after a restart. */
  findSpaces(): Promise<string[]>;
}

/** Works through spaces in the background. They take turns, and one that has just changed goes first. */
export class SpaceWorker {
  readonly #work: SpaceWork;
  readonly #log: Logger;
  readonly #woken = new Set<string>();
  readonly #backlog = new Set<string>();
  #alarm = new AbortController();
  #sweepAt = 0;
  #backlogRestsUntil = 0;
  #running?: Promise<void>;
  #isStopped = false;
  #lastProblem?: string;

  constructor(work: SpaceWork, log: Logger) {
    this.#work = work;
    this.#log = log;
  }

  start(): void {
    this.#running = this.#run();
  }

  wake(spaceId: string): void {
    this.#woken.add(spaceId);
    this.#alarm.abort();
  }

  sweep(): void {
    this.#sweepAt = 0;
    this.#alarm.abort();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#alarm.abort();
    await this.#running;
  }

  async #run(): Promise<void> {
    while (!this.#isStopped) {
      this.#alarm = new AbortController();
      const isBusy = await this.#giveWay(pauseMs);
      if (Date.now() >= this.#sweepAt) await this.#findSpaces().catch((error) => this.#report(error));
      await this.#takeTurns(!isBusy || Date.now() >= this.#backlogRestsUntil);
      if (this.#woken.size + this.#backlog.size > 0) continue;
      await sleep(Math.max(this.#sweepAt - Date.now(), 0), undefined, { signal: this.#alarm.signal }).catch(() => {});
    }
  }

  async #findSpaces(): Promise<void> {
    this.#sweepAt = Date.now() + sweepMs;
    for (const spaceId of await this.#work.findSpaces()) this.#backlog.add(spaceId);
  }

  async #takeTurns(withBacklog: boolean): Promise<void> {
    const startedAt = Date.now();
    let hasFailed = false;
    for (const spaceId of new Set([...this.#woken, ...this.#backlog.values().take(withBacklog ? 1 : 0)])) {
      if (this.#isStopped) return;
      this.#woken.delete(spaceId);
      this.#backlog.delete(spaceId);
      try {
        if (await this.#work.step(spaceId)) this.#backlog.add(spaceId);
      } catch (error) {
        this.#backlog.add(spaceId);
        this.#report(error);
        hasFailed = true;
      }
    }
    if (withBacklog) this.#backlogRestsUntil = Date.now() + busyRestFactor * Math.min(Date.now() - startedAt, 500);
    if (hasFailed) await this.#giveWay(retryMs);
  }

  /** Pauses, and for longer while requests keep the server busy. Resolves to whether they still do. */
  async #giveWay(leastMs: number): Promise<boolean> {
    const before = performance.eventLoopUtilization();
    const isBusy = (): boolean => performance.eventLoopUtilization(before).utilization > busyShare;
    for (let ms = 0; !this.#isStopped && (ms < leastMs || (ms < busyPauseMs && isBusy())); ms += pauseMs) {
      await sleep(pauseMs);
    }
    return isBusy();
  }

  #report(error: unknown): void {
    const { kind, code, message } = toAppError(error);
    if (this.#isStopped || message === this.#lastProblem) return;
    this.#lastProblem = message;
    if (kind === 'internal') this.#log.error({ err: error }, `${this.#work.name} failed`);
    else this.#log[code === 'ModelDownloading' ? 'info' : 'warn'](`${this.#work.name} is waiting: ${message}`);
  }
}
