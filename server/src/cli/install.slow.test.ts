import { chown, copyFile, mkdir, writeFile } from 'node:fs/promises';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { apiClient } from '../../test/client.ts';
import { launch } from '../../test/command.ts';
import { folderForTest } from '../../test/folders.ts';
import { quietHost } from '../../test/host.ts';
import { signInAt } from '../../test/sign-in.ts';
import { packageRoot, version } from '../lib/package-info.ts';
import { isRoot } from './local/host.ts';
import { downloadKeycloak } from './local/keycloak-download.ts';
import { runningPid } from './local/pid-file.ts';
import { freePort } from './local/ports.ts';

// The machine's own Node, which may be as old as 20, in place of the one that runs these tests.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
const env = { ...process.env, PATH, NODE_ENV: undefined };

async function run(cwd, command, ...args) {
  const { code, output } = await launch(command, args, { cwd, env }).ended;
  expect(code, output).toBe(0);
  return output;
}

async function install(source) {
  const cwd = await folderForTest();
  await writeFile(join(cwd, 'package.json'), '{}');
  await run(cwd, 'npm', 'install', '--no-audit', '--prefer-offline', source);
  expect(await run(cwd, 'npx', '--no-install', '--', 'remit', '--version')).toContain(version);
  return cwd;
}

/** Makes the folder the home of a user other than root, with Keycloak's archive as its only cache. */
async function ordinaryUserAt(HOME) {
  const account = isRoot() ? { uid: 65_534, gid: 65_534 } : {};
  const [cache, archive] = [join(HOME, '.cache', 'remit'), await downloadKeycloak(quietHost)];
  await mkdir(cache, { recursive: true });
  await copyFile(archive, join(cache, basename(archive)));
  if (isRoot()) for (const folder of [HOME, dirname(cache), cache]) await chown(folder, account.uid, account.gid);
  return { ...account, cwd: HOME, env: { PATH, HOME, JAVA_HOME: env.JAVA_HOME } };
}

async function expectMainJob(options, dataFolder) {
  const [PORT, KEYCLOAK_PORT] = [await freePort(), await freePort()];
  await using app = launch('npx', ['--no-install', '--', 'remit', '--demo'], {
    ...options,
    env: { ...options.env, PORT, KEYCLOAK_PORT },
  });
  const welcome = await app.printed('administer.md');
  expect(welcome).toContain(dataFolder);
  const [, password] = /demo-member +(\S+)/.exec(welcome);
  const url = `http://localhost:${PORT}`;
  const issuer = `http://localhost:${KEYCLOAK_PORT}/realms/remit`;
  const { token } = await signInAt(issuer, { username: 'demo-member', password }, { redirectUri: `${url}/` });
  const api = apiClient(url, { authorization: `Bearer ${token}` });

  expect((await api.get('/health')).status).toBe(200);
  expect((await api.get('/')).body).toContain('/assets/');
  const { body: reply } = await api.post('/api/Chat/send', {
    message: 'Create a high priority task to review quarterly reports',
  });
  expect(reply.changes).toMatchObject([{ kind: 'created', task: { priority: 'High' } }]);

  // The signal goes to npx alone.
  await app.stop();
  expect(['remit', 'keycloak', 'postgresql'].filter((name) => runningPid(join(dataFolder, `${name}.pid`)))).toEqual([]);
}

test('installed from the tarball, npx remit runs the main job for an ordinary user, in their own folders', async () => {
  const folder = await folderForTest();
  await run(packageRoot, 'npm', 'pack', '--silent', '--pack-destination', folder);
  const home = await install(join(folder, `remit-${version}.tgz`));
  await expectMainJob(await ordinaryUserAt(home), join(home, '.local', 'share', 'remit'));
});

test('installed from a git URL, npx remit runs the main job', async () => {
  const cwd = await install(`git+${pathToFileURL(packageRoot)}`);
  const DATA_DIR = join(cwd, 'data');
  await expectMainJob({ cwd, env: { ...env, DATA_DIR } }, DATA_DIR);
});
