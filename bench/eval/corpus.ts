import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Row {
  text: string;
}

export interface Outcome<Case extends Row> {
  row: Case;
  isRight: boolean;
  /** What came out, for the list of misses. */
  got: string;
}

/** The rows of every JSONL file in a folder. */
export function readRows<Case extends Row>(folder: string): Case[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.jsonl'))
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n'))
    .filter((line) => line.trim())
    .map((line) => JSON.parse(line));
}

/** A third of the utterances is scored and never shown, so that no rule can be fitted to it. */
export function isHeldOut({ text }: Row): boolean {
  return createHash('sha256').update(text).digest().readUInt8() % 3 === 0;
}

export function share(outcomes: Outcome<Row>[]): string {
  const right = outcomes.filter(({ isRight }) => isRight).length;
  return outcomes.length === 0 ? '-' : `${((100 * right) / outcomes.length).toFixed(1)}% (${right}/${outcomes.length})`;
}

export function printScores(measures: Record<string, Outcome<Row>[]>): void {
  const line = (name: string, ...cells: string[]): string =>
    name.padEnd(36) + cells.map((cell) => cell.padStart(20)).join('');
  console.log(line('', 'all', 'tuning', 'held out'));
  for (const [name, outcomes] of Object.entries(measures)) {
    const { tuning = [], heldOut = [] } = Object.groupBy(outcomes, ({ row }) =>
      isHeldOut(row) ? 'heldOut' : 'tuning',
    );
    console.log(line(name, share(outcomes), share(tuning), share(heldOut)));
  }
}

export function printMisses(outcomes: Outcome<Row>[]): void {
  for (const { row, isRight, got } of outcomes) {
    if (!isRight) console.log(`${row.text}\n    ${got}`);
  }
}
