import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import type { Server } from './processes.ts';

const connections = 16;
const warmUpSeconds = 5;

export interface Pace {
  rounds: number;
  seconds: number;
}

export interface Request {
  url: string;
  headers?: Record<string, string>;
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  body?: object;
  /** Failures are then left out of the count, and do not end the run. */
  mayFail?: boolean;
}

export interface Speed {
  perSecond: number;
  p50: number;
  p99: number;
}

interface Rounds extends Speed {
  perSecondByRound: number[];
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** Repeats one request on 16 connections. Throws unless every answer is a success. */
export async function applyLoad(
  { url, headers, method = 'GET', body, mayFail }: Request,
  seconds: number,
): Promise<Speed> {
  const times: number[] = [];
  const started = performance.now();
  const run = autocannon({
    url,
    method,
    connections,
    duration: seconds,
    headers: { ...headers, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });
  run.on('response', (_client: unknown, status: number, _bytes: number, ms: number) => {
    if (status < 300) times.push(ms);
  });
  const { errors, non2xx } = await run;
  if (errors + non2xx > 0 && !mayFail) throw new Error(`${errors + non2xx} requests to ${url} failed.`);
  return {
    perSecond: (1000 * times.length) / (performance.now() - started),
    p50: median(times),
    p99: percentile(times, 0.99),
  };
}

/** Warms each side up, then gives them turns, so that a slow spell of the machine falls on all. Answers with medians. */
export async function alternate<const Sides extends readonly Request[]>(
  sides: Sides,
  { rounds, seconds }: Pace,
): Promise<{ [Side in keyof Sides]: Rounds }> {
  const speeds = sides.map((): Speed[] => []);
  for (const side of sides) await applyLoad(side, warmUpSeconds);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) speeds[index]?.push(await applyLoad(side, seconds));
  }
  return speeds.map((all) => ({
    perSecond: median(all.map((speed) => speed.perSecond)),
    p50: median(all.map((speed) => speed.p50)),
    p99: median(all.map((speed) => speed.p99)),
    perSecondByRound: all.map((speed) => speed.perSecond),
  })) as { [Side in keyof Sides]: Rounds };
}

/** Compares within each round, since the machine's own speed drifts from one round to the next. */
export function timesAsFast(side: Rounds, other: Rounds): number {
  return median(side.perSecondByRound.map((perSecond, round) => perSecond / (other.perSecondByRound[round] ?? 0)));
}

export async function millisecondsFor(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Takes one sample after another until the work is over. */
export async function sampleDuring(
  work: Promise<unknown>,
  pauseMs: number,
  sample: () => Promise<number>,
): Promise<number[]> {
  const over = Promise.allSettled([work]);
  const samples: number[] = [];
  do samples.push(await sample());
  while (!(await Promise.race([over, sleep(pauseMs)])));
  return samples;
}

/** Sampling takes a little CPU, so this is not for work whose speed is being compared. */
export async function peakMegabytes(
  server: Pick<Server, 'residentMegabytes'>,
  work: Promise<unknown>,
): Promise<number> {
  const [sizes] = await Promise.all([sampleDuring(work, 250, server.residentMegabytes), work]);
  return Math.max(...sizes);
}
