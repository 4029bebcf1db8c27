import { setTimeout as sleep } from 'node:timers/promises';
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { storeVectors } from '../../server/src/search/index/embed.ts';
import type { SearchDb } from '../../server/src/search/tables.ts';
import { childrenOf, search as find, searchWhenIndexed, startEmbedder, withIndex } from '../../server/test/search.ts';
import { applyLoad, median, millisecondsFor, type Pace, peakMegabytes, percentile } from './load.ts';
import type { Server } from './processes.ts';
import { atMost, report } from './report.ts';
import type { Client, Rig } from './rig.ts';
import { commonWord, rareWord, sampleTasks } from './sample-tasks.ts';

const queries = ['money that we are owed', 'legal agreement', 'ship the new version', commonWord, rareWord];

/** No model can be stored there, so the server follows the feed and embeds nothing. */
const withoutModel = { ...withIndex, MODELS_DIR: import.meta.filename };

/** Gives each passage one of 500 real vectors plus noise. A scan costs the same whatever the vectors hold. */
async function fillVectors(db: SearchDb): Promise<void> {
  const embedder = await startEmbedder();
  const real = await embedder.embed(sampleTasks(500).map(({ title }) => title)).finally(embedder.stop);
  const passages = await db.selectFrom('search_passages').select('id').execute();
  while (passages.length > 0) {
    const ids = passages.splice(0, 2000).map(({ id }) => id);
    const noisy = ids.flatMap((id) => real[id % real.length]?.map((value) => value + (Math.random() - 0.5) / 5) ?? []);
    await storeVectors(db, ids, noisy);
  }
}

async function indexedDatabase(rig: Rig, size: number): Promise<string> {
  const url = await rig.databaseWith(size);
  const pool = new pg.Pool({ connectionString: url });
  await using db: SearchDb = new Kysely({ dialect: new PostgresDialect({ pool }) });
  {
    await using _server = await rig.startRemit(url, withoutModel);
    const lacking = sql<{ count: string }>`
      select (select count(*) from tasks) - (select count(*) from search_passages where source = 'title') as count`;
    while (Number((await lacking.execute(db)).rows[0]?.count) > 0) await sleep(500);
  }
  await fillVectors(db);
  await sql`vacuum analyze`.execute(db);
  return url;
}

async function searchTimes(client: Client, count: number): Promise<number[]> {
  const times: number[] = [];
  for (let at = 0; at < count; at++)
    times.push(await millisecondsFor(() => find(client, queries[at % queries.length] ?? '')));
  return times;
}

async function measureGrowth(rig: Rig, { rounds }: Pace): Promise<string[][]> {
  const [smallUrl, largeUrl] = [await indexedDatabase(rig, 10_000), await indexedDatabase(rig, 100_000)];
  await using small = await rig.startRemit(smallUrl, withIndex);
  await using large = await rig.startRemit(largeUrl, withIndex);
  const [inSmall, inLarge] = [await rig.person.at(small), await rig.person.at(large)];
  for (const client of [inSmall, inLarge]) await searchTimes(client, 20);
  const [smallTimes, largeTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    smallTimes.push(...(await searchTimes(inSmall, 10)));
    largeTimes.push(...(await searchTimes(inLarge, 10)));
  }
  return [
    ['Search at 10,000 tasks, median ms', median(smallTimes).toFixed(1)],
    ['Search at 100,000 tasks, median ms', atMost(150, median(largeTimes))],
    ['  95th percentile, ms', percentile(largeTimes, 0.95).toFixed(1)],
    ['  times the cost at 10,000', atMost(5, median(largeTimes) / median(smallTimes))],
  ];
}

async function secondsUntilFound(client: Client): Promise<number> {
  const started = performance.now();
  const { body: task } = await client.post('/api/tasks', { title: 'Book dentist appointment' });
  while (!(await find(client, 'teeth')).results.some((result) => result.task.id === task.id)) await sleep(50);
  return (performance.now() - started) / 1000;
}

/** Lists are measured before an import of 50,000 tasks, and while the real model embeds it. */
async function measureBacklog(rig: Rig, server: Server, { rounds, seconds }: Pace): Promise<string[][]> {
  const [reader, importer] = [await rig.person.at(server), await (await rig.newPerson()).at(server)];
  await searchWhenIndexed(reader, 'teeth');
  const path = `/api/tasks?status=Pending,InProgress&sort=due&spaceId=${rig.teamSpaceId}`;
  async function listSpeeds(): Promise<{ loaded: number; single: number }> {
    const [loaded, single]: [number[], number[]] = [[], []];
    for (let round = 0; round < Math.min(rounds, 5); round++) {
      loaded.push((await applyLoad({ url: reader.url + path, headers: reader.credentials }, seconds)).perSecond);
      for (let count = 0; count < 20; count++)
        single.push(await sleep(20).then(() => millisecondsFor(() => reader.get(path))));
    }
    return { loaded: median(loaded), single: median(single) };
  }
  await applyLoad({ url: reader.url + path, headers: reader.credentials }, 3);
  const before = await listSpeeds();
  const titles = sampleTasks(50_000).map(({ title }, at) => `${title} ${at}`);
  await importer.post('/api/import?filename=tasks.csv', `title\n${titles.join('\n')}`);
  const found: number[] = [];
  for (let round = 0; round < 5; round++) found.push(await secondsUntilFound(reader));
  const during = await listSpeeds();
  const { pending } = await find(importer, 'teeth');
  const serverMegabytes = await peakMegabytes(server, sleep(5000));
  const { pending: later } = await find(importer, 'teeth');
  if (later === 0) throw new Error('The import was indexed before the measurements were over.');
  return [
    ['During an import: a new task is found, slowest s', atMost(5, Math.max(...found))],
    ['  lists under full load, times slower', atMost(1.5, before.loaded / during.loaded)],
    ['  single lists, times slower', atMost(1.5, during.single / before.single)],
    ['  tasks indexed a second', ((pending - later) / 5).toFixed(0)],
    ['  server, MB', atMost(300, serverMegabytes)],
    ['  child, MB', atMost(300, childrenOf(server.pid, 'embed')[0]?.megabytes ?? Number.NaN)],
  ];
}

/** Each side runs alone, since the indexing of one would slow the other. */
async function measureCreates(rig: Rig, indexedUrl: string, { rounds, seconds }: Pace): Promise<string[]> {
  async function perSecond(databaseUrl: string, variables?: typeof withIndex): Promise<number> {
    await using server = await rig.startRemit(databaseUrl, variables);
    const { url, credentials: headers } = await rig.person.at(server);
    const body = { title: 'Write the minutes of the meeting', spaceId: rig.teamSpaceId };
    const request = { url: `${url}/api/tasks`, method: 'POST', headers, body } as const;
    await applyLoad(request, 3);
    return (await applyLoad(request, 2 * seconds)).perSecond;
  }
  const plainUrl = await rig.databaseWith(10_000);
  const ratios: number[] = [];
  while (ratios.length < rounds) ratios.push((await perSecond(plainUrl)) / (await perSecond(indexedUrl, withIndex)));
  return ['Creates under full load, times slower than with no index', median(ratios).toFixed(2)];
}

export async function search(rig: Rig, pace: Pace): Promise<void> {
  report('Search', await measureGrowth(rig, pace));
}

export async function indexing(rig: Rig, pace: Pace): Promise<void> {
  const creates = await measureCreates(rig, await indexedDatabase(rig, 10_000), pace);
  await using server = await rig.startRemit(await indexedDatabase(rig, 10_000), withIndex);
  report('Indexing', [creates, ...(await measureBacklog(rig, server, pace))]);
}
