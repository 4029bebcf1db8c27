import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { readRunning } from '../../server/src/cli/local/data-folder.ts';
import { freePort } from '../../server/src/cli/local/ports.ts';
import { packageRoot } from '../../server/src/lib/package-info.ts';

// The first start downloads Keycloak.
const startMs = 15 * 60_000;

/** Settings that the developer's own shell or .env must not bring into a test. An empty one counts as unset. */
const unset = [
  'PUBLIC_URL',
  'KEYCLOAK_PUBLIC_URL',
  'DATABASE_URL',
  'TASKS_DATABASE_URL',
  'OIDC_ISSUER',
  'OPENAI_BASE_URL',
  'OPENAI_API_KEY',
  'OPENAI_MODEL',
  'AZURE_OPENAI_ENDPOINT',
  'AZURE_CONTENT_SAFETY_ENDPOINT',
  'SMTP_URL',
];

/** A stack is a folder: its data, its log, and a description that every test process can read. */
export async function prepareStack() {
  const folder = await mkdtemp(join(tmpdir(), 'remit-e2e-'));
  const [port, keycloakPort, sparePort] = [await freePort(), await freePort(), await freePort()];
  const spareUrl = `http://127.0.0.1:${sparePort}`;
  const variables = {
    ...Object.fromEntries(unset.map((name) => [name, ''])),
    DATA_DIR: join(folder, 'data'),
    PORT: String(port),
    KEYCLOAK_PORT: String(keycloakPort),
    KC_BOOTSTRAP_ADMIN_PASSWORD: randomUUID(),
    CORS_ORIGINS: spareUrl,
    RATE_LIMITS: 'off',
  };
  const description = {
    url: `http://localhost:${port}`,
    keycloakUrl: `http://localhost:${keycloakPort}`,
    spareUrl,
    variables,
  };
  writeFileSync(join(folder, 'stack.json'), JSON.stringify(description));
  return folder;
}

function isRunning(processId) {
  try {
    return process.kill(processId, 0);
  } catch {
    return false;
  }
}

function isHealthy(url) {
  return fetch(`${url}/health`).then(
    ({ ok }) => ok,
    () => false,
  );
}

/** Runs a command until the Remit at `url` is healthy, and returns the id of its process. */
async function launch(command, args, { url, variables, logFile }) {
  const log = openSync(logFile, 'a');
  const child = spawn(command, args, {
    cwd: packageRoot,
    env: { ...process.env, ...variables },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  child.unref();
  const hasSettled = async () => child.exitCode !== null || (await isHealthy(url));
  await expect.poll(hasSettled, { timeout: startMs, intervals: [250] }).toBe(true);
  if (child.exitCode !== null) throw new Error(`Remit did not start:\n${readFileSync(logFile, 'utf8')}`);
  return child.pid;
}

async function end(processId) {
  if (isRunning(processId)) process.kill(processId, 'SIGTERM');
  await expect.poll(() => isRunning(processId), { timeout: 60_000, intervals: [100] }).toBe(false);
}

export function openStack(folder) {
  const description = JSON.parse(readFileSync(join(folder, 'stack.json'), 'utf8'));
  const { url, spareUrl, variables } = description;
  const processFile = join(folder, 'process-id');
  const entry = join('server', 'bin', 'remit.js');

  return {
    ...description,

    /** Runs what `npm start` runs. */
    async start() {
      const processId = await launch(process.execPath, [entry], { url, variables, logFile: join(folder, 'start.log') });
      writeFileSync(processFile, String(processId));
    },

    stop: () => end(Number(readFileSync(processFile, 'utf8'))),

    /** A second server at `spareUrl`, on the same PostgreSQL and Keycloak. Returns the function that stops it. */
    async startReplica(settings = {}) {
      const shared = readRunning(variables.DATA_DIR);
      const processId = await launch(process.execPath, [join('server', 'src', 'cli', 'main.ts')], {
        url: spareUrl,
        variables: { ...variables, ...shared, PORT: new URL(spareUrl).port, PUBLIC_URL: spareUrl, ...settings },
        logFile: join(folder, 'replica.log'),
      });
      return () => end(processId);
    },
  };
}
