import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** An installed package comes built, and without its source. */
export const isCheckout = existsSync(join(root, 'server', 'src'));

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const manifest = readJson(join(root, 'package.json'));

/** Output goes to standard error, since `npm pack` keeps standard output for its own answer. */
function run(title, command, args, options) {
  console.error(`${title}…`);
  return new Promise((resolve) => {
    const child = spawn(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
    const startedAt = Date.now();
    const ticker = setInterval(
      () => console.error(`${title}… ${Math.round((Date.now() - startedAt) / 1000)} s`),
      15_000,
    );
    const stop = () => child.kill();
    process.once('SIGTERM', stop);
    child.on('error', (error) => console.error(error.message));
    child.on('close', (code) => {
      clearInterval(ticker);
      process.off('SIGTERM', stop);
      if (code === 0) return resolve();
      console.error(`${title} did not finish. Mend what is reported above, and run the command again.`);
      process.exit(1);
    });
  });
}

function isInstalled([name, version]) {
  const file = join(root, 'node_modules', name, 'package.json');
  return existsSync(file) && readJson(file).version === version;
}

export async function installPackages() {
  // npm writes this file last, so an interrupted install lacks it.
  const wasInstalled = existsSync(join(root, 'node_modules', '.package-lock.json'));
  const wanted = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wasInstalled && wanted.every(isInstalled)) return;
  const command = wasInstalled ? ['install', '--no-save'] : ['ci'];
  const flags = ['--include=dev', '--include=optional', '--no-audit', '--loglevel=error'];
  await run('Installing packages and building', 'npm', [...command, ...flags], {
    shell: process.platform === 'win32',
  });
}

/** The bundled Node links libatomic, which slim Linux images lack. */
function requireLibraries(node) {
  const { stderr } = spawnSync(node, ['--version'], { encoding: 'utf8' });
  if (!stderr?.includes('libatomic.so')) return;
  console.error(
    `Remit runs on Node ${manifest.dependencies.node}, which needs the library libatomic. Install it with \`apt-get install libatomic1\` (Debian, Ubuntu) or \`dnf install libatomic\` (Fedora, RHEL), and run the command again.`,
  );
  process.exit(1);
}

/** This Node if it is new enough, and otherwise the one from the `node` package. */
export async function findNode() {
  const needed = Number.parseInt(manifest.dependencies.node, 10);
  if (Number.parseInt(process.versions.node, 10) >= needed && 'Temporal' in globalThis) return process.execPath;
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  // The package fetches its binary in an install script, which npm may not have run.
  if (!existsSync(binary))
    await run(`Installing Node ${needed}`, process.execPath, ['installArchSpecificPackage'], { cwd: folder });
  requireLibraries(binary);
  return binary;
}

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const names = readdirSync(path).filter((name) => !['dist', 'node_modules'].includes(name));
  return Math.max(0, ...names.map((name) => lastChange(join(path, name))));
}

function isStale(output, inputs) {
  const builtAt = lastChange(join(root, output));
  return [...inputs, 'package-lock.json'].some((input) => lastChange(join(root, input)) > builtAt);
}

async function runTool(title, script, args) {
  const node = await findNode();
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  await run(title, node, [join(root, 'node_modules', script), ...args], { env });
}

export async function buildWebApp() {
  if (!isStale('web/dist/index.html', ['web', 'core'])) return;
  await runTool('Building the web app', 'vite/bin/vite.js', ['build', 'web', '--logLevel', 'warn']);
}

/** Node runs no TypeScript under node_modules, and elsewhere keeps 35 MB for stripping the types. */
export async function buildServer() {
  if (!isStale('server/dist/server/src/cli/main.js', ['core', 'server/src', 'server/tsconfig.json'])) return;
  rmSync(join(root, 'server', 'dist'), { recursive: true, force: true });
  await runTool('Building the server', 'typescript/bin/tsc', ['-p', 'server', '--noCheck']);
}
