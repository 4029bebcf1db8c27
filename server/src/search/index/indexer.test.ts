import { expect, test } from 'vitest';
import { createDatabase, query } from '../../../test/databases.ts';
import { startEmbeddingService } from '../../../test/embedding-service.ts';
import { folderForTest } from '../../../test/folders.ts';
import { startTestRemit } from '../../../test/remit.ts';
import { childrenOf, search, searchWhenIndexed, withIndex } from '../../../test/search.ts';
import { withTaskCalls } from '../../../test/stores.ts';

const dentist = [{ task: { title: 'Book dentist appointment' }, matched: 'meaning' }];

/** A server with the same person signed in each time. */
async function start(variables) {
  const remit = await startTestRemit(variables);
  return { ...remit, me: withTaskCalls(await remit.signIn({ sub: 'me' })), [Symbol.asyncDispose]: remit.stop };
}

test('the index catches up with older tasks, is rebuilt for another model, and goes when it is turned off', async () => {
  const DATABASE_URL = await createDatabase();
  await using service = await startEmbeddingService();
  const chat = { OPENAI_BASE_URL: service.url, OPENAI_API_KEY: service.key };
  {
    await using off = await start({ DATABASE_URL });
    await off.me.add('Book dentist appointment');
    expect(await search(off.me, 'dentist')).toMatchObject({
      results: [{ matched: 'words' }],
      pending: 0,
      notice: 'Search by meaning is turned off on this server.',
    });
    expect(childrenOf(process.pid, 'embed'), "only the service's own").toHaveLength(1);
  }
  {
    await using local = await start({ DATABASE_URL, ...withIndex, ...chat });
    expect((await searchWhenIndexed(local.me, 'teeth')).results).toMatchObject(dentist);
    expect(service.inputs, 'a chat key alone sends nothing').toEqual([]);
  }
  {
    await using provided = await start({ DATABASE_URL, EMBEDDINGS: 'provider', ...chat });
    expect((await searchWhenIndexed(provided.me, 'teeth')).results).toMatchObject(dentist);
    expect(service.inputs).toContain('Book dentist appointment');
  }
  {
    await using refused = await start({
      DATABASE_URL,
      ...chat,
      EMBEDDINGS: 'provider',
      INFERENCE_BASE_URL: service.url,
    });
    expect((await search(refused.me, 'dentist')).notice).toBe('The model service answered 401.');
  }
  await using _off = await start({ DATABASE_URL });
  expect(await query(DATABASE_URL, 'select from search_passages')).toEqual([]);
});

test('without a model, words in tasks and files are still found, and the answer says why', async () => {
  await using hub = await startEmbeddingService();
  await using remit = await start({ ...withIndex, MODELS_DIR: await folderForTest(), HF_ENDPOINT: hub.url });
  await remit.me.attach(await remit.me.add('Paperwork'), 'note.txt', 'Ask about the zeppelin');
  await expect
    .poll(() => search(remit.me, 'zeppelin'), { timeout: 20_000 })
    .toMatchObject({
      results: [{ matched: 'file' }],
      pending: 1,
      notice: expect.stringMatching(/could not be downloaded \(.* answered 404\)/),
    });
});

test('two replicas index each task once, go on after their children are killed, and start again after a restore', async () => {
  const DATABASE_URL = await createDatabase();
  await using first = await start({ DATABASE_URL, ...withIndex });
  await using second = await start({ DATABASE_URL, ...withIndex });
  const titles = Array.from({ length: 600 }, (_, at) => `Parcel ${at}`);
  await first.me.post('/api/import?filename=tasks.csv', `title\n${titles.join('\n')}`);
  expect((await search(second.me, 'teeth')).pending).toBeGreaterThan(0);
  await second.me.attach(await second.me.add('Book dentist appointment'), 'note.txt', 'Bring the form');
  for (const { pid } of childrenOf(process.pid, 'embed')) process.kill(pid, 'SIGKILL');
  const count = async (table) => (await query(DATABASE_URL, `select from ${table}`)).length;
  for (const { me } of [first, second]) await searchWhenIndexed(me, 'teeth');
  expect([await count('search_passages'), await count('search_signs')]).toEqual([602, 602]);

  // As if the tasks had been restored from a backup that is older than the index.
  await query(DATABASE_URL, `update search_spaces set position = '{"batch": 1, "base": 1}'`);
  await query(DATABASE_URL, `update search_passages set task_id = task_id + 1000`);
  await first.me.add('Another');
  expect((await searchWhenIndexed(first.me, 'teeth', { limit: '1' })).results).toMatchObject(dentist);
  expect(await count('search_signs')).toBe(603);
});
