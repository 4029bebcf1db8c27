import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { SetupError } from './local/setup-error.ts';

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
