import { existsSync, readFileSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { apiClient } from '../../test/client.ts';
import { remit } from '../../test/command.ts';
import { folderForTest } from '../../test/folders.ts';
import { temporaryFolder } from '../../test/host.ts';
import { signInAt } from '../../test/sign-in.ts';
import { connectAdminApi } from '../identity/keycloak/admin-api.ts';
import { runningPid } from './local/pid-file.ts';
import { freePort } from './local/ports.ts';

// These tests follow one data folder through its life, in order.
const dataFolder = await temporaryFolder();
const adminPassword = 'with$$dollars$';
const patiently = { timeout: 120_000, interval: 250 };
afterAll(() => rm(dataFolder, { recursive: true, force: true }));

async function launchOn(DATA_DIR, { args = [] } = {}) {
  const [PORT, KEYCLOAK_PORT] = [await freePort(), await freePort()];
  const variables = { DATA_DIR, PORT, KEYCLOAK_PORT, KC_BOOTSTRAP_ADMIN_PASSWORD: adminPassword };
  const [url, keycloak] = [`http://localhost:${PORT}`, `http://localhost:${KEYCLOAK_PORT}`];
  const running = remit(['start', ...args], variables);

  async function signIn(role) {
    const password = readFileSync(join(DATA_DIR, 'secrets', `demo-${role}-password`), 'utf8').trim();
    const { token } = await signInAt(
      `${keycloak}/realms/remit`,
      { username: `demo-${role}`, password },
      { redirectUri: `${url}/` },
    );
    return apiClient(url, { authorization: `Bearer ${token}` });
  }
  return {
    ...running,
    signIn,
    keycloak,
    ready: () => running.printed(`Remit is ready at ${url}`),
    health: async () => (await fetch(`${url}/health`)).status,
    titles: async (role) => (await (await signIn(role)).get('/api/tasks')).body.tasks.map(({ title }) => title),
  };
}

const pidOf = (name) => runningPid(join(dataFolder, `${name}.pid`));
const children = () => ['keycloak', 'postgresql'].map(pidOf).filter(Boolean);

test('a first start that is interrupted while Keycloak makes its tables leaves no child', async () => {
  await using app = await launchOn(dataFolder);
  const log = join(dataFolder, 'logs', 'keycloak.log');
  await app.printed('Starting Keycloak');
  await expect
    .poll(() => existsSync(log) && readFileSync(log, 'utf8'), patiently)
    .toContain('Initializing database schema');
  await app.stop('SIGKILL');
  await expect.poll(children, patiently).toEqual([]);
});

test('the next start comes up with the demo team, keeps its secrets private, and stops every child on SIGTERM', async () => {
  await using app = await launchOn(dataFolder, { args: ['--demo'] });
  await app.ready();
  expect(await app.printed('administer.md')).toContain(join(dataFolder, 'secrets', 'keycloak-admin-password'));
  expect(await app.health()).toBe(200);
  expect(await app.titles('viewer')).toContain('Write the announcement');
  expect(await app.titles('support')).toEqual([]);
  expect((await (await app.signIn('viewer')).post('/api/tasks', { title: 'No' })).status).toBe(403);
  expect(
    (await (await app.signIn('member')).post('/api/Chat/send', { message: 'Create a task to water the plants' }))
      .status,
  ).toBe(200);
  for (const name of await readdir(join(dataFolder, 'secrets'))) {
    expect((await stat(join(dataFolder, 'secrets', name))).mode & 0o777).toBe(0o600);
  }

  // As Keycloak's console advises.
  const master = connectAdminApi(app.keycloak, { realm: 'master', username: 'admin', password: adminPassword }).at(
    '/master',
  );
  await master.delete(`/users/${(await master.get('/users?username=admin&exact=true'))[0].id}`);

  const running = children();
  expect(running).toHaveLength(2);
  expect(await app.stop()).toMatchObject({ code: 0 });
  for (const pid of running) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});

test('on other ports and without the first admin, people sign in and find their tasks; children that die come back', async () => {
  await using app = await launchOn(dataFolder, { args: ['--demo'] });
  await app.ready();
  expect((await app.titles('member')).filter((title) => /announcement|water the plants/i.test(title))).toHaveLength(2);

  for (const pid of children()) process.kill(pid, 'SIGKILL');
  await expect.poll(app.health, patiently).toBe(503);
  await expect.poll(app.health, patiently).toBe(200);
  expect(await app.titles('viewer')).toContain('Write the announcement');

  for (const pid of [app.pid, ...children()]) process.kill(pid, 'SIGKILL');
});

test('after kill -9 of everything it recovers, and a person finds all of it in a restored backup beside it', async () => {
  await using app = await launchOn(dataFolder);
  await app.ready();
  const [copyFolder, file] = [await folderForTest(), join(await folderForTest(), 'backup.tar.gz')];
  expect(await remit(['backup', file], { DATA_DIR: dataFolder }).ended).toMatchObject({ code: 0 });
  expect(await remit(['restore', file], { DATA_DIR: copyFolder }).ended).toMatchObject({ code: 0 });

  await using copy = await launchOn(copyFolder);
  await copy.ready();
  const [here, there] = [await app.signIn('member'), await copy.signIn('member')];
  for (const path of ['/api/tasks', '/api/projects', '/api/Chat/threads']) {
    expect((await there.get(path)).body).toEqual((await here.get(path)).body);
  }
  expect((await there.get('/api/Chat/threads')).body.totalCount).toBe(1);
  expect(await copy.stop('SIGINT')).toMatchObject({ code: 0 });
});
