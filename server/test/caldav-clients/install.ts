import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cacheFolder } from '../../src/config/folders.ts';

const run = promisify(execFile);
const requirements = join(import.meta.dirname, 'requirements.txt');

/** Installs the Python clients once, and gives a function that runs one of their commands. */
export async function installClients() {
  const folder = join(
    cacheFolder(process.env),
    `caldav-clients-${hash('sha256', await readFile(requirements)).slice(0, 8)}`,
  );
  const [bin, done] = [join(folder, process.platform === 'win32' ? 'Scripts' : 'bin'), join(folder, 'installed')];
  if (!existsSync(done)) {
    await run('python3', ['-m', 'venv', '--clear', folder]);
    await run(join(bin, 'pip'), ['install', '--quiet', '--requirement', requirements]);
    await writeFile(done, '');
  }
  return async (command, args, env = {}, input = '') => {
    const running = run(join(bin, command), args, { env: { PATH: process.env.PATH, TZ: 'Europe/Berlin', ...env } });
    running.child.stdin.end(input);
    return (await running).stdout;
  };
}
