import { printTable } from '../../server/src/cli/terminal.ts';
import type { Speed } from './load.ts';

export function describeSpeed({ perSecond, p50, p99 }: Speed): string {
  return `${perSecond.toFixed(0)}/s (p50 ${p50.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms)`;
}

function verdict(value: number, goal: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  // A near miss would otherwise be rounded to the goal itself.
  const digits = (value < 100 ? 2 : 0) + (isMet ? 0 : 1);
  return `${value.toFixed(digits)} (${goal}${isMet ? '' : ', MISSED'})`;
}

export function atLeast(goal: number, value: number): string {
  return verdict(value, `at least ${goal}`, value >= goal);
}

export function atMost(goal: number, value: number): string {
  return verdict(value, `at most ${goal}`, value <= goal);
}

export function report(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}\n`);
  printTable(rows);
}
