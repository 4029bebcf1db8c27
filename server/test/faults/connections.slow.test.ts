// CalDAV and webhooks across crashes, replicas and a restored backup.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeBackup } from '../../src/cli/local/backup.ts';
import { restoreBackup } from '../../src/cli/local/restore.ts';
import { connectDevice, davClient, todo, xml } from '../caldav.ts';
import { createDatabase } from '../databases.ts';
import { folderForTest } from '../folders.ts';
import { quietHost } from '../host.ts';
import { loopbackAllowed, startReceiver } from '../webhook-receiver.ts';
import { startBalancer } from './balancer.ts';
import { openDataFolder } from './own-postgres.ts';
import { eventually, spawnServer, startScene } from './server-process.ts';

async function connect(variables = {}) {
  const scene = await startScene({ ...loopbackAllowed, ...variables });
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  await receiver.subscribe(scene.member);
  return { scene, receiver, dav: await connectDevice(scene.server.url, scene.member) };
}

const put = (dav, list, name) => dav.put(`${list}${name}.ics`, todo(name, `SUMMARY:${name}`, `X-KEPT:${name}`));

/** A device that follows a list by its sync token. */
function follow(dav, list) {
  const names = new Set();
  let token = '';
  return async () => {
    const page = await dav.sync(list, token);
    for (const { href, status } of page.responses)
      names[status === 200 ? 'add' : 'delete'](href.slice(list.length, -4));
    token = page.token;
    return [...names].sort();
  };
}

test('killed three times under writes, every stored to-do is whole, synced and delivered under one id', async () => {
  const { scene, receiver, dav } = await connect({ TASKS_DATABASE_URL: await createDatabase() });
  const sync = follow(dav, dav.list);
  const acknowledged = [];
  let [count, isOver] = [0, false];
  async function write() {
    while (!isOver) {
      const name = `task-${count++}`;
      const answer = await put(dav, dav.list, name).catch(() => new Promise((resolve) => setTimeout(resolve, 100)));
      if (answer?.status === 201) acknowledged.push(name);
    }
  }
  const writers = [write(), write()];
  for (const status of [204, 'silent', 204]) {
    const before = receiver.requests.length;
    receiver.status = status;
    await eventually(() => receiver.requests.length).toBeGreaterThan(before);
    await sync();
    scene.server.expectUnharmed();
    await scene.server.end('SIGKILL');
    await scene.startAgain();
  }
  isOver = true;
  await Promise.all(writers);

  const stored = await sync();
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  const files = await dav.multiget(
    dav.list,
    stored.map((name) => `${dav.list}${name}.ics`),
  );
  expect(files.map(({ found }) => /X-KEPT:(.*)\r/.exec(found['calendar-data'])[1])).toEqual(stored);
  await eventually(() => [...new Set(receiver.titles())].sort()).toEqual(stored);
  expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(stored.length);
});

test('two replicas share sync tokens, and deliver each change once', async () => {
  const { scene, receiver, dav } = await connect();
  const { PORT, ...shared } = scene.server.env;
  const [second, balancer] = [await spawnServer(shared), await startBalancer()];
  onTestFinished(() => second.end('SIGKILL').then(balancer.stop));
  balancer.servers.push(scene.server, second);
  const balanced = davClient(balancer.url, dav.key);
  const devices = [follow(balanced, dav.list), follow(balanced, dav.list)];
  const names = Array.from({ length: 60 }, (_, index) => `task-${100 + index}`);
  for (let at = 0; at < names.length; at += 4) {
    await Promise.all([
      ...names.slice(at, at + 4).map((name) => put(balanced, dav.list, name)),
      ...devices.map((sync) => sync()),
    ]);
  }
  await balanced.delete(`${dav.list}${names[0]}.ics`);
  for (const sync of devices) expect(await sync()).toEqual(names.slice(1));
  await eventually(() => receiver.titles().sort()).toEqual([names[0], ...names]);
  for (const server of balancer.servers) server.expectUnharmed();
});

test('after a restore, a newer sync token is refused, and devices and webhooks go on', async () => {
  const [original, copy, elsewhere] = [await folderForTest(), await folderForTest(), await folderForTest()];
  await using live = await openDataFolder(original);
  const { scene, receiver, dav } = await connect({ DATABASE_URL: live.settings.DATABASE_URL });
  await put(dav, dav.list, 'before');
  const earlier = await dav.sync(dav.list);
  await writeBackup(original, join(elsewhere, 'backup.tar.gz'), quietHost);
  await put(dav, dav.list, 'lost');
  const { token } = await dav.sync(dav.list);
  await scene.server.end('SIGTERM');

  await restoreBackup(copy, join(elsewhere, 'backup.tar.gz'), false, quietHost);
  await using restored = await openDataFolder(copy);
  scene.server.env.DATABASE_URL = restored.settings.DATABASE_URL;
  await scene.startAgain();
  await put(dav, dav.list, 'after');
  const refused = await dav.call('REPORT', dav.list, xml('sync-collection', `<sync-token>${token}</sync-token>`));
  expect(refused.body).toContain('valid-sync-token');
  expect((await dav.sync(dav.list, earlier.token)).responses).toMatchObject([{ href: `${dav.list}after.ics` }]);
  expect(await dav.read(`${dav.list}before.ics`)).toContain('X-KEPT:before');
  await eventually(receiver.titles).toContain('after');
  await scene.server.end('SIGTERM');
});
