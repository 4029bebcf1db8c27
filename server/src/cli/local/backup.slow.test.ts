import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { query } from '../../../test/databases.ts';
import { folderForTest } from '../../../test/folders.ts';
import { quietHost } from '../../../test/host.ts';
import { readSettings } from '../../config/settings.ts';
import { writeBackup } from './backup.ts';
import { freePort } from './ports.ts';
import { restoreBackup } from './restore.ts';
import { startStack } from './stack.ts';

/** PostgreSQL alone: with an issuer named, no Keycloak is started, and nothing here calls it. */
async function openFolder(DATA_DIR) {
  const PORT = String(await freePort());
  const stack = await startStack(
    readSettings({ DATA_DIR, PORT, OIDC_ISSUER: 'http://localhost/realms/unused' }),
    quietHost,
  );
  return { ...stack, sql: (text) => query(stack.settings.DATABASE_URL, text) };
}

test('a backup taken during writes holds every earlier transaction, and none in part', async () => {
  const [original, copy, elsewhere] = [await folderForTest(), await folderForTest(), await folderForTest()];
  const file = join(elsewhere, 'backup.tar.gz');
  await using live = await openFolder(original);
  await live.sql('create table accounts as select id, 0 as balance from generate_series(1, 20000) id');
  let [moves, isDone] = [0, false];
  const move = () => live.sql('update accounts set balance = balance + case when id % 2 = 0 then 1 else -1 end');
  await move();
  const writing = (async () => {
    for (; !isDone; moves++) await move();
  })();
  await writeBackup(original, file, quietHost).finally(() => {
    isDone = true;
  });
  await writing;

  await restoreBackup(copy, file, false, quietHost);
  await using restored = await openFolder(copy);
  const [books] = await restored.sql(
    'select count(*)::int as rows, sum(balance)::int, count(distinct balance)::int as values from accounts',
  );
  expect(moves).toBeGreaterThan(1);
  expect(books).toEqual({ rows: 20_000, sum: 0, values: 2 });
  expect((await stat(file)).mode & 0o777).toBe(0o600);
});

test('a restore replaces data only when asked to, and never with a damaged backup', async () => {
  const [folder, elsewhere] = [await folderForTest(), await folderForTest()];
  const [file, damaged] = [join(elsewhere, 'backup.tar.gz'), join(elsewhere, 'damaged.tar.gz')];
  async function inFolder(text) {
    await using opened = await openFolder(folder);
    return await opened.sql(text);
  }
  await inFolder("create table notes as select 'before' as note");
  await writeBackup(folder, file, quietHost);
  await inFolder("update notes set note = 'after'");
  await expect(writeBackup(folder, file, quietHost)).rejects.toThrow('exists already');

  const bytes = await readFile(file);
  const flipped = Buffer.from(bytes).fill(~bytes.at(-6), bytes.length - 6, bytes.length - 5);
  for (const content of [bytes.subarray(0, bytes.length / 2), flipped, 'some text']) {
    await writeFile(damaged, content);
    await expect(restoreBackup(folder, damaged, true, quietHost)).rejects.toThrow('Nothing was changed');
  }
  await expect(restoreBackup(folder, file, false, quietHost)).rejects.toThrow('already holds data');
  expect(await inFolder('select note from notes')).toEqual([{ note: 'after' }]);

  const aside = await restoreBackup(folder, file, true, quietHost);
  expect(await inFolder('select note from notes')).toEqual([{ note: 'before' }]);
  expect(await readdir(aside)).toEqual(['postgres', 'secrets']);
});
