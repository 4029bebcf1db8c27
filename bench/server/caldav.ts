import assert from 'node:assert/strict';
import { occurrences } from '../../server/src/lib/encoding.ts';
import { chunksOf } from '../../server/src/tasks/store/bulk.ts';
import { median, millisecondsFor, type Pace, peakMegabytes } from './load.ts';
import type { Server } from './processes.ts';
import { type DavList, radicaleWith } from './radicale.ts';
import { atLeast, atMost, report } from './report.ts';
import type { Rig } from './rig.ts';

const [small, large] = [10_000, 100_000];
const todosPerMultiget = 500;
const withText = '<prop><getetag/><C:calendar-data/></prop>';

async function ask({ url, authorization }: DavList, root: string, content: string): Promise<string> {
  const body = `<${root} xmlns="DAV:" xmlns:C="urn:ietf:params:xml:ns:caldav">${content}</${root}>`;
  const headers = { authorization, 'content-type': 'application/xml', depth: root === 'sync-collection' ? '0' : '1' };
  const response = await fetch(url, { method: 'REPORT', headers, body });
  assert.equal(response.status, 207);
  return response.text();
}

async function sync(list: DavList, since = ''): Promise<{ hrefs: string[]; token: string }> {
  const content = `<sync-token>${since}</sync-token><sync-level>1</sync-level><prop><getetag/></prop>`;
  const text = await ask(list, 'sync-collection', content);
  const hrefs = [...text.matchAll(/href>([^<]+\.ics)</g)].map(([, href = '']) => href);
  return { hrefs, token: /sync-token>([^<]+)</.exec(text)?.[1] ?? '' };
}

/** What a new device does: it lists every ETag, and then reads every to-do. */
async function firstSync(list: DavList, size: number): Promise<void> {
  let count = 0;
  for (const hrefs of chunksOf((await sync(list)).hrefs, todosPerMultiget)) {
    const content = withText + hrefs.map((href) => `<href>${href}</href>`).join('');
    count += occurrences(await ask(list, 'C:calendar-multiget', content), /BEGIN:VTODO/g);
  }
  assert.equal(count, size);
}

/** The median time of each side. They take turns, so that a busy machine slows them alike. */
async function inTurns(sides: (() => Promise<void>)[], rounds: number): Promise<number[]> {
  const times = sides.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, side] of sides.entries()) times[index]?.push(await millisecondsFor(side));
  }
  return times.map(median);
}

async function idleSync(list: DavList): Promise<() => Promise<void>> {
  const { token } = await sync(list);
  return async () => assert.deepEqual((await sync(list, token)).hrefs, []);
}

async function teamList(rig: Rig, server: Server): Promise<DavList> {
  const { key } = (await (await rig.person.at(server)).post('/api/keys', { name: 'Bench', scopes: ['tasks:read'] }))
    .body;
  return { url: `${server.url}/dav/lists/space-${rig.teamSpaceId}/`, authorization: `Basic ${btoa(`bench:${key}`)}` };
}

async function besideRadicale(list: DavList, radicale: string, calendar: string, rounds: number): Promise<string[][]> {
  await using other = await radicaleWith(radicale, calendar);
  const firstSyncs = [list, other].map((each) => () => firstSync(each, small));
  const rows = {
    'the very first sync': [3, await inTurns(firstSyncs, 1)],
    'first sync of a further device': [3, await inTurns(firstSyncs, rounds)],
    'sync with no change': [10, await inTurns([await idleSync(list), await idleSync(other)], rounds)],
  } as const;
  return Object.entries(rows).map(([name, [goal, [ours = 0, theirs = 0]]]) => [
    name,
    `${ours.toFixed(1)} ms`,
    `${theirs.toFixed(1)} ms`,
    atLeast(goal, theirs / ours),
  ]);
}

export async function caldav(rig: Rig, { rounds }: Pace, radicale?: string): Promise<void> {
  await using smallServer = await rig.startRemit(await rig.databaseWith(small));
  const smallList = await teamList(rig, smallServer);
  if (radicale) {
    const { body } = await (await rig.person.at(smallServer)).get(`/api/export?format=ics&spaceId=${rig.teamSpaceId}`);
    const rows = await besideRadicale(smallList, radicale, body, rounds);
    report(`CalDAV with ${small} tasks`, [['', 'Remit', 'Radicale', 'times as fast'], ...rows]);
  }

  await using largeServer = await rig.startRemit(await rig.databaseWith(large));
  const largeList = await teamList(rig, largeServer);
  const listAll = (): Promise<number> =>
    millisecondsFor(async () =>
      assert.equal(occurrences(await ask(largeList, 'C:calendar-query', withText), /BEGIN:VTODO/g), large),
    );
  const listings = listAll().then(async (first) => [first, await listAll()]);
  const megabytes = await peakMegabytes(largeServer, listings);
  const [smallMs = 0, largeMs = 0] = await inTurns([await idleSync(smallList), await idleSync(largeList)], 50 * rounds);
  report(`CalDAV with ${large} tasks`, [
    [
      'every to-do in one answer, first and second time',
      (await listings).map((ms) => `${(ms / 1000).toFixed(1)} s`).join(', '),
    ],
    ['highest memory meanwhile, MB', atMost(300, megabytes)],
    [`sync with no change, at ${small} and ${large}`, `${smallMs.toFixed(1)} ms, ${largeMs.toFixed(1)} ms`],
    ['its cost ratio', atMost(1.5, largeMs / smallMs)],
  ]);
}
