import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Host } from '../src/cli/local/host.ts';

/** This machine, with nothing shown while a step runs. */
export const quietHost: Host = {
  environment: process.env,
  signal: new AbortController().signal,
  step: (_title, work) => work(() => {}),
  warn: console.warn,
};

export function temporaryFolder() {
  return mkdtemp(join(tmpdir(), 'remit-test-'));
}
