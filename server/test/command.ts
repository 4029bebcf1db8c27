import { type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { packageRoot } from '../src/lib/package-info.ts';
import { withoutIndex } from './search.ts';

const main = join(packageRoot, 'server', 'src', 'cli', 'main.ts');

/** Starts a program. `printed` resolves once its output has the text, and fails if it ends first. */
export function launch(command: string, args: string[], options?: SpawnOptions) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => {
      output += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, output }));

  async function printed(text: string) {
    while (!output.includes(text)) {
      const end = await Promise.race([once(child, 'output'), ended]);
      if ('code' in end && !output.includes(text)) throw new Error(`It ended with ${end.code}:\n${output}`);
    }
    return output;
  }

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    return ended;
  }
  return { pid: child.pid, ended, printed, stop, [Symbol.asyncDispose]: async () => void (await stop()) };
}

/** Runs the command line with these variables and none of the developer's own settings. */
export function remit(
  args: string[],
  variables?: object,
  { entry = main, ...options }: SpawnOptions & { entry?: string } = {},
) {
  const { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, NODE_EXTRA_CA_CERTS } = process.env;
  const env = { PATH, HOME, JAVA_HOME, XDG_CACHE_HOME, NODE_EXTRA_CA_CERTS, ...withoutIndex, ...variables };
  return launch(process.execPath, [entry, ...args], { env, cwd: import.meta.dirname, ...options });
}
