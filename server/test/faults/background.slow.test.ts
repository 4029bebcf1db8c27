// The sync feed, push, chat files and the search index across crashes, outages, replicas and a restored backup.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeBackup } from '../../src/cli/local/backup.ts';
import { restoreBackup } from '../../src/cli/local/restore.ts';
import { connectDevice, todo } from '../caldav.ts';
import { apiClient } from '../client.ts';
import { createDatabase, query } from '../databases.ts';
import { folderForTest } from '../folders.ts';
import { expectCopyEqual, follow } from '../follower.ts';
import { quietHost } from '../host.ts';
import { startPushService } from '../push-service.ts';
import { search, withIndex } from '../search.ts';
import { loopbackAllowed, startReceiver } from '../webhook-receiver.ts';
import { startBalancer } from './balancer.ts';
import { openDataFolder, startOwnPostgres } from './own-postgres.ts';
import { eventually, expectUnavailable, spawnServer, startScene } from './server-process.ts';

/** A lead who assigns tasks, and a member who has push on and keeps a copy. */
async function startTeam(variables = {}) {
  const scene = await startScene({ ...loopbackAllowed, ...withIndex, ...variables });
  const [push, spaceId] = [await startPushService(), randomUUID()];
  onTestFinished(push.stop);
  const claims = { organization: { acme: { id: spaceId } } };
  const [lead, member] = [await scene.signIn(claims), await scene.signIn(claims)];
  const { id: assigneeId } = (await member.get('/api/me')).body;
  const [browser, follower] = [await push.subscribe(member), follow(member)];

  /** Assigns a task with a file, and uploads a chat file. Each holds the word. */
  async function write(word, url = scene.server.url) {
    const [asLead, asMember] = [lead, member].map(({ credentials }) => apiClient(url, credentials));
    const task = await asLead.post('/api/tasks', { title: word, spaceId, assigneeId });
    const file = await asLead.post(`/api/tasks/${task.body.id}/attachments?filename=a.txt`, `${word}fish`);
    const upload = await asMember.post('/api/Chat/files?filename=a.txt', ` ${word}bird`);
    expect([task.status, file.status, upload.status]).toEqual([201, 201, 201]);
    await follower.catchUp(asMember);
  }

  async function expectAll(words) {
    await expectCopyEqual(follower, member);
    await eventually(() => browser.titles().sort()).toEqual(words.toSorted());
    await eventually(async () => (await search(member, 'anything')).pending).toBe(0);
    for (const word of words) {
      const { results } = await search(member, `${word}fish`);
      expect(results).toContainEqual(expect.objectContaining({ task: expect.objectContaining({ title: word }) }));
    }
    const passages = await query(
      scene.server.env.DATABASE_URL,
      'select text from search_passages where vector is not null',
    );
    expect(passages.map(({ text }) => text).sort()).toEqual(words.flatMap((word) => [word, `${word}fish`]).sort());
    expect((await member.get('/api/me/data')).body.match(/[a-z]+(?=bird)/g)).toEqual(words);
    scene.server.expectUnharmed();
  }
  return { scene, member, browser, follower, write, expectAll };
}

test('killed while it pushes and indexes, the server finishes both, and the feed and chat files are whole', async () => {
  const { scene, browser, write, expectAll } = await startTeam({ TASKS_DATABASE_URL: await createDatabase() });
  browser.status = 'silent';
  await write('amber');
  await eventually(() => browser.refused).toHaveLength(1);
  for (const word of ['coral', 'ivory']) {
    await write(word);
    await scene.server.end('SIGKILL');
    browser.status = 201;
    // The claims of the dead process run out.
    await query(
      scene.server.env.DATABASE_URL,
      'update push_deliveries set attempt_at = now(); update search_files set claimed_until = now()',
    );
    await scene.startAgain();
  }
  // A push that was taken just before the kill is sent again, under the same id.
  await eventually(() => new Set(browser.titles()).size).toBe(3);
  browser.accepted = [...new Map(browser.accepted.map((push) => [push.message.id, push])).values()];
  await expectAll(['amber', 'coral', 'ivory']);
});

test.for(['DATABASE_URL', 'TASKS_DATABASE_URL'])(
  'after a crash of %s, everything that follows tasks goes on',
  async (name) => {
    const [postgres, receiver] = [await startOwnPostgres(), await startReceiver()];
    onTestFinished(() => postgres.remove().then(receiver.stop));
    const { scene, member, browser, write, expectAll } = await startTeam({ [name]: postgres.url });
    const dav = await connectDevice(scene.server.url, member);
    const { token } = await dav.sync(dav.list);
    await receiver.subscribe(member);
    [browser.status, receiver.status] = [503, 503];
    await write('amber');
    await dav.save(`${dav.list}a.ics`, todo('a', 'SUMMARY:Before'));
    await dav.delete(`${dav.list}a.ics`);
    await eventually(() => Math.min(browser.refused.length, receiver.requests.length)).toBeGreaterThan(0);

    await postgres.crash();
    for (const path of ['/api/sync', '/api/search?q=amber']) await expectUnavailable(member.get(path));
    expect((await dav.put(`${dav.list}b.ics`, todo('b', 'SUMMARY:Refused'))).status).toBe(503);
    const upload = () => member.post('/api/Chat/files?filename=a.txt', 'During');
    if (name === 'DATABASE_URL') await Promise.all([upload(), member.get('/api/webhooks')].map(expectUnavailable));
    else expect((await upload()).status).toBe(201);

    [browser.status, receiver.status] = [201, 204];
    await postgres.start();
    await eventually(scene.server.down).toEqual([]);
    // A claim that could not be given back runs out.
    await query(
      scene.server.env.DATABASE_URL,
      `update push_deliveries set attempt_at = now(); update search_files set claimed_until = now();
     update webhook_deliveries set attempt_at = now() where attempt_at is not null`,
    );
    await write('coral');
    await expectAll(['amber', 'coral']);
    await dav.save(`${dav.list}c.ics`, todo('c', 'SUMMARY:After'));
    const synced = (await dav.sync(dav.list, token)).responses.filter(({ status }) => status === 200);
    expect(synced).toMatchObject([{ href: `${dav.list}c.ics` }]);
    await eventually(() => [...new Set(receiver.titles())].sort()).toEqual(['After', 'Before']);
  },
);

test('two replicas share cursors and chat files, and push and index each task once', async () => {
  const { scene, write, expectAll } = await startTeam();
  const { PORT, ...shared } = scene.server.env;
  const [second, balancer] = [await spawnServer(shared), await startBalancer()];
  onTestFinished(() => second.end('SIGKILL').then(balancer.stop));
  balancer.servers.push(scene.server, second);
  const words = ['amber', 'coral', 'ivory', 'olive', 'slate'];
  for (const [index, word] of words.entries()) await write(word, [balancer, second][index % 2].url);
  await expectAll(words);
  second.expectUnharmed();
});

test('a restore brings back push, chat files and the index, and refuses a newer cursor', async () => {
  const [original, copy] = [await folderForTest(), await folderForTest()];
  const file = join(await folderForTest(), 'backup.tar.gz');
  await using live = await openDataFolder(original);
  const { scene, member, browser, follower, write, expectAll } = await startTeam({
    DATABASE_URL: live.settings.DATABASE_URL,
  });
  await write('amber');
  await expectAll(['amber']);
  await writeBackup(original, file, quietHost);
  const earlier = structuredClone({ tables: follower.tables, cursor: follower.cursor });
  await write('coral');
  await scene.server.end('SIGTERM');

  await restoreBackup(copy, file, false, quietHost);
  await using restored = await openDataFolder(copy);
  scene.server.env.DATABASE_URL = restored.settings.DATABASE_URL;
  await scene.startAgain();
  const newer = follower.cursor;
  Object.assign(follower, earlier);
  browser.accepted.length = 1;
  await write('ivory');
  expect((await member.get(`/api/sync?cursor=${newer}`)).body.error).toBe('CursorExpired');
  await expectAll(['amber', 'ivory']);
  await scene.server.end('SIGTERM');
});
