import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempDisposable } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../server/src/cli/local/ports.ts';

export interface DavList {
  url: string;
  authorization: string;
}

async function start(command: string, started: AsyncDisposableStack): Promise<string> {
  const { path } = started.use(await mkdtempDisposable(join(tmpdir(), 'remit-radicale-')));
  const host = `127.0.0.1:${await freePort()}`;
  const settings = ['--config', '', '--auth-type', 'none', '--logging-level', 'error'];
  const child = spawn(command, [...settings, '--server-hosts', host, '--storage-filesystem-folder', path], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  started.defer(async () => void (child.kill() && (await exited)));
  while (!(await fetch(`http://${host}`).catch(() => undefined))) {
    assert.equal(child.exitCode, null, `${command} did not start`);
    await sleep(100);
  }
  return `http://${host}`;
}

/** Stores a calendar as a new list, in the Radicale at a URL (with any user and password) or one that a command starts. */
export async function radicaleWith(urlOrCommand: string, calendar: string): Promise<DavList & AsyncDisposable> {
  await using started = new AsyncDisposableStack();
  const server = new URL(/^https?:/.test(urlOrCommand) ? urlOrCommand : await start(urlOrCommand, started));
  const user = server.username || 'bench';
  const url = `${server.origin}/${user}/${randomUUID()}/`;
  const authorization = `Basic ${btoa(decodeURIComponent(`${user}:${server.password || 'bench'}`))}`;
  const headers = { authorization, 'content-type': 'text/calendar' };
  assert.equal((await fetch(url, { method: 'PUT', headers, body: calendar })).status, 201);
  started.defer(async () => void (await fetch(url, { method: 'DELETE', headers })));
  const running = started.move();
  return { url, authorization, [Symbol.asyncDispose]: () => running.disposeAsync() };
}
