import { once } from 'node:events';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { type Environment, type Host, SetupError } from './local/host.ts';

const plainProgressMs = 15_000;

/** On a terminal one line counts the seconds. Anywhere else, a line is added now and then. */
async function step<Result>(
  title: string,
  work: (progress: (detail: string) => void) => Promise<Result>,
): Promise<Result> {
  const { isTTY } = process.stdout;
  const show = (line: string): boolean => process.stdout.write(isTTY ? `\r\x1b[K${line}` : `${line}\n`);
  const startedAt = Date.now();
  const seconds = (): string => `${Math.round((Date.now() - startedAt) / 1000)} s`;
  let detail = '';

  show(`${title}…`);
  const ticker = setInterval(() => show(`${title}… ${seconds()} ${detail}`.trim()), isTTY ? 1000 : plainProgressMs);
  try {
    const result = await work((reached) => {
      detail = `(${reached})`;
    });
    if (isTTY) show(`${title}… done in ${seconds()}`);
    return result;
  } finally {
    clearInterval(ticker);
    if (isTTY) process.stdout.write('\n');
  }
}

/** For commands with child processes: these signals abort the controller instead of ending the process. */
export function trapSignals(stop: AbortController): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());
  // A closed terminal must not end the process either.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
}

export function terminalHost(environment: Environment, signal: AbortSignal): Host {
  return { environment, signal, step, warn: (message) => console.error(message) };
}

export async function untilStopped({ signal }: Host): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
  console.log('Stopping…');
}

export function printTable(rows: readonly (readonly string[])[]): void {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows)
    console.log(`  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd());
}

async function ask(question: string, output: Writable): Promise<string> {
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  try {
    return await lines.question(question);
  } catch {
    throw new SetupError('\nNothing was changed.');
  } finally {
    lines.close();
  }
}

export async function confirm(question: string): Promise<boolean> {
  return /^y(es)?$/i.test((await ask(`${question} [y/N] `, process.stdout)).trim());
}

export async function askHidden(question: string): Promise<string> {
  const answer = ask('', new Writable({ write: (_chunk, _encoding, done) => done() }));
  process.stdout.write(question);
  return answer.finally(() => process.stdout.write('\n'));
}
