// Faults that users have reported in other CalDAV servers for tasks. Each test is named after its report.
import { afterAll, expect, test } from 'vitest';
import { calendarOf, connectDevice, home, listOf, parseTodo, todo, vtodo, xml } from '../../test/caldav.ts';
import { startTestRemit } from '../../test/remit.ts';
import { withTaskCalls } from '../../test/stores.ts';

const remit = await startTestRemit();
afterAll(() => remit.stop());

async function newcomer(timeZone = 'UTC') {
  const person = withTaskCalls(await remit.signIn({ preferences: { timeZone } }));
  const dav = await connectDevice(remit.url, person);
  return { person, dav, list: dav.list, tasks: async () => (await person.list({ sort: 'title', order: 'asc' })).tasks };
}

const weekly = ['SUMMARY:Bins', 'DTSTART;VALUE=DATE:20900102', 'DUE;VALUE=DATE:20900102', 'RRULE:FREQ=WEEKLY'];

test('vikunja 2383: children that come before their parent get no dummy parent', async () => {
  const { dav, list, tasks } = await newcomer();
  await dav.save(`${list}c.ics`, todo('c', 'SUMMARY:C', 'RELATED-TO;RELTYPE=PARENT:b'));
  await dav.save(`${list}b.ics`, todo('b', 'SUMMARY:B', 'RELATED-TO:a'));
  expect((await tasks()).map(({ title }) => title)).toEqual(['B', 'C']);
  expect(await dav.read(`${list}b.ics`)).toContain('RELATED-TO:a');
  await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:A'));
  const [a, b, c] = await tasks();
  expect([a.parentId, b.parentId, c.parentId]).toEqual([null, a.id, b.id]);
});

test('vikunja 2658 and 2721: an edit and a deletion on the web reach the next sync', async () => {
  const { person, dav, list } = await newcomer();
  const [edited, deleted] = [await person.add('Edited'), await person.add('Deleted'), await person.add('Kept')];
  const { token } = await dav.sync(list);
  await person.edit(edited, { title: 'Changed' });
  await person.trash(deleted);
  const { responses } = await dav.sync(list, token);
  expect(responses.map(({ href, status }) => [href, status])).toEqual([
    [`${list}${deleted.uid}.ics`, 404],
    [`${list}${edited.uid}.ics`, 200],
  ]);
});

test('vikunja 2401: a list has a ctag and a sync token, which change with it', async () => {
  const { person, dav, list } = await newcomer();
  const read = async () => (await dav.propfind(list, '<S:getctag/><sync-token/>'))[0].found;
  const empty = await read();
  await person.add('New');
  const filled = await read();
  expect(filled.getctag).not.toBe(empty.getctag);
  expect(filled['sync-token']).toBe((await dav.sync(list)).token);
  expect((await dav.sync(list, empty['sync-token'])).responses).toHaveLength(1);
});

test('vikunja 36: a time with a TZID is not shifted', async () => {
  const { dav, list, tasks } = await newcomer('America/New_York');
  await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:A', 'DUE;TZID=Europe/Berlin:20270701T100000'));
  expect((await tasks())[0].due).toBe('2027-07-01T08:00:00.000Z');
  expect(await dav.read(`${list}a.ics`)).toContain('DUE;TZID=Europe/Berlin:20270701T100000');
});

test('vikunja 384: after a repeating task is completed, the phone is told to read it again', async () => {
  const { dav, list } = await newcomer();
  await dav.save(`${list}a.ics`, todo('a', ...weekly));
  const { token } = await dav.sync(list);
  const done = await dav.save(`${list}a.ics`, todo('a', ...weekly, 'STATUS:COMPLETED', 'COMPLETED:20260101T000000Z'));
  expect(done.headers.get('etag')).toBeNull();
  const [{ href, found }] = (await dav.sync(list, token)).responses;
  const { headers, body } = await dav.get(href);
  expect(headers.get('etag')).toBe(found.getetag);
  expect(body).toMatch(/STATUS:NEEDS-ACTION[\s\S]*DUE;VALUE=DATE:20900109/);
  expect(body).not.toContain('COMPLETED');
});

test("vikunja 3482: a project's list has no task of another project", async () => {
  const { person, dav, list } = await newcomer();
  const [house, garden] = [await person.addProject('House'), await person.addProject('Garden')];
  const parent = await person.add('Paint', { projectId: house.id });
  await person.add('Mow', { projectId: garden.id, parentId: parent.id, status: 'Completed' });
  expect(await dav.query(listOf(house))).toEqual([`${parent.uid}.ics`]);
  expect(await dav.query(list)).toEqual([]);
});

test('vikunja 2417: the home does not pose as a list', async () => {
  const { dav, list } = await newcomer();
  const [self, first] = await dav.propfind(home, '<resourcetype/><C:supported-calendar-component-set/>', '1');
  expect(self).toMatchObject({ href: home, found: { resourcetype: ['collection'] } });
  expect(self.refused).toEqual({ 'supported-calendar-component-set': 404 });
  expect(first).toMatchObject({ href: list, found: { resourcetype: ['collection', 'calendar'] } });
});

test('tududi 1129: PROPFIND on the well-known address is redirected', async () => {
  const { status, headers } = await remit.anonymous.call('PROPFIND', '/.well-known/caldav');
  expect([status, headers.get('location')]).toEqual([301, '/dav/']);
});

test('tududi 1199: an empty account has a list, and MKCOL makes another', async () => {
  const { person, dav } = await newcomer();
  const props = '<resourcetype><collection/><C:calendar/></resourcetype><displayname>Shop</displayname>';
  expect((await dav.call('MKCOL', `${home}123/`, xml('mkcol', `<set><prop>${props}</prop></set>`))).status).toBe(201);
  const lists = await dav.propfind(home, '<displayname/>', '1');
  expect(lists.map(({ found }) => found.displayname)).toEqual(['Remit', 'Personal', 'Shop']);
  expect(lists[2].href).toBe(`${home}123/`);
  expect((await person.get('/api/projects')).body.projects).toMatchObject([{ name: 'Shop' }]);
});

test('tududi 1332: a day stays that day in any zone, and a multiget has ETags', async () => {
  const { person, dav, list } = await newcomer('Pacific/Kiritimati');
  const { uid } = await person.add('Today', { due: '2027-03-01' });
  const [{ found }] = await dav.multiget(list, [`${list}${uid}.ics`]);
  expect(found['calendar-data']).toContain('DUE;VALUE=DATE:20270301\r\n');
  expect(found.getetag).toBe((await dav.get(`${list}${uid}.ics`)).headers.get('etag'));
});

test('nextcloud server 30096: the trash does not block the same UID', async () => {
  const { dav, list, tasks } = await newcomer();
  await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:First'));
  await dav.delete(`${list}a.ics`);
  expect((await dav.put(`${list}a.ics`, todo('a', 'SUMMARY:Again'), { 'if-none-match': '*' })).status).toBe(201);
  expect(await tasks()).toMatchObject([{ title: 'Again' }]);
});

test('nextcloud tasks 2276: completing a repeating task on the web does not end its series', async () => {
  const { person, dav, list, tasks } = await newcomer();
  await dav.save(`${list}a.ics`, todo('a', ...weekly));
  await person.edit((await tasks())[0], { status: 'Completed' });
  const next = parseTodo(await dav.read(`${list}a.ics`));
  expect(['due', 'rrule'].map((name) => String(next.getFirstPropertyValue(name)))).toEqual([
    '2090-01-09',
    'FREQ=WEEKLY',
  ]);
});

test('nextcloud server 25394: an occurrence that Thunderbird completed stays completed', async () => {
  const { dav, list, tasks } = await newcomer();
  const occurrence = vtodo('a', 'RECURRENCE-ID;VALUE=DATE:20900102', 'SUMMARY:Bins', 'STATUS:COMPLETED');
  await dav.save(`${list}a.ics`, todo('a', ...weekly));
  await dav.save(`${list}a.ics`, calendarOf([...vtodo('a', ...weekly), ...occurrence]));
  expect(await tasks()).toMatchObject([{ due: '2090-01-09', status: 'Pending' }]);
  const text = await dav.read(`${list}a.ics`);
  expect(text).toContain(occurrence.join('\r\n'));
  expect(String(parseTodo(text).getFirstPropertyValue('dtstart'))).toBe('2090-01-09');
});

test('stalwart 2783: an empty token with no sync-level gives every member', async () => {
  const { person, dav, list } = await newcomer();
  await person.add('Here');
  await person.trash(await person.add('Gone'));
  expect((await dav.sync(list, '', '')).responses).toMatchObject([{ status: 200 }]);
});

test('Radicale 2193: a time range finds a to-do that has all four dates', async () => {
  const { dav, list } = await newcomer();
  const dates = ['DTSTART:20250310T090000Z', 'DUE:20250312T090000Z', 'CREATED:20250101T000000Z'];
  await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:A', ...dates, 'COMPLETED:20250601T000000Z'));
  const within = (start, end) => dav.query(list, `<C:time-range start="${start}T000000Z" end="${end}T000000Z"/>`);
  expect(await within('20250311', '20250312')).toEqual(['a.ics']);
  expect(await within('20250401', '20250701')).toEqual([]);
});
