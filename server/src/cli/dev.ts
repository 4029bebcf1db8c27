import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { RawSettings } from '../config/settings.ts';
import { packageRoot } from '../lib/package-info.ts';
import type { Environment, Host } from './local/host.ts';
import { startStack } from './local/stack.ts';
import { untilStopped } from './terminal.ts';
import { printWelcome } from './welcome.ts';

const viteOrigin = 'http://localhost:5173';

function runNode(args: string[], env: Environment): AsyncDisposable {
  const child = spawn(process.execPath, args, { cwd: packageRoot, env, stdio: ['ignore', 'inherit', 'inherit'] });
  const exited = once(child, 'exit');
  return {
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  };
}

/** PostgreSQL and Keycloak stay up, while Node restarts the server and Vite reloads the web app on each change. */
export async function dev(settings: RawSettings, host: Host): Promise<void> {
  const given = { ...settings, CORS_ORIGINS: [...settings.CORS_ORIGINS, viteOrigin] };
  await using stack = await startStack(given, host);
  const env = { ...host.environment, ...stack.supplied, CORS_ORIGINS: given.CORS_ORIGINS.join() };
  const main = join(packageRoot, 'server', 'src', 'cli', 'main.ts');
  await using _server = runNode(['--watch', '--watch-preserve-output', main, 'start', '--quiet'], env);
  await using _vite = runNode([join('node_modules', 'vite', 'bin', 'vite.js'), 'web', '--logLevel', 'warn'], env);
  printWelcome(viteOrigin, given, stack, host);
  await untilStopped(host);
}
