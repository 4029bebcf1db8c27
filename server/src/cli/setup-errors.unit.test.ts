import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { remit } from '../../test/command.ts';
import { folderForTest } from '../../test/folders.ts';
import { quietHost } from '../../test/host.ts';
import { readSettings } from '../config/settings.ts';
import { version } from '../lib/package-info.ts';
import { lockDataFolder } from './local/data-folder.ts';
import { freePort } from './local/ports.ts';
import { startStack } from './local/stack.ts';

/** A machine with an empty cache, and nothing on its PATH but the given shell scripts. */
async function machineWith(programs = {}) {
  const folder = await folderForTest();
  for (const [name, script] of Object.entries(programs))
    await writeFile(join(folder, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  const [dataFolder, cache] = [join(folder, 'data'), join(folder, 'cache')];
  const host = { ...quietHost, environment: { PATH: folder, XDG_CACHE_HOME: cache } };
  async function start(variables) {
    const ports = { PORT: String(await freePort()), KEYCLOAK_PORT: String(await freePort()) };
    return startStack(readSettings({ DATA_DIR: dataFolder, ...ports, ...variables }), host);
  }
  return { dataFolder, cache, start };
}

const java = (number) => `echo 'openjdk version "${number}"' >&2`;

test('without Java, it names the install command and Compose, and downloads nothing', async () => {
  const { start, cache } = await machineWith({ mvn: 'exit 1' });
  await expect(start()).rejects.toThrow(
    /needs Java 17 or newer, and none was found\. Install it with .*docker compose/,
  );
  expect(existsSync(cache)).toBe(false);
});

test('a Java that is too old is named', async () => {
  const { start } = await machineWith({ java: java('1.8.0_402') });
  await expect(start()).rejects.toThrow('this machine has Java 8');
});

test.each([
  ['fails', 'echo "[ERROR] No route to the repository"; exit 1', 'No route to the repository'],
  ['brings another file', 'echo other > keycloak-quarkus-dist-26.7.3.tar.gz', 'SHA-256'],
])('a download that %s says what to do, and leaves nothing in the cache', async (_, mvn, reason) => {
  const { start, cache } = await machineWith({ java: java('21.0.1'), mvn });
  await expect(start()).rejects.toThrow(new RegExp(`could not be downloaded .*${reason}.* start again`));
  expect(await readdir(join(cache, 'remit'))).toEqual([]);
});

test.each(['PORT', 'KEYCLOAK_PORT'])('a %s that is in use is named', async (variable) => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address();
  const { start } = await machineWith();
  await expect(start({ [variable]: String(port) })).rejects.toThrow(
    `Port ${port} is in use. Stop the program that has it, or set ${variable} `,
  );
});

test('a second start on a data folder names the first, and a lock whose process id was reused counts for nothing', async () => {
  const { start, dataFolder } = await machineWith();
  await lockDataFolder(dataFolder, quietHost.signal);
  await expect(start()).rejects.toThrow(`already running on the data folder ${dataFolder} (process ${process.pid})`);

  await writeFile(join(dataFolder, 'remit.pid'), `${process.pid}\nan earlier boot\n`);
  await expect(start()).rejects.toThrow('needs Java');
});

test('a data folder from another PostgreSQL major version is left untouched', async () => {
  const { start, dataFolder } = await machineWith();
  await mkdir(join(dataFolder, 'postgres'), { recursive: true });
  await writeFile(join(dataFolder, 'postgres', 'PG_VERSION'), '17\n');
  await expect(start()).rejects.toThrow('was written by PostgreSQL 17, and this Remit has PostgreSQL 18');
  expect(await readdir(dataFolder, { recursive: true })).toEqual(['postgres', join('postgres', 'PG_VERSION')]);
});

test('a wrong setting in .env is named, with no stack and a failing exit code', async () => {
  const cwd = await folderForTest();
  await writeFile(join(cwd, '.env'), 'PORT=soon\n');
  expect(await remit([], {}, { cwd }).ended).toEqual({
    code: 1,
    output: 'These settings need correcting:\n  PORT: must be a port number\n',
  });
});

test('it tells its version, and does not take a misspelt command for a start', async () => {
  const [told, misspelt] = await Promise.all([remit(['--version']).ended, remit(['bakcup']).ended]);
  expect(told).toEqual({ code: 0, output: `${version}\n` });
  expect(misspelt).toMatchObject({ code: 1, output: expect.stringContaining('Did you mean backup?') });
});
