import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { open, readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from '../../server/src/cli/local/ports.ts';

export interface Server extends AsyncDisposable {
  url: string;
  pid: number | undefined;
  residentMegabytes(): Promise<number>;
}

/** Runs a Node program until it answers `/health`. Its output goes to a file, as a service's would. */
export async function startProcess(
  script: string,
  variables: Record<string, string | undefined>,
  logFile: string,
  signal: AbortSignal,
): Promise<Server> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  await using log = await open(logFile, 'a');
  const child = spawn(process.execPath, [script], {
    env: { ...variables, PORT: `${port}` },
    stdio: ['ignore', log.fd, log.fd],
  });
  const exited = once(child, 'exit');
  // The measurement under way then fails, and everything is put away.
  signal.addEventListener('abort', () => child.kill());
  while (!(await fetch(`${url}/health`).catch(() => undefined))?.ok) {
    if (child.exitCode !== null) throw new Error(`${script} did not start:\n${await readFile(logFile, 'utf8')}`);
    await sleep(100);
  }
  return {
    url,
    pid: child.pid,
    async residentMegabytes() {
      const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', `${child.pid}`]);
      return Number(stdout) / 1024;
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  };
}
