import { afterAll, expect, test } from 'vitest';
import { calendarOf, connectDevice, home, listOf, todo, vtodo, xml } from '../../test/caldav.ts';
import { organization, startTestRemit } from '../../test/remit.ts';
import { withTaskCalls } from '../../test/stores.ts';

const webApp = 'https://app.example.com';
const remit = await startTestRemit({ CORS_ORIGINS: webApp });
afterAll(() => remit.stop());

async function newcomer(options?, scopes?) {
  const person = withTaskCalls(await remit.signIn(options));
  const dav = await connectDevice(remit.url, person, scopes);
  return { person, dav, list: dav.list };
}

test('an app finds the lists from the bare address', async () => {
  const acme = organization();
  const { person, dav } = await newcomer({ organizations: [acme] });
  const challenge = await remit.anonymous.call('PROPFIND', '/');
  expect([challenge.status, challenge.headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Basic/)]);
  expect((await dav.call('OPTIONS', home)).headers.get('dav')).toContain('calendar-access');
  await Promise.all([
    person.addProject('Plans'),
    person.addProject('Plans', acme.id),
    person.addProject('Web', acme.id),
  ]);
  await person.patch(`/api/projects/${(await person.addProject('Old')).id}`, { archived: true });

  const [root] = await dav.propfind('/', '<current-user-principal/>');
  const [principal] = await dav.propfind(root.found['current-user-principal'], '<C:calendar-home-set/><A:unknown/>');
  expect(principal.refused).toEqual({ unknown: 404 });
  const props = '<displayname/><C:supported-calendar-component-set/>';
  const [, ...lists] = await dav.propfind(principal.found['calendar-home-set'], props, '1');
  expect(lists.map(({ found }) => found.displayname)).toEqual(['Personal', 'Plans', 'acme', 'Plans (acme)', 'Web']);
  expect(lists[0].found['supported-calendar-component-set']).toEqual(['VTODO']);
  expect((await dav.call('PROPFIND', home)).headers.get('content-length')).toMatch(/^\d+$/);
});

test("a viewer's lists are read-only, and a member deletes only their own tasks", async () => {
  const organizations = [organization()];
  const [author, member] = [await newcomer({ organizations }), await newcomer({ organizations })];
  const viewer = await newcomer({ organizations, roles: ['viewer'] }, ['tasks:read']);
  const project = await member.person.addProject('Shared', organizations[0].id);
  const path = `${listOf(project)}a.ics`;
  await author.dav.save(path, todo('a', 'SUMMARY:A'));
  const privileges = async ({ dav }) =>
    (await dav.propfind(listOf(project), '<current-user-privilege-set/>'))[0].found['current-user-privilege-set'];
  expect(await privileges(viewer)).not.toContain('write');
  expect(await privileges(member)).toContain('write');
  const refusals = [
    await viewer.dav.put(path, todo('a')),
    await member.dav.delete(path),
    await member.dav.delete(listOf(project)),
  ];
  for (const { status, body } of refusals)
    expect([status, body]).toEqual([403, expect.stringContaining('need-privileges')]);
  expect(await viewer.dav.read(path)).toContain('SUMMARY:A');
  const outsider = await newcomer();
  expect(await outsider.dav.multiget(outsider.list, [path])).toMatchObject([{ href: path, status: 404 }]);
});

test('no web page can make a browser write', async () => {
  const { dav, list } = await newcomer();
  const put = async (headers) => (await dav.put(`${list}a.ics`, todo('a', 'SUMMARY:A'), headers)).status;
  for (const headers of [{ origin: webApp }, { origin: 'null' }, { 'sec-fetch-site': 'cross-site' }]) {
    expect(await put(headers)).toBe(403);
  }
  const preflight = await remit.anonymous.call('OPTIONS', list, undefined, {
    origin: webApp,
    'access-control-request-method': 'PUT',
  });
  expect(preflight.headers.get('access-control-allow-origin')).toBeNull();
  expect((await dav.call('POST', list, todo('a'))).status).toBe(405);
  expect(await put({ origin: remit.url, 'sec-fetch-site': 'same-origin' })).toBe(201);
});

test.each([
  ['PROPFIND', '', '<!DOCTYPE a [<!ENTITY b "c">]><propfind xmlns="DAV:"/>', 400, /DOCTYPE/],
  ['PROPFIND', '', '<propfind xmlns="DAV:"><prop></propfind>', 400, /well-formed/],
  ['PROPFIND', '', xml('propfind', ' '.repeat(2 ** 20)), 413, /limit of 1 MB/],
  ['REPORT', '', xml('C:calendar-multiget', '<a/>'.repeat(50_001)), 413, /50,000 elements/],
  ['REPORT', '', xml('C:free-busy-query', ''), 403, /supported-report/],
  ['REPORT', '', xml('sync-collection', '<sync-token>made-up</sync-token>'), 403, /valid-sync-token/],
  ['PUT', 'b.ics', 'Buy milk', 400, /one VCALENDAR/],
  ['PUT', 'b.ics', todo('b').slice(0, -16), 400, /cut short/],
  ['PUT', 'b.ics', todo('b', 'DUE:20270231T100000Z'), 400, /DUE is not a date/],
  ['PUT', 'b.ics', todo('b', 'no colon here'), 400, /valid-calendar-data/],
  ['PUT', 'b.ics', todo(''), 400, /needs a UID/],
  ['PUT', 'b.ics', calendarOf([...vtodo('b'), ...vtodo('c')]), 400, /one to-do/],
  ['PUT', 'b.ics', todo('b').replaceAll('VTODO', 'VEVENT'), 403, /supported-calendar-component/],
  ['PUT', 'b.ics', todo('b', `X-BIG:${'x'.repeat(2 ** 20)}`), 413, /limit of 1 MB/],
  ['PUT', 'b.ics', todo('a'), 409, /no-uid-conflict.*a\.ics/],
  ['PUT', 'a.ics', todo('b'), 409, /no-uid-conflict/],
  ['PUT', '%00.ics', todo('b'), 404, /no list or to-do/],
  ['MOVE', 'a.ics', undefined, 400, /Destination/],
  ['DELETE', 'b.ics', undefined, 404, /not found/],
  ['DELETE', '', undefined, 403, /cannot be deleted/],
  ['MKCALENDAR', '../project-9/', undefined, 403, /location-ok/],
])('bad request %# is refused with its cause, and changes nothing', async (method, name, body, status, cause) => {
  const { person, dav, list } = await newcomer();
  await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:A'));
  const answer = await dav.call(method, list + name, body);
  expect([answer.status, answer.bytes.toString()]).toEqual([status, expect.stringMatching(cause)]);
  expect((await person.list()).tasks).toMatchObject([{ title: 'A', version: 1 }]);
});

test('a file with other line ends, a split character or a zone of its own is read', async () => {
  const { person, dav, list } = await newcomer();
  const [before, after] = todo('a', 'SUMMARY:Caf|').replaceAll('\r', '').split('|');
  const split = Buffer.from([0xc3, 0x0a, 0x20, 0xa9]);
  await dav.save(`${list}a.ics`, Buffer.concat([Buffer.from(`\uFEFF${before}`), split, Buffer.from(after)]));
  const rule = [
    'DTSTART:16011028T030000',
    'RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10',
    'TZOFFSETFROM:+0200',
    'TZOFFSETTO:+0100',
  ];
  const zone = ['BEGIN:VTIMEZONE', 'TZID:W. Europe', 'BEGIN:STANDARD', ...rule, 'END:STANDARD', 'END:VTIMEZONE'];
  await dav.save(
    `${list}b.ics`,
    calendarOf([...zone, ...vtodo('b', 'SUMMARY:Zoned', 'DUE;TZID=W. Europe:20270110T100000')]),
  );
  expect((await person.list({ sort: 'title', order: 'asc' })).tasks).toMatchObject([
    { title: 'Café' },
    { due: '2027-01-10T09:00:00.000Z' },
  ]);
});

test('a query filters by property, text, alarm and the later dates of a repeat', async () => {
  const { dav, list } = await newcomer();
  const alarm = ['BEGIN:VALARM', 'TRIGGER;RELATED=END:-PT1H', 'END:VALARM'];
  await dav.save(`${list}done.ics`, todo('done', 'SUMMARY:Old', 'STATUS:COMPLETED', 'COMPLETED:20250101T000000Z'));
  await dav.save(
    `${list}weekly.ics`,
    todo('weekly', 'SUMMARY:Bins', 'DUE:20900102T090000Z', 'RRULE:FREQ=WEEKLY', ...alarm),
  );
  const range = (start, end) => `<C:time-range start="2090${start}0000Z" end="2090${end}0000Z"/>`;
  const expected = {
    '<C:prop-filter name="COMPLETED"><C:is-not-defined/></C:prop-filter>': ['weekly.ics'],
    '<C:prop-filter name="SUMMARY"><C:text-match>OLD</C:text-match></C:prop-filter>': ['done.ics'],
    '<C:prop-filter name="UID"><C:text-match negate-condition="yes">done</C:text-match></C:prop-filter>': [
      'weekly.ics',
    ],
    [range('0116T00', '0117T00')]: ['weekly.ics'],
    [range('0117T00', '0118T00')]: [],
    [`<C:comp-filter name="VALARM">${range('0102T08', '0102T09')}</C:comp-filter>`]: ['weekly.ics'],
    '<C:is-not-defined/>': [],
  };
  for (const [filter, names] of Object.entries(expected)) expect(await dav.query(list, filter), filter).toEqual(names);
});

test("a list's token moves only with that list, and a sync can be read in parts", async () => {
  const { person, dav, list } = await newcomer();
  const project = await person.addProject('Large');
  const titles = Array.from({ length: 1005 }, (_, index) => `Task ${index},Large`);
  await person.post('/api/import?filename=a.csv', ['title,project', ...titles].join('\n'));
  const first = await dav.sync(listOf(project), '', '<limit><nresults>600</nresults></limit>');
  expect(first.responses.pop()).toMatchObject({ href: listOf(project), status: 507 });
  const rest = await dav.sync(listOf(project), first.token);
  expect(new Set([...first.responses, ...rest.responses].map(({ href }) => href)).size).toBe(1005);
  expect(await dav.query(listOf(project))).toHaveLength(1005);

  const [task] = (await person.list()).tasks;
  await person.comment(task, 'No change for an app');
  await person.add('Elsewhere');
  expect(await dav.sync(listOf(project), rest.token)).toEqual({ responses: [], token: rest.token });
  const foreign = xml('sync-collection', `<sync-token>${rest.token}</sync-token>`);
  expect((await dav.call('REPORT', list, foreign)).status).toBe(403);
});

test('large to-dos all come back, in an answer too long to hold at once', async () => {
  const { dav, list } = await newcomer();
  const files = Array.from({ length: 10 }, (_, index) => todo(`${index}`, `X-PHOTO:${`${index}`.repeat(900_000)}`));
  const paths = files.map((_, index) => `${list}${index}.ics`);
  for (const [index, path] of paths.entries()) await dav.save(path, files[index]);
  const responses = await dav.multiget(list, [...paths, `${list}missing.ics`]);
  expect(responses.pop().status).toBe(404);
  expect(responses.map(({ found }, index) => found['calendar-data'] === files[index])).toEqual(files.map(() => true));
});
