import { expect, test } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

onEveryStore('tasks', (stack) => {
  test('a title is enough, and the rest has defaults', async () => {
    const person = await stack.person();
    const created = await person.post('/api/tasks', { title: '  Review quarterly reports ' });
    expect(created.body).toMatchObject({
      spaceId: person.me.spaces[0].id,
      title: 'Review quarterly reports',
      description: '',
      status: 'Pending',
      priority: 'Medium',
      due: null,
      repeat: null,
      projectId: null,
      parentId: null,
      assigneeId: null,
      labels: [],
      version: 1,
      completedAt: null,
    });
    const read = await person.get(created.headers.get('location').toUpperCase());
    expect(read.body).toEqual(created.body);
    expect(read.headers.get('etag')).toBe('"1"');
  });

  test('text at the limits comes back exactly', async () => {
    const person = await stack.person();
    const fields = {
      description: `'; drop table tasks; -- \\ "ü"\r\n${'任务😀'.repeat(6000)}`,
      labels: ['😀'.repeat(100), 'İ'],
    };
    const task = await person.add('😀'.repeat(500), fields);
    expect(await person.read(task)).toMatchObject({ title: '😀'.repeat(500), ...fields });
  });

  test('a due instant is kept in UTC to the millisecond, and a day as that day', async () => {
    const person = await stack.person({ preferences: { timeZone: 'Pacific/Auckland' } });
    const call = await person.add('Call', { due: '2031-03-01T09:30:00.999+02:00' });
    expect((await person.read(call)).due).toBe('2031-03-01T07:30:00.999Z');
    expect((await person.read(await person.edit(call, { due: '2031-03-01' }))).due).toBe('2031-03-01');
  });

  test.each([
    [{}, /title/],
    [{ title: '   ' }, /title: must not be empty/],
    [{ title: 'x'.repeat(501) }, /title: must be at most 500 characters/],
    [{ title: 'a\0b' }, /NUL/],
    [{ title: 'a\ud83d' }, /surrogate/],
    [{ title: 'a', description: 'x'.repeat(20_001) }, /description: must be at most 20,000/],
    [{ title: 'a', due: '2027-02-30' }, /due: must be a day/],
    [{ title: 'a', due: '2027-03-01T09:30:00' }, /due: must be a day/],
    [{ title: 'a', due: '0000-01-01' }, /due: must be a day/],
    [{ title: 'a', priority: 1 }, /priority/],
    [{ title: 'a', dueDate: '2027-03-01' }, /dueDate/],
    [{ title: 'a', parentId: 2 ** 31 }, /parentId/],
    [{ title: 'a', repeat: 'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30' }, /repeat/],
    [{ title: 'a', repeat: 'FREQ=SECONDLY' }, /repeat/],
  ])('refuses bad input %#, names the cause and stores nothing', async (body, cause) => {
    const person = await stack.person();
    expectRefusal(await person.post('/api/tasks', body), 400, cause);
    expect(await person.titles()).toEqual([]);
  });

  test('a patch leaves unnamed fields alone, when empty, with only a status, and in bulk', async () => {
    const person = await stack.person();
    const fields = {
      description: 'Keep me',
      priority: 'High',
      due: '2031-03-01',
      labels: ['work'],
      assigneeId: person.me.id,
    };
    const task = await person.add('Report', { ...fields, projectId: (await person.addProject('Work')).id });
    expect(await person.edit(task, {})).toEqual(task);
    await person.edit(task, { status: 'InProgress' });
    await person.post('/api/tasks/bulk/update', { tasks: [{ id: task.id, status: 'Completed' }] });
    const changed = { status: 'Completed', version: 3, updatedAt: expect.any(String), completedAt: expect.any(String) };
    expect(await person.read(task)).toEqual({ ...task, ...changed });
    expect((await person.edit(task, { status: 'Pending' })).completedAt).toBeNull();
  });

  test('simultaneous writers of different fields all win', async () => {
    const person = await stack.person();
    const task = await person.add('Report');
    const patches = [{ title: 'Final' }, { priority: 'Low' }, { due: '2031-01-01' }, { labels: ['q1'] }];
    await Promise.all(patches.map((patch) => person.edit(task, patch)));
    expect(await person.read(task)).toMatchObject(Object.assign({ version: 5 }, ...patches));
  });

  test('a stale If-Match is refused', async () => {
    const person = await stack.person();
    const path = `/api/tasks/${(await person.add('Report')).id}`;
    expect((await person.patch(path, { title: 'First' }, { 'if-match': 'W/"1"' })).status).toBe(200);
    for (const etag of ['"1"', 'nonsense']) {
      expectRefusal(await person.patch(path, { title: 'Second' }, { 'if-match': etag }), 412, /version 2/);
      expectRefusal(await person.delete(path, { 'if-match': etag }), 412, /version 2/);
    }
    expect((await person.get(path)).body.title).toBe('First');
    expectRefusal(await person.patch(path, {}, { 'if-match': '"1", "a,2,b", "3"' }), 412, /version 2/);
    expect((await person.patch(path, {}, { 'if-match': '"1", W/"2",	"x"' })).status).toBe(200);
  });

  test('a bulk change reports each item, in order', async () => {
    const person = await stack.person();
    const [first, second] = [await person.add('One'), await person.add('Two')];
    const foreign = await (await stack.person()).add('Not yours');
    const { body } = await person.post('/api/tasks/bulk/update', {
      tasks: [second, foreign, first].map(({ id }) => ({ id, priority: 'High' })),
    });
    expect(body.results).toMatchObject([
      { id: second.id, task: { priority: 'High' } },
      { id: foreign.id, error: { error: 'TaskNotFound', status: 404 } },
      { id: first.id, task: { priority: 'High' } },
    ]);
  });

  test('an Idempotency-Key creates one task, for one person and one body', async () => {
    const [person, other] = [await stack.person(), await stack.person()];
    const send = (who, title) => who.post('/api/tasks', { title }, { 'idempotency-key': 'same' });
    const answers = await Promise.all([1, 2, 3, 4].map(() => send(person, 'Once')));
    for (const answer of answers) expect([answer.status, answer.body]).toEqual([201, answers[0].body]);
    expectRefusal(await send(person, 'Another'), 409, /Idempotency-Key/);
    expect((await send(other, 'Another')).status).toBe(201);
    expect(await person.titles()).toEqual(['Once']);
  });

  test('subtasks form no cycle, even when two requests race to make one', async () => {
    const person = await stack.person();
    const top = await person.add('Top');
    const bottom = await person.add('Bottom', { parentId: (await person.add('Middle', { parentId: top.id })).id });
    for (const parent of [top, bottom]) {
      expectRefusal(await person.patch(`/api/tasks/${top.id}`, { parentId: parent.id }), 400, /under itself/);
    }
    const [left, right] = [await person.add('Left'), await person.add('Right')];
    const answers = await Promise.all([
      person.patch(`/api/tasks/${left.id}`, { parentId: right.id }),
      person.patch(`/api/tasks/${right.id}`, { parentId: left.id }),
    ]);
    expect(answers.map((answer) => answer.status).sort()).toEqual([200, 400]);
  });

  test('subtasks go ten levels deep', async () => {
    const person = await stack.person();
    let task = await person.add('Top');
    for (let level = 1; level <= 10; level++) task = await person.add(`Level ${level}`, { parentId: task.id });
    expectRefusal(await person.post('/api/tasks', { title: 'Too deep', parentId: task.id }), 400, /10 levels/);
  });

  test("subtasks take their parent's project, and follow it to another", async () => {
    const person = await stack.person();
    const [home, work] = [await person.addProject('Home'), await person.addProject('Work')];
    const parent = await person.add('Parent', { projectId: home.id });
    const subtask = await person.add('Subtask', { parentId: parent.id });
    expect(subtask.projectId).toBe(home.id);
    await person.edit(parent, { projectId: work.id });
    expect((await person.read(subtask)).projectId).toBe(work.id);
    expectRefusal(await person.post('/api/projects', { name: 'HOME' }), 409, /already has/);
  });

  test('monthly from 31 January goes to the end of February, then 31 March', async () => {
    const person = await stack.person();
    const task = await person.add('Rent', { due: '2031-01-31', repeat: 'FREQ=MONTHLY' });
    expect(await person.edit(task, { status: 'Completed' })).toMatchObject({ status: 'Pending', due: '2031-02-28' });
    expect((await person.edit(task, { status: 'Completed' })).due).toBe('2031-03-31');
    expect((await person.history(task)).map((entry) => entry.action)).toEqual(['completed', 'completed', 'created']);
  });

  test('a repeat keeps its wall-clock time across daylight saving, whoever completes it', async () => {
    const { member, teammate, spaceId } = await stack.team();
    await member.patch('/api/me', { timeZone: 'Pacific/Auckland' });
    const task = await member.add('Stand-up', { spaceId, due: '2031-09-27T09:00:00+12:00', repeat: 'FREQ=DAILY' });
    expect((await teammate.edit(task, { status: 'Completed' })).due).toBe('2031-09-27T20:00:00.000Z');
  });

  test('rescheduling one occurrence keeps the rule, and a series ends at its count', async () => {
    const person = await stack.person();
    const task = await person.add('Bins', { due: '2031-03-03', repeat: 'FREQ=WEEKLY;COUNT=2' });
    expect((await person.edit(task, { due: '2031-03-07' })).repeat).toBe('FREQ=WEEKLY;COUNT=2');
    expect((await person.edit(task, { status: 'Completed' })).due).toBe('2031-03-10');
    expect(await person.edit(task, { status: 'Completed' })).toMatchObject({ status: 'Completed', due: '2031-03-10' });
  });

  test('a new repeat with no date starts at its next occurrence', async () => {
    const next = Temporal.Now.plainDateISO('UTC').add({ days: 6 });
    const person = await stack.person();
    const weekday = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'][next.dayOfWeek - 1];
    expect((await person.add('Invoice', { repeat: `FREQ=WEEKLY;BYDAY=${weekday}` })).due).toBe(next.toString());
  });

  test('two completions at the same version advance a repeat once', async () => {
    const person = await stack.person();
    const task = await person.add('Water plants', { due: '2031-03-01', repeat: 'FREQ=DAILY' });
    const complete = () => person.patch(`/api/tasks/${task.id}`, { status: 'Completed' }, { 'if-match': '"1"' });
    const answers = await Promise.all([complete(), complete()]);
    expect(answers.map((answer) => answer.status).sort()).toEqual([200, 412]);
    expect((await person.read(task)).due).toBe('2031-03-02');
  });

  test('quick add reads a line and stores nothing', async () => {
    const person = await stack.person();
    const { body } = await person.post('/api/tasks/parse', {
      text: 'Pay rent every month on the 1st #Home @bills p1',
      now: '2027-03-10T10:00:00Z',
    });
    expect(body).toMatchObject({
      title: 'Pay rent',
      due: '2027-04-01',
      priority: 'High',
      labels: ['bills'],
      project: 'Home',
    });
    const local = { text: 'Call 03/04 at 5pm', now: '2027-03-01T23:30:00', timeZone: 'Europe/London', locale: 'en-GB' };
    expect((await person.post('/api/tasks/parse', local)).body.due).toBe('2027-04-03T16:00:00.000Z');
    expect(await person.titles()).toEqual([]);
  });
});
