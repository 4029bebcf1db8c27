import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TaskFilter } from '../../../core/src/api/schemas/tasks.ts';
import { invertChanges, isTemporaryId, overlayOf, rowsOf, temporaryId } from '../../../core/src/sync/changes.ts';
import { predict } from '../../../core/src/sync/predict.ts';
import { mapTables, tableNames } from '../../../core/src/sync/tables.ts';
import { byPosition } from '../../../core/src/tasks/position.ts';
import { countLabels, queryTasks, summarizeTasks } from '../../../core/src/tasks/query.ts';
import { follow, listAll } from '../../test/follower.ts';
import { organization, startTestRemit } from '../../test/remit.ts';

let remit;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

// It is about noon there, so that no day ends during a test.
const hoursAhead = 12 - new Date().getUTCHours();
const timeZone = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;
const signIn = () => remit.signIn({ organizations: [organization()], preferences: { timeZone } });

const words = [
  'Report',
  'report',
  'Q3-report',
  'Étude',
  'etude',
  'Straße',
  '50%',
  "it's",
  '会议记录',
  'Zoo',
  '10',
  '9',
  '🍵',
  'a_b',
  'Handyvertrag',
  'e-mail',
  'email',
  'home',
];
const text = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 }).map((some) => some.join(' '));
const hour = fc.integer({ min: -60, max: 60 }).filter((hours) => Math.abs(hours) > 1);
const due = fc.tuple(hour, fc.constantFrom(10, 24)).map(([hours, length]) => {
  return new Date(Math.floor(Date.now() / 3_600_000 + hours) * 3_600_000).toISOString().slice(0, length);
});
const status = fc.constantFrom('Pending', 'InProgress', 'Completed');
const priority = fc.constantFrom('Low', 'Medium', 'High');
const labels = fc.subarray(['home', 'Home', 'Ärger', 'work']);
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });

test('local filters, order and counts agree with the server', async () => {
  const person = await signIn();
  const spaceIds = person.me.spaces.map(({ id }) => id);
  const { id: projectId } = (await person.post('/api/projects', { name: 'Home' })).body;
  const { id: sectionId } = (await person.post(`/api/projects/${projectId}/sections`, { name: 'Garden' })).body;
  const ids = [];
  for (const [index, fields] of fc
    .sample(
      some({ title: text, description: text, start: due, due, estimate: fc.nat(90), status, priority, labels }, [
        'title',
      ]),
      {
        seed: 1,
        numRuns: 120,
      },
    )
    .entries()) {
    const place = [
      {},
      { spaceId: spaceIds[1] },
      { projectId },
      { assigneeId: person.me.id },
      { parentId: ids[0] },
      { projectId, sectionId },
      { blockedBy: [ids[index - 6]], ...(!fields.start && { repeat: 'FREQ=DAILY' }) },
    ][index % 7];
    const start = fields.start?.slice(0, 10) >= fields.due?.slice(0, 10) ? fields.due : fields.start;
    const { body: task } = await person.post('/api/tasks', { ...fields, start, ...place });
    expect(task).not.toHaveProperty('error');
    ids.push(task.id);
    if (index % 4 === 3) await person.post(`/api/tasks/${task.id}/move`, { afterId: ids[index - 7] ?? null });
    if (index % 7 === 3) await person.post(`/api/tasks/${ids[index]}/comments`, { text: words[index % words.length] });
    if (index % 9 === 8 && index % 7 > 0) await person.delete(`/api/tasks/${ids[index]}`);
  }
  const follower = follow(person);
  await follower.catchUp();
  const { tasks, comments, projects } = follower.rows();
  const now = new Date().toISOString();
  const context = {
    person: person.me,
    now,
    projects,
    commentsOf: (id) => comments.filter(({ taskId }) => taskId === id),
  };

  const conditions = Object.entries({
    ids: fc.subarray(ids, { minLength: 1 }),
    spaceId: fc.constantFrom(...spaceIds),
    projectId: fc.constantFrom(projectId, 'none'),
    parentId: fc.constantFrom(ids[0], 'none'),
    assigneeId: fc.constantFrom('me', 'none', person.me.id),
    status: fc.uniqueArray(status, { minLength: 1 }),
    priority: fc.uniqueArray(priority, { minLength: 1 }),
    label: fc.constantFrom('HOME', 'ärger', ['work', 'Ärger']),
    unlabelled: fc.boolean(),
    sectionId: fc.constantFrom(sectionId, 'none'),
    blocked: fc.boolean(),
    blockedBy: fc.constantFrom(ids[0], ids[7]),
    repeating: fc.boolean(),
    completedBefore: due,
    completedAfter: due,
    dueBefore: due,
    dueAfter: due,
    view: fc.constantFrom('today', 'upcoming', 'overdue', 'undated'),
    q: fc
      .tuple(text, fc.nat(3), fc.integer({ min: 1, max: 12 }))
      .map(([all, from, length]) => [...all].slice(from, from + length).join('')),
    trashed: fc.boolean(),
  }).map(([name, value]) => value.map((given) => ({ [name]: given })));
  const order = some({ sort: fc.constantFrom(...TaskFilter.shape.sort.unwrap().options) });
  const filters = fc
    .tuple(order, fc.array(fc.oneof(...conditions, conditions.at(-2)), { maxLength: 3 }))
    .map(([sort, parts]) => Object.assign(sort, ...parts));
  const property = fc.asyncProperty(filters, async (filter) => {
    const found = queryTasks(tasks, filter, context);
    expect(found.map(({ id }) => id)).toEqual((await listAll(person, filter)).map(({ id }) => id));
    expect(queryTasks(tasks, filter, context, 3)).toEqual(found.slice(0, 3));
  });
  await fc.assert(property, { seed: 15, numRuns: 400 });
  expect(summarizeTasks(tasks, timeZone, now)).toEqual((await person.get('/api/tasks/summary')).body);
  expect(countLabels(tasks)).toEqual((await person.get('/api/labels')).body.labels);
});

test.each(['America/Los_Angeles', 'Pacific/Auckland', 'UTC'])('pages by date follow the days of %s', async (zone) => {
  const person = await remit.signIn({ preferences: { timeZone: zone } });
  for (const date of fc.sample(due, { seed: 2, numRuns: 30 }))
    await person.post('/api/tasks', { title: 'A', due: date });
  await person.post('/api/tasks', { title: 'Undated' });
  const { tasks } = (await person.get('/api/tasks')).body;
  for (const [sort, limit] of [
    ['due', 1],
    ['due', 4],
    ['-due', 1],
    ['-due', 4],
  ]) {
    const paged = [];
    for (let cursor = ''; cursor !== null; ) {
      const { body } = await person.get(`/api/tasks?sort=${sort}&limit=${limit}${cursor && `&cursor=${cursor}`}`);
      paged.push(...body.tasks);
      cursor = body.nextCursor;
    }
    expect(paged).toEqual(queryTasks(tasks, { sort }, { person: person.me }));
  }
});

test('titles sort by their numbers, and an evening comes before the next day', async () => {
  const person = await remit.signIn({ preferences: { timeZone: 'America/Los_Angeles' } });
  const dues = {
    'Lesson 12': '2027-03-02T09:00-08:00',
    'Lesson 3': '2027-03-02',
    'Lesson 1': '2027-03-01T19:00-08:00',
  };
  for (const [title, date] of Object.entries(dues)) await person.post('/api/tasks', { title, due: date });
  for (const sort of ['title', 'due']) {
    const { tasks } = (await person.get(`/api/tasks?sort=${sort}`)).body;
    expect(tasks.map(({ title }) => title)).toEqual(['Lesson 1', 'Lesson 3', 'Lesson 12']);
  }
});

test('search finds parts of words, other spellings, numbers, labels and projects', async () => {
  const person = await signIn();
  const add = async (task) => (await person.post('/api/tasks', task)).body.id;
  const find = async (q) => (await person.get(`/api/tasks?q=${encodeURIComponent(q)}`)).body.tasks.map(({ id }) => id);
  const { id: projectId } = (await person.post('/api/projects', { name: 'Garden' })).body;
  const first = await add({ title: 'Handyvertrag kündigen', labels: ['downtown'] });
  const second = await add({ title: 'E-mail O’Neill the checklist', projectId });
  for (const q of ['vertrag', 'downtown handy', `#${first}`, `${first}`]) expect(await find(q), q).toEqual([first]);
  for (const q of ['email', 'e-mail', 'oneill', 'check-list', 'garden mail'])
    expect(await find(q), q).toEqual([second]);
  expect(await find('rag')).toEqual([]);

  await person.patch(`/api/tasks/${first}`, { labels: ['phone'] });
  const renamed = await person.patch(`/api/projects/${projectId}`, { name: 'Yard' });
  expect(await Promise.all(['downtown', 'phone', 'garden', 'yard'].map(find))).toEqual([[], [first], [], [second]]);
  await person.post(`/api/changes/${renamed.headers.get('x-change-id')}/undo`);
  expect(await find('garden')).toEqual([second]);
});

/** Without what only the server can know: its clock, the next version, and a copy's uid. */
function comparable(rows) {
  const plain = ({ version, createdAt, updatedAt, position, uid, ...row }) => ({
    ...row,
    editedAt: !!row.editedAt,
    completedAt: !!row.completedAt,
    deletedAt: !!row.deletedAt,
  });
  const inOrder = (list, group) => Object.groupBy(list.toSorted(byPosition), (row) => row[group]);
  const idsOf = (groups) =>
    Object.entries(groups)
      .sort()
      .map(([, list]) => list.map(({ id }) => id));
  return {
    ...mapTables((name) => rows[name].map(plain).sort((a, b) => a.id - b.id)),
    order: [idsOf(inOrder(rows.tasks, 'spaceId')), idsOf(inOrder(rows.sections, 'projectId'))],
  };
}

test('a write, and its undo, are predicted as the server then stores them', async () => {
  const person = await signIn();
  const follower = follow(person);
  const update = some({
    title: text,
    status,
    start: fc.constant(new Date(Date.now() - 4 * 86_400_000).toISOString().slice(0, 10)),
    addLabels: labels,
    removeLabels: labels,
    dueDay: due.map((time) => time.slice(0, 10)),
    repeat: fc.constantFrom(null, 'FREQ=DAILY', 'FREQ=WEEKLY;BYDAY=MO,FR', 'FREQ=DAILY;COUNT=2'),
    repeatAfterCompletion: fc.boolean(),
  });
  const edit = (id, fields) => ({ endpoint: 'POST /api/tasks/bulk/update', body: { tasks: [{ id, ...fields }] } });
  const add = (fields) => ({ endpoint: 'POST /api/tasks', body: { uid: randomUUID(), ...fields } });
  const on = (endpoint, id, body) => ({ endpoint, params: { id }, body });
  const writes = {
    add: ({ name, due }) => add({ title: name, due }),
    addSubtask: ({ task, name }) => add({ title: name, parentId: task }),
    addToProject: ({ project, name }) => add({ title: name, projectId: project }),
    edit: ({ task, fields }) => edit(task, fields),
    complete: ({ task }) => edit(task, { status: 'Completed' }),
    move: ({ task, spaceId }) => edit(task, { spaceId }),
    file: ({ task, project }) =>
      edit(task, { projectId: project, spaceId: follower.tables.projects.get(project)?.spaceId }),
    trash: ({ task }) => ({ endpoint: 'POST /api/tasks/bulk/delete', body: { ids: [task] } }),
    restore: ({ trashed }) => ({ endpoint: 'POST /api/tasks/bulk/restore', body: { ids: [trashed] } }),
    comment: ({ task, name }) => ({
      endpoint: 'POST /api/tasks/{id}/comments',
      params: { id: task },
      body: { text: name },
    }),
    addProject: ({ name, spaceId }) => ({ endpoint: 'POST /api/projects', body: { name, spaceId } }),
    renameProject: ({ project, name }) => ({
      endpoint: 'PATCH /api/projects/{id}',
      params: { id: project },
      body: { name },
    }),
    removeProject: ({ project }) => ({ endpoint: 'DELETE /api/projects/{id}', params: { id: project } }),
    block: ({ task, other }) => edit(task, { addBlockedBy: [other] }),
    addBlocked: ({ other, name }) =>
      add({ title: name, blockedBy: [other], spaceId: follower.tables.tasks.get(other)?.spaceId }),
    reorder: ({ task, other, pick }) => on('POST /api/tasks/{id}/move', task, { afterId: pick % 4 ? other : null }),
    drag: ({ task, section }) =>
      on('POST /api/tasks/{id}/move', task, {
        afterId: null,
        sectionId: follower.tables.tasks.get(task)?.sectionId ? null : section,
      }),
    skip: ({ repeating }) => on('POST /api/tasks/{id}/skip', repeating),
    addToRepeating: ({ repeating, name, due }) => add({ title: name, parentId: repeating, due, status: 'Completed' }),
    duplicate: ({ task }) => on('POST /api/tasks/{id}/duplicate', task),
    duplicateProject: ({ project, name }) => on('POST /api/projects/{id}/duplicate', project, { name, shiftDays: 9 }),
    archive: ({ project, pick }) => on('PATCH /api/projects/{id}', project, { archived: pick % 2 === 0 }),
    addSection: ({ project, name }) => on('POST /api/projects/{id}/sections', project, { name }),
    addToSection({ section, name }) {
      return add({ title: name, sectionId: section, projectId: follower.tables.sections.get(section)?.projectId });
    },
    renameSection: ({ section, name }) => on('PATCH /api/sections/{id}', section, { name }),
    moveSection: ({ section }) => on('POST /api/sections/{id}/move', section, { afterId: null }),
    removeSection: ({ section }) => on('DELETE /api/sections/{id}', section),
    editComment: ({ comment, name }) => ({
      endpoint: 'PATCH /api/tasks/{id}/comments/{commentId}',
      params: { id: follower.tables.comments.get(comment)?.taskId, commentId: comment },
      body: { text: name },
    }),
    addFilter: ({ name }) => ({ endpoint: 'POST /api/filters', body: { name, filter: { label: name } } }),
  };
  const kinds = fc.constantFrom(
    'edit',
    'addSubtask',
    'addProject',
    'addSection',
    'block',
    'complete',
    ...Object.keys(writes),
  );
  const steps = fc.sample(fc.record({ kind: kinds, pick: fc.nat(), fields: update, due }), {
    seed: 15,
    numRuns: 450,
    unbiased: true,
  });
  const checked = new Set();

  async function expectStored(changes) {
    const overlay = overlayOf(follower.tables, changes);
    const predicted = comparable(mapTables((name) => rowsOf(follower.tables[name], overlay[name])));
    await follower.catchUp();
    expect(predicted).toEqual(comparable(follower.rows()));
  }

  /** New rows are told apart by their order, since copies have the same names. */
  async function withRealIds(changes) {
    const page = (await person.get(`/api/sync?cursor=${follower.cursor}`)).body;
    const ordered = (list) => list.toSorted(byPosition);
    const overlay = overlayOf(follower.tables, changes);
    let json = JSON.stringify(changes);
    for (const name of tableNames) {
      const stored = ordered(page[name].filter(({ id }) => !follower.tables[name].has(id)));
      for (const [index, { id }] of ordered(
        [...overlay[name].values()].filter((row) => isTemporaryId(row?.id)),
      ).entries()) {
        json = json.replaceAll(new RegExp(`\\b${id}\\b`, 'g'), stored[index]?.id);
      }
    }
    return JSON.parse(json);
  }

  for (const [index, { kind, pick, ...step }] of steps.entries()) {
    const rows = follower.rows();
    const recent = (list) => list.slice(-6)[pick % Math.min(6, list.length)]?.id ?? 2 ** 30;
    const [task, trashed] = [false, true].map((isTrashed) =>
      recent(rows.tasks.filter(({ deletedAt }) => !!deletedAt === isTrashed)),
    );
    const write = writes[kind]({
      ...step,
      task,
      pick,
      other: rows.tasks.at(-1 - (pick % 5))?.id ?? 2 ** 30,
      repeating: recent(rows.tasks.filter(({ repeat }) => repeat)),
      section: recent(rows.sections),
      comment: recent(rows.comments),
      trashed,
      project: recent(rows.projects),
      name: `Name ${index}`,
      spaceId: person.me.spaces[pick % 2].id,
    });
    const [method, path] = write.endpoint
      .replace('{id}', write.params?.id)
      .replace('{commentId}', write.params?.commentId)
      .split(' ');
    const { body, headers, status } = await person.call(method, path, write.body);
    if (status >= 400 || body.results?.[0].error) continue;
    const now = new Date().toISOString();
    const predicted = predict(write, { rows, me: person.me, now, newId: temporaryId() });
    const changes = status === 201 ? await withRealIds(predicted) : predicted;
    await expectStored(changes);
    checked.add(kind);
    const changeId = headers.get('x-change-id') ?? body.changeId;
    if (!changeId || pick % 3 > 0) continue;
    expect((await person.post(`/api/changes/${changeId}/undo`)).status).toBe(200);
    await expectStored(invertChanges(changes, now));
  }
  expect(checked).toEqual(new Set(Object.keys(writes)));
});
