import type { Timing } from './tab.ts';

export function median(values: readonly number[]): number {
  return Math.round(values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN);
}

/** Prints a figure, and makes the command fail if it misses its target. */
export function report(name: string, figure: string, isMet = true): void {
  console.log(`${isMet ? '      ' : 'MISSED'} ${name.padEnd(42)} ${figure}`);
  if (!isMet) process.exitCode = 1;
}

export function reportTimings(name: string, timings: readonly Timing[], medianMs = Infinity, worstMs = Infinity): void {
  const paints = timings.map(({ paintMs }) => paintMs);
  const [middle, worst] = [median(paints), Math.round(Math.max(...paints))];
  const cpu = median(timings.map(({ cpuMs }) => cpuMs));
  const figure = `median ${middle} ms, worst ${worst} ms of ${timings.length}; CPU ${cpu} ms`;
  report(name, figure, middle <= medianMs && worst <= worstMs);
}
