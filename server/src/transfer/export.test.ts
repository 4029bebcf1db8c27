import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import nodeIcal from 'node-ical';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { byPosition } from '../../../core/src/tasks/position.ts';
import { organization, startTestRemit } from '../../test/remit.ts';
import { openZip } from './import/files/zip.ts';

let remit: Awaited<ReturnType<typeof startTestRemit>>;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

async function create(person, task) {
  const { status, body } = await person.post('/api/tasks', task);
  expect(status, body.message).toBe(201);
  return body;
}

/** The tasks, without what a copy in another account cannot share with them. */
async function contentsOf(person) {
  const { tasks } = (await person.get('/api/export')).body;
  return tasks
    .sort(byPosition)
    .map(
      ({ id, spaceId, projectId, sectionId, parentId, blockedBy, createdBy, updatedAt, comments, ...task }, index) => ({
        ...task,
        position: index,
        comments: comments.map(({ author, ...comment }) => comment),
      }),
    )
    .sort((a, b) => a.uid.localeCompare(b.uid));
}

describe('exporting and importing into an empty account', () => {
  const awkward = fc.constantFrom('=', '+', '-', '@', "'", '"', ',', ';', '[', '\\', '\r', '\n', '\t', ' ', '\uFEFF');
  const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'grapheme', maxLength: 1 })), maxLength: 12 });
  const name = text.filter((value) => value.trim() !== '');
  const moment = fc.date({ min: new Date('1990-01-01'), max: new Date('2090-01-01'), noInvalidDate: true });
  const fields = fc.record(
    {
      title: name,
      description: text,
      status: fc.constantFrom('Pending', 'InProgress', 'Completed'),
      priority: fc.constantFrom('Low', 'Medium', 'High'),
      due: fc.tuple(moment, fc.constantFrom(10, 24)).map(([date, length]) => date.toISOString().slice(0, length)),
      repeat: fc.constantFrom('FREQ=DAILY;COUNT=5', 'FREQ=WEEKLY;BYDAY=MO,FR', 'FREQ=MONTHLY;INTERVAL=2'),
      repeatAfterCompletion: fc.boolean(),
      start: fc.constantFrom('1980-03-01', '1980-03-01T09:30:00.000Z'),
      estimate: fc.nat(600),
      remindBefore: fc.option(fc.nat(5000)),
      labels: fc.array(name, { maxLength: 3 }),
    },
    { requiredKeys: ['title'] },
  );
  const plan = fc.record({
    fields,
    project: fc.option(name),
    section: fc.option(name),
    comment: fc.option(name),
    isSubtask: fc.boolean(),
    isBlocker: fc.boolean(),
    isFirst: fc.boolean(),
  });

  async function fill(person, plans) {
    let previous: { id: number } | undefined;
    for (const { fields, project, section, comment, isSubtask, isBlocker, isFirst } of plans) {
      const projectId = project && (await person.post('/api/projects', { name: project })).body.id;
      const parentId = isSubtask && !previous?.parentId ? previous?.id : undefined;
      const sectionId =
        projectId && section && (await person.post(`/api/projects/${projectId}/sections`, { name: section })).body.id;
      const task = await create(person, { ...fields, projectId, sectionId, parentId });
      if (isBlocker && previous) await person.patch(`/api/tasks/${previous.id}`, { blockedBy: [task.id] });
      if (isFirst) await person.post(`/api/tasks/${task.id}/move`, { afterId: null });
      previous = task;
      if (comment) await person.post(`/api/tasks/${previous.id}/comments`, { text: comment });
    }
  }

  test('gives the same tasks, by JSON and by CSV', async () => {
    const property = fc.asyncProperty(fc.array(plan, { maxLength: 25, size: 'max' }), async (plans) => {
      const source = await remit.signIn({ preferences: { timeZone: 'Pacific/Auckland' } });
      await fill(source, plans);
      const original = await contentsOf(source);
      expect(original).toHaveLength(plans.length);
      for (const format of ['json', 'csv']) {
        const target = await remit.signIn();
        const { bytes } = await source.get(`/api/export?format=${format}`);
        expect((await target.post('/api/import', bytes)).body).toMatchObject({
          format: `remit-${format}`,
          skipped: [],
        });
        expect(await contentsOf(target)).toEqual(original);
      }
    });
    await fc.assert(property, { seed: 8, numRuns: 4, endOnFailure: true });
  });

  test.each(['json', 'csv', 'ics'])(
    'keeps both copies of a file that was imported into two spaces, by %s',
    async (format) => {
      const source = await remit.signIn({ organizations: [organization()] });
      for (const { id } of source.me.spaces)
        await source.post(`/api/import?spaceId=${id}`, 'Title,Parent\nTop,\nStep,Top\n');
      const target = await remit.signIn();
      const { bytes } = await source.get(`/api/export?format=${format}`);
      expect((await target.post('/api/import', bytes)).body).toMatchObject({ created: 4, skipped: [], warnings: [] });
      expect(new Set((await contentsOf(target)).flatMap(({ parentUid }) => parentUid ?? [])).size).toBe(2);
      expect((await target.post('/api/import', bytes)).body.created).toBe(0);
    },
  );

  test.each([
    ['json', { archived: true, boardColumns: 'section', sections: ['Empty', 'Done', 'Doing'] }],
    ['csv', { sections: ['Done', 'Doing'] }],
    ['ics', {}],
  ])('keeps a plan, by %s', async (format, project) => {
    const source = await remit.signIn();
    const { id: projectId } = (await source.post('/api/projects', { name: 'Launch' })).body;
    await source.patch(`/api/projects/${projectId}`, { archived: true, boardColumns: 'section' });
    const sectionIds = [];
    for (const name of ['Doing', 'Done', 'Empty']) {
      sectionIds.push((await source.post(`/api/projects/${projectId}/sections`, { name })).body.id);
      await source.post(`/api/sections/${sectionIds.at(-1)}/move`, { afterId: null });
    }
    let blockedBy = [];
    for (const [index, [start, due]] of [
      ['2031-03-01', '2031-03-04'],
      ['2031-03-04', '2031-03-04'],
      ['2031-03-01', '2031-03-04T09:00:00Z'],
      ['2031-03-01T09:00:00Z', null],
    ].entries()) {
      const { id } = await create(source, {
        title: `Step ${index}`,
        start,
        due,
        estimate: 45,
        projectId,
        sectionId: sectionIds[index % 2],
        blockedBy,
      });
      await source.post(`/api/tasks/${id}/move`, { afterId: null });
      blockedBy = [id];
    }
    const target = await remit.signIn();
    const { body: report } = await target.post('/api/import', (await source.get(`/api/export?format=${format}`)).bytes);
    expect(report.warnings).toEqual([]);
    const planOf = async (person) => (await contentsOf(person)).map(({ createdAt, ...task }) => task);
    expect(await planOf(target)).toEqual(await planOf(source));
    expect((await target.get('/api/export')).body.projects).toMatchObject([{ name: 'Launch', ...project }]);
    expect((await target.post(`/api/changes/${report.changeId}/undo`)).status).toBe(200);
    expect((await target.get('/api/export')).body).toMatchObject({ projects: [], tasks: [] });
  });

  test.each([
    ['ics', { description: 'a;b\nc', due: '2031-03-01T08:30:00.000Z', remindBefore: 30, timeZone: 'Europe/Berlin' }],
    ['todotxt', { due: '2031-03-01' }],
  ])('keeps what %s can hold', async (format, particular) => {
    const source = await remit.signIn({ preferences: { timeZone: 'Europe/Berlin' } });
    const common = {
      title: 'x (A) Tidy, é',
      priority: 'High',
      labels: ['a', 'b'],
      start: '2031-02-20',
      repeat: 'FREQ=WEEKLY;INTERVAL=2',
    };
    const projectId = (await source.post('/api/projects', { name: 'Home' })).body.id;
    await create(source, {
      ...common,
      projectId,
      due: '2031-03-01T08:30:00Z',
      description: 'a;b\nc',
      remindBefore: 30,
    });
    const target = await remit.signIn();
    const { body: report } = await target.post('/api/import', (await source.get(`/api/export?format=${format}`)).bytes);
    expect(report.warnings).toEqual([]);
    expect(await contentsOf(target)).toMatchObject([{ ...common, ...particular, project: 'Home', status: 'Pending' }]);
  });
});

test('a repeating to-do has no start that equals its due date', async () => {
  const person = await remit.signIn();
  await create(person, { title: 'Bins', due: '2031-03-01', repeat: 'FREQ=WEEKLY' });
  const { body } = await person.get('/api/export?format=ics');
  expect(body).toContain('DUE;VALUE=DATE:20310301\r\nRRULE:FREQ=WEEKLY');
  expect(body).not.toContain('DTSTART');
});

test("another parser reads a to-do's start, which has the type of its due date", async () => {
  const person = await remit.signIn({ preferences: { timeZone: 'Europe/Berlin' } });
  await create(person, { title: 'Essay', start: '2031-03-01', due: '2031-03-04T09:00:00Z' });
  const [todo] = Object.values(nodeIcal.sync.parseICS((await person.get('/api/export?format=ics')).body));
  expect([todo.start.toISOString(), todo.due.toISOString()]).toEqual([
    '2031-02-28T23:00:00.000Z',
    '2031-03-04T09:00:00.000Z',
  ]);
});

test('no cell of the CSV can run as a formula', async () => {
  const person = await remit.signIn();
  for (const start of ['=', '+', '-', '@', '＝']) {
    await create(person, { title: `${start}1+1`, description: `\t ${start}A1`, labels: [`${start}x`] });
  }
  const cells = parse((await person.get('/api/export?format=csv')).bytes, { bom: true }).flat();
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
});

test('the export of a space that is not yours is refused before it starts', async () => {
  const [owner, stranger] = [await remit.signIn(), await remit.signIn()];
  const { status, headers } = await stranger.get(`/api/export?spaceId=${owner.me.spaces[0].id}`);
  expect([status, headers.get('content-disposition')]).toEqual([404, null]);
});

describe('the calendar feed', () => {
  const eventsIn = (text) => Object.values(nodeIcal.sync.parseICS(text)).filter(({ type }) => type === 'VEVENT');

  test('another parser reads the open, dated tasks, and repeats keep their local time', async () => {
    const person = await remit.signIn({ preferences: { timeZone: 'America/New_York' } });
    const title = `${'Long 😀 title, with; marks\\ '.repeat(5)}\r\nEND:VEVENT`;
    await create(person, { title, due: '2031-03-01' });
    await create(person, { title: 'Weekly', due: '2031-03-04T14:00:00Z', repeat: 'FREQ=WEEKLY;UNTIL=20310311' });
    await create(person, { title: 'Undated' });
    await create(person, { title: 'Done', due: '2031-03-01', status: 'Completed' });
    const { key } = (await person.post('/api/keys', { name: 'Calendar', scopes: ['tasks:read'] })).body;

    expect((await remit.anonymous.get('/api/calendar.ics')).headers.get('www-authenticate')).toMatch(/^Basic/);
    const { body, headers } = await remit.anonymous.get('/api/calendar.ics', {
      authorization: `Basic ${btoa(`:${key}`)}`,
    });
    expect(headers.get('content-type')).toBe('text/calendar; charset=utf-8');
    expect(body.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
    const [day, weekly, ...others] = eventsIn(body);
    expect(others).toEqual([]);
    expect(day).toMatchObject({ summary: title.replace('\r', ''), datetype: 'date' });
    expect(weekly.rrule.all().map((date) => date.toISOString())).toEqual([
      '2031-03-04T14:00:00.000Z',
      '2031-03-11T13:00:00.000Z',
    ]);
  });

  test.each([
    ['FREQ=MONTHLY', '2031-01-31T12:00:00Z', { status: 'Completed' }, ['2031-02-28', '2031-03-31', '2031-04-30']],
    ['FREQ=MONTHLY;BYMONTHDAY=30', '2031-01-30T12:00:00Z', {}, ['2031-01-30', '2031-02-28', '2031-03-30']],
    ['FREQ=YEARLY', '2032-02-29T12:00:00Z', {}, ['2032-02-29', '2033-02-28', '2034-02-28']],
    ['FREQ=WEEKLY', '2031-03-03T12:00:00Z', { status: 'Completed' }, ['2031-03-10', '2031-03-17', '2031-03-24']],
    [
      'FREQ=WEEKLY',
      '2031-03-03T12:00:00Z',
      { due: '2031-03-07T12:00:00Z' },
      ['2031-03-07', '2031-03-10', '2031-03-17'],
    ],
  ])('%s from %s, after %j, shows only days on which it will be due', async (repeat, due, patch, days) => {
    const person = await remit.signIn();
    await person.patch(`/api/tasks/${(await create(person, { title: 'Rent', due, repeat })).id}`, patch);
    const shown = eventsIn((await person.get('/api/calendar.ics')).body)
      .flatMap(({ rrule, start }) => rrule?.between(new Date('2031-01-01'), new Date('2035-01-01')) ?? start)
      .slice(0, 3);
    expect(shown.map((date) => date.toISOString().slice(0, 10))).toEqual(days);
  });

  test('an event has the alarm of its task', async () => {
    const person = await remit.signIn();
    await create(person, { title: 'Physio', due: '2031-02-03T09:00:00Z', remindBefore: 30 });
    await create(person, { title: 'Quiet', due: '2031-02-03', remindBefore: null });
    const { body } = await person.get('/api/calendar.ics');
    expect(body.match(/^TRIGGER.*/gm)).toEqual(['TRIGGER;RELATED=START:-PT30M']);
  });

  test('its secret URL opens nothing else, stays out of the log, and can be revoked', async () => {
    const person = await remit.signIn();
    await create(person, { title: 'Dated', due: '2031-03-01' });
    const { pathname } = new URL((await person.post('/api/feed')).body.url);
    const secret = pathname.split('/').at(-2);

    expect(eventsIn((await remit.anonymous.get(pathname)).body)).toMatchObject([{ summary: 'Dated' }]);
    expect((await remit.anonymous.get('/api/tasks', { authorization: `Bearer ${secret}` })).status).toBe(401);
    await person.delete('/api/feed');
    expect((await remit.anonymous.get(pathname)).status).toBeOneOf([401, 404]);
    expect(JSON.stringify(remit.logs)).not.toContain(secret);
  });
});

describe('personal data', () => {
  async function personWithData() {
    const organizations = [organization()];
    const [person, colleague] = [await remit.signIn({ organizations }), await remit.signIn({ organizations })];
    const spaceId = person.me.spaces[1].id;
    const { id } = await create(person, { title: 'Private' });
    await create(person, { title: 'Shared', spaceId });
    await create(colleague, { title: 'Not mine', spaceId });
    await person.post(`/api/tasks/${id}/attachments?filename=notes.csv`, 'Title\nAttached');
    expect((await person.post('/api/Chat/send', { message: 'Show my open tasks' })).status).toBe(200);
    return person;
  }

  test('the archive holds tasks, conversations and attachments, and imports as it is', async () => {
    const person = await personWithData();
    const { bytes } = await person.get('/api/me/data');
    const files = {};
    for (const { name, read } of await openZip(bytes)) files[name.replace(/\d+-/, '')] = String(await read());

    expect(JSON.parse(files['tasks.json']).tasks.map(({ title }) => title)).toEqual(['Private', 'Shared']);
    expect(JSON.parse(files['conversations.json'])[0].messages[0].content).toBe('Show my open tasks');
    expect(files['profile.json']).toContain(person.me.email);
    expect(files['attachments/notes.csv']).toBe('Title\nAttached');
    expect((await (await remit.signIn()).post('/api/import', bytes)).body.created).toBe(2);
  });

  test('deleting it leaves only what is shared', async () => {
    const person = await personWithData();
    const { key } = (await person.post('/api/keys', { name: 'Script', scopes: ['tasks:read'] })).body;
    expect((await person.delete('/api/me/data')).status).toBe(204);

    expect((await contentsOf(person)).map(({ title }) => title).sort()).toEqual(['Not mine', 'Shared']);
    expect((await person.get('/api/Chat/threads')).body.totalCount).toBe(0);
    expect((await remit.anonymous.get('/api/tasks', { authorization: `Bearer ${key}` })).status).toBe(401);
  });

  test.each([
    [{ scope: 'openid tasks:read tasks:write' }, 403],
    [{ scope: 'openid tasks:read chat keys' }, 403],
    [{ roles: ['viewer'] }, 204],
  ])('deleting it with %j answers %i', async (caller, status) => {
    expect((await (await remit.signIn(caller)).delete('/api/me/data')).status).toBe(status);
  });
});
