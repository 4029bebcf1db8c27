import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, vi } from 'vitest';
import { freePort } from '../../src/cli/local/ports.ts';
import { packageRoot } from '../../src/lib/package-info.ts';
import { apiClient } from '../client.ts';
import { createDatabase } from '../databases.ts';
import { startIssuer } from '../issuer.ts';
import { startScriptedModel } from '../scripted-model.ts';

import { withoutIndex } from '../search.ts';

/** As long as a crowded machine could need. */
export const patience = { timeout: 300_000, interval: 100 };

export function eventually(read) {
  return expect.poll(read, patience);
}

export async function expectUnavailable(request) {
  const { status, headers, body } = await request;
  expect({ status, error: body.error }).toEqual({ status: 503, error: 'Unavailable' });
  expect(headers.get('retry-after')).toBe('5');
}

/** Runs `remit start` as a process of its own, with nothing in its environment but these variables. */
export async function spawnServer(variables) {
  const env = { RATE_LIMITS: 'off', ...withoutIndex, PORT: String(await freePort()), ...variables };
  const child = spawn(process.execPath, [join(packageRoot, 'server/src/cli/main.ts'), 'start', '--quiet'], {
    // Away from any .env file.
    cwd: import.meta.dirname,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const logs = [];
  createInterface(child.stdout).on('line', (line) => line.startsWith('{') && logs.push(JSON.parse(line)));
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal);
  const url = `http://127.0.0.1:${env.PORT}`;
  const anonymous = apiClient(url);
  const server = {
    url,
    env,
    logs,
    anonymous,
    pid: child.pid,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    /** Resolves with the exit code, or with the signal that ended it. */
    end(signal) {
      child.kill(signal);
      return exited;
    },
    /** What `/health` says is down. */
    down: async () => (await anonymous.get('/health')).body.details?.down ?? [],
    /** A 500 is a fault of the server's own, whatever else has failed. */
    expectUnharmed() {
      expect(logs.filter(({ error }) => error === 'InternalError')).toEqual([]);
      expect(server.isRunning()).toBe(true);
    },
  };
  await vi.waitFor(() => server.isRunning() && anonymous.get('/alive'), patience).catch(() => server.end('SIGKILL'));
  expect(server.isRunning()).toBe(true);
  return server;
}

/** A server process with a scripted model and a local issuer, and a member who is signed in. */
export async function openScene(variables = {}, modelAnswer = undefined) {
  const [issuer, model] = await Promise.all([startIssuer(), startScriptedModel(modelAnswer)]);
  const DATABASE_URL = variables.DATABASE_URL ?? (await createDatabase());
  const server = await spawnServer({ DATABASE_URL, OIDC_ISSUER: issuer.url, ...model.variables, ...variables });
  const scene = {
    server,
    model,
    async signIn(claims = {}) {
      const token = await issuer.sign({
        sub: randomUUID(),
        name: 'Test User',
        scope: 'openid tasks:read tasks:write chat keys',
        resource_access: { 'remit-api': { roles: ['member'] } },
        ...claims,
      });
      return apiClient(server.url, { authorization: `Bearer ${token}` });
    },
    async startAgain() {
      scene.server = await spawnServer(server.env);
    },
    async close() {
      await scene.server.end('SIGKILL');
      model.stop();
      issuer.stop();
    },
  };
  return Object.assign(scene, { member: await scene.signIn() });
}

/** A scene for one test. */
export async function startScene(variables, modelAnswer) {
  const scene = await openScene(variables, modelAnswer);
  onTestFinished(scene.close);
  return scene;
}
