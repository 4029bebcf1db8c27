import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { toAppError } from '../../lib/errors.ts';

const sweepMs = 60_000;
const retryMs = 1000;
const pauseMs = 20;
const maxPauseMs = 800;
/** The share of its time above which the server counts as busy with requests. */
const busyShare = 0.25;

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
      await this.#giveWay(pauseMs);
      if (Date.now() >= this.#sweepAt) await this.#findSpaces().catch((error) => this.#report(error));
      await this.#takeTurns();
      if (this.#woken.size + this.#backlog.size > 0) continue;
      await sleep(Math.max(this.#sweepAt - Date.now(), 0), undefined, { signal: this.#alarm.signal }).catch(() => {});
    }
  }

  async #findSpaces(): Promise<void> {
    this.#sweepAt = Date.now() + sweepMs;
    for (const spaceId of await this.#work.findSpaces()) this.#backlog.add(spaceId);
  }

  async #takeTurns(): Promise<void> {
    let hasFailed = false;
    for (const spaceId of new Set([...this.#woken, ...this.#backlog.values().take(1)])) {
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
    if (hasFailed) await this.#giveWay(retryMs);
  }

  /** Pauses, and for longer while requests keep the server busy. */
  async #giveWay(leastMs: number): Promise<void> {
    const before = performance.eventLoopUtilization();
    const isBusy = (): boolean => performance.eventLoopUtilization(before).utilization > busyShare;
    for (let ms = 0; !this.#isStopped && (ms < leastMs || (ms < maxPauseMs && isBusy())); ms += pauseMs) {
      await sleep(pauseMs);
    }
  }

  #report(error: unknown): void {
    const { kind, message } = toAppError(error);
    if (this.#isStopped || message === this.#lastProblem) return;
    this.#lastProblem = message;
    if (kind === 'internal') this.#log.error({ err: error }, `${this.#work.name} failed`);
    else this.#log.warn(`${this.#work.name} is waiting: ${message}`);
  }
}
