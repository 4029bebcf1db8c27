// `npm test`: each suite in turn, on one PostgreSQL and one Keycloak.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { quietHost } from './host.ts';
import { shareKeycloak } from './keycloak-setup.ts';
import setUpPostgres from './postgres-setup.ts';

const interrupted = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interrupted.abort());

/** Says whether a Node script passed. When interrupted, it lets the script clean up, and waits for that. */
async function run(script: string, ...args: string[]): Promise<boolean> {
  if (interrupted.signal.aborted) return false;
  const child = spawn(process.execPath, [script, ...args], { stdio: 'inherit' });
  interrupted.signal.onabort = () => child.kill('SIGINT');
  const [code] = await once(child, 'exit');
  return code === 0 && !interrupted.signal.aborted;
}

const vitest = (...projects: string[]) =>
  run('node_modules/vitest/vitest.mjs', 'run', ...projects.map((name) => `--project=${name}`));

await using started = new AsyncDisposableStack();
started.adopt(await setUpPostgres(), (stop) => stop?.());
// Keycloak boots while the tests that do not need it run.
const early = vitest('unit', 'server');
try {
  started.adopt(await shareKeycloak({ ...quietHost, signal: interrupted.signal }), (stop) => stop?.());
} catch (error) {
  if (!interrupted.signal.aborted) console.error(error);
  interrupted.abort();
}
const hasPassed =
  (await early) && (await vitest('keycloak')) && (await run('node_modules/@playwright/test/cli.js', 'test'));
process.exitCode = hasPassed ? 0 : 1;
