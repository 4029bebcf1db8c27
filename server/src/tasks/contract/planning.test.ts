import { expect, test } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();

onEveryStore('planning', (stack) => {
  test('a task is in Today once its start has come, and estimates add up by person', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const assigneeId = teammate.me.id;
    await member.add('Overdue', { spaceId, start: '2020-01-01', due: '2020-01-02', estimate: 10 });
    await member.add('Started', { spaceId, start: inHours(-1), due: '2090-01-01', estimate: 30, assigneeId });
    await member.add('Undated', { spaceId, start: '2020-01-01', estimate: 5, assigneeId });
    await member.add('Put off', { spaceId, start: inHours(1), estimate: 100, assigneeId });
    await member.add('Done', { spaceId, start: '2020-01-01', estimate: 1000, status: 'Completed' });
    const firstPage = await member.list({ view: 'today', limit: 2 });
    expect(firstPage.tasks.map(({ title }) => title)).toEqual(['Overdue', 'Started']);
    expect(await member.titles({ view: 'today', cursor: firstPage.nextCursor })).toEqual(['Undated']);
    expect((await member.get('/api/tasks/summary')).body.inToday).toBe(3);
    expect((await member.get('/api/tasks/summary')).body.estimates).toEqual([
      { assigneeId, openMinutes: 135, todayMinutes: 35 },
      { assigneeId: null, openMinutes: 10, todayMinutes: 10 },
    ]);
  });

  test.each(['Pacific/Kiritimati', 'Etc/GMT+12'])('a start day begins at midnight in %s', async (timeZone) => {
    const person = await stack.person({ preferences: { timeZone } });
    const today = Temporal.Now.plainDateISO(timeZone);
    for (const days of [0, 2]) await person.add(`In ${days} days`, { start: today.add({ days }).toString() });
    expect(await person.titles({ view: 'today' })).toEqual(['In 0 days']);
  });

  test('a start is never after the due date', async () => {
    const person = await stack.person();
    const task = await person.add('Essay', { start: '2031-03-10', due: '2031-03-12' });
    for (const patch of [{ start: '2031-03-13' }, { due: '2031-03-09T23:00:00Z' }]) {
      expectRefusal(await person.patch(`/api/tasks/${task.id}`, patch), 400, /start.*after the due date/);
    }
    expect(await person.edit(task, { dueDay: '2031-03-05' })).toMatchObject({ start: '2031-03-03' });
    const { changeId } = await person.edit(task, { due: '2031-04-01' });
    await person.edit(task, { start: '2031-03-20' });
    expectRefusal(await person.undo(changeId), 409, /start/);
  });

  test('lists filter and sort by completion, repeats and labels', async () => {
    const person = await stack.person();
    const file =
      'Task,Completed at,Labels,Repeat\nMay,2020-05-01,a,\nOpen,,,daily\nJuly,2020-07-01,"b, c",\nJune,2020-06-01,c,\n';
    await person.post('/api/import', file);
    const titles = (query) => person.titles(`${query}&sort=-completedAt`);
    expect(await titles('completedAfter=2020-05-01&completedBefore=2020-07-01')).toEqual(['June']);
    expect(await titles('label=a&label=B')).toEqual(['July', 'May']);
    expect([await titles('unlabelled=true'), await titles('repeating=true')]).toEqual([['Open'], ['Open']]);
    const pages = [await person.list({ sort: 'completedAt', limit: 1 })];
    while (pages.at(-1).nextCursor)
      pages.push(await person.list({ sort: 'completedAt', limit: 1, cursor: pages.at(-1).nextCursor }));
    expect(pages.map(({ tasks }) => tasks[0].title)).toEqual(['Open', 'May', 'June', 'July']);
  });

  test.each([
    ['completed', (person, { id }) => person.patch(`/api/tasks/${id}`, { status: 'Completed' }), 2],
    ['skipped', (person, { id }) => person.post(`/api/tasks/${id}/skip`), 1],
  ])('when a date is %s, the start and the subtasks come round too', async (action, advance, completions) => {
    const person = await stack.person({ preferences: { timeZone: 'Europe/Berlin' } });
    const task = await person.add('Review', { start: '2031-03-26', due: '2031-03-28', repeat: 'FREQ=WEEKLY' });
    const step = await person.add('Step', { parentId: task.id, due: '2031-03-27T08:00:00Z', status: 'Completed' });
    const own = await person.add('Own repeat', { parentId: step.id, due: '2031-03-27', repeat: 'FREQ=DAILY' });
    const { body, headers } = await advance(person, task);
    expect(body).toMatchObject({ status: 'Pending', start: '2031-04-02', due: '2031-04-04' });
    expect(await person.read(step)).toMatchObject({ status: 'Pending', due: '2031-04-03T07:00:00.000Z' });
    expect(await person.read(own)).toMatchObject({ version: 1 });
    expect((await person.history(task))[0].action).toBe(action);
    const overview = (await person.get('/api/tasks/overview?days=2')).body;
    expect(overview.completions.reduce((sum, { count }) => sum + count, 1)).toBe(completions);
    await person.undo(headers.get('x-change-id'));
    expect(await person.read(step)).toMatchObject({ status: 'Completed', due: step.due });
  });

  test('a repeat with a start and no due date begins from that start', async () => {
    const person = await stack.person();
    const task = await person.add('Mow', { start: '2031-04-01', repeat: 'FREQ=WEEKLY;BYDAY=SA' });
    expect(task).toMatchObject({ start: '2031-04-01', due: '2031-04-05' });
  });

  test('only a repeat with a later date can be skipped', async () => {
    const person = await stack.person();
    const skip = async (fields) => person.post(`/api/tasks/${(await person.add('Task', fields)).id}/skip`);
    expectRefusal(await skip({}), 400, /does not repeat/);
    expectRefusal(await skip({ due: '2031-03-01', repeat: 'FREQ=DAILY;COUNT=1' }), 400, /no later date/);
  });

  test('a duplicate is open, next to its original, and has its subtasks', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const outside = await member.add('Outside', { spaceId });
    const task = await member.add('Trip', { spaceId, status: 'Completed', labels: ['fun'], blockedBy: [outside.id] });
    const book = await member.add('Book', { parentId: task.id, status: 'Completed' });
    await member.add('Pack', { parentId: task.id, blockedBy: [book.id] });
    await member.trash(await member.add('Dropped', { parentId: task.id }));
    const { status, body: copy, headers } = await teammate.post(`/api/tasks/${task.id}/duplicate`);
    expect(status).toBe(201);
    expect(copy).toMatchObject({ status: 'Pending', labels: ['fun'], blocked: true, createdBy: teammate.me.id });
    expect(copy.uid).not.toBe(task.uid);
    expect((await member.list({ sort: 'manual' })).tasks[2].id).toBe(copy.id);
    const { tasks: steps } = await member.list({ parentId: copy.id, sort: 'manual' });
    expect(steps).toMatchObject([
      { title: 'Book', status: 'Pending' },
      { title: 'Pack', blockedBy: [steps[0].id], blocked: true },
    ]);
    expect(copy.copies.tasks).toMatchObject({ [task.id]: copy.id, [book.id]: steps[0].id });
    await teammate.undo(headers.get('x-change-id'));
    expect(await member.titles({})).toHaveLength(4);
  });

  test("a project's duplicate has its sections, order and links, on shifted dates", async () => {
    const person = await stack.person();
    const project = await person.addProject('Template');
    const [, { id: sectionId }] = [await person.addSection(project, 'Empty'), await person.addSection(project, 'Work')];
    const place = { projectId: project.id, sectionId };
    const repeat = 'FREQ=MONTHLY;UNTIL=20310425T120000Z';
    const ship = await person.add('Ship', { ...place, start: '2031-03-01', due: '2031-03-03', repeat });
    const build = await person.add('Build', { ...place, status: 'Completed' });
    await person.add('Announce', { parentId: ship.id, due: '2031-03-03T09:00:00Z' });
    await person.edit(ship, { blockedBy: [build.id] });
    await person.move(build, null);

    const duplicate = (body) => person.post(`/api/projects/${project.id}/duplicate`, body);
    expectRefusal(await duplicate({ name: 'template' }), 409, /already/);
    const { status, body: copy, headers } = await duplicate({ name: 'Spring', shiftDays: 10 });
    const sections = await person.sections(copy);
    expect([status, ...sections.map(({ name }) => name)]).toEqual([201, 'Empty', 'Work']);
    const { tasks } = await person.list({ projectId: copy.id, sort: 'manual' });
    expect(tasks).toMatchObject([
      { title: 'Build', status: 'Pending', sectionId: sections[1].id, due: null },
      {
        title: 'Ship',
        start: '2031-03-11',
        due: '2031-03-13',
        repeat: 'FREQ=MONTHLY;UNTIL=20310505T120000Z',
        repeatStart: '2031-03-13',
        blockedBy: [tasks[0].id],
        blocked: true,
      },
      { title: 'Announce', parentId: tasks[1].id, due: '2031-03-13T09:00:00.000Z' },
    ]);
    expect((await person.undo(headers.get('x-change-id'))).status).toBe(200);
    expect([(await person.get('/api/projects')).body.projects.length, (await person.titles({})).length]).toEqual([
      1, 3,
    ]);
  });

  test('a comment is edited by its author alone, is found by its new words, and the edit can be undone', async () => {
    const { member, admin, spaceId } = await stack.team();
    const task = await member.add('Plan', { spaceId });
    const comment = await member.comment(task, 'Tuesday');
    const path = `/api/tasks/${task.id}/comments/${comment.id}`;
    expectRefusal(await admin.patch(path, { text: 'Never' }), 403, /author/);
    expectRefusal(await member.patch(path, { text: 'Who?', mentions: ['nobody'] }), 400, /mentions/);
    const { body, headers } = await member.patch(path, { text: 'Thursday' });
    expect(body).toMatchObject({ text: 'Thursday', editedAt: expect.any(String), createdAt: comment.createdAt });
    expect([await member.titles({ q: 'thursday' }), await member.titles({ q: 'tuesday' })]).toEqual([['Plan'], []]);
    await member.undo(headers.get('x-change-id'));
    expect((await admin.get(`/api/tasks/${task.id}/comments`)).body.comments).toMatchObject([
      { text: 'Tuesday', can: { edit: false, delete: true } },
    ]);
  });
});
