import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TaskFilter } from '../../../core/src/api/schemas/tasks.ts';
import { invertChanges, overlayOf, rowsOf, temporaryId } from '../../../core/src/sync/changes.ts';
import { predict } from '../../../core/src/sync/predict.ts';
import { mapTables } from '../../../core/src/sync/tables.ts';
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
  const ids = [];
  for (const [index, fields] of fc
    .sample(some({ title: text, description: text, due, status, priority, labels }, ['title']), {
      seed: 1,
      numRuns: 120,
    })
    .entries()) {
    const place = [{}, { spaceId: spaceIds[1] }, { projectId }, { assigneeId: person.me.id }, { parentId: ids[0] }][
      index % 5
    ];
    ids.push((await person.post('/api/tasks', { ...fields, ...place })).body.id);
    if (index % 7 === 3) await person.post(`/api/tasks/${ids[index]}/comments`, { text: words[index % words.length] });
    if (index % 9 === 8) await person.delete(`/api/tasks/${ids[index]}`);
  }
  const follower = follow(person);
  await follower.catchUp();
  const { tasks, comments } = follower.rows();
  const now = new Date().toISOString();
  const context = { person: person.me, now, commentsOf: (id) => comments.filter(({ taskId }) => taskId === id) };

  const conditions = Object.entries({
    ids: fc.subarray(ids, { minLength: 1 }),
    spaceId: fc.constantFrom(...spaceIds),
    projectId: fc.constantFrom(projectId, 'none'),
    parentId: fc.constantFrom(ids[0], 'none'),
    assigneeId: fc.constantFrom('me', 'none', person.me.id),
    status: fc.uniqueArray(status, { minLength: 1 }),
    priority: fc.uniqueArray(priority, { minLength: 1 }),
    label: fc.constantFrom('HOME', 'ärger'),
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

/** Without what only the server can know: its clock, and the next version. */
function comparable(rows) {
  const plain = ({ version, createdAt, updatedAt, ...row }) => ({
    ...row,
    completedAt: !!row.completedAt,
    deletedAt: !!row.deletedAt,
  });
  return mapTables((name) => rows[name].map(plain).sort((a, b) => a.id - b.id));
}

test('a write, and its undo, are predicted as the server then stores them', async () => {
  const person = await signIn();
  const follower = follow(person);
  const update = some({
    title: text,
    status,
    addLabels: labels,
    removeLabels: labels,
    dueDay: due.map((time) => time.slice(0, 10)),
    repeat: fc.constantFrom(null, 'FREQ=DAILY', 'FREQ=WEEKLY;BYDAY=MO,FR', 'FREQ=DAILY;COUNT=2'),
    repeatAfterCompletion: fc.boolean(),
  });
  const edit = (id, fields) => ({ endpoint: 'POST /api/tasks/bulk/update', body: { tasks: [{ id, ...fields }] } });
  const add = (fields) => ({ endpoint: 'POST /api/tasks', body: { uid: randomUUID(), ...fields } });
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
    addFilter: ({ name }) => ({ endpoint: 'POST /api/filters', body: { name, filter: { label: name } } }),
  };
  const kinds = fc.constantFrom('edit', 'addSubtask', 'addProject', ...Object.keys(writes));
  const steps = fc.sample(fc.record({ kind: kinds, pick: fc.nat(), fields: update, due }), {
    seed: 15,
    numRuns: 300,
    unbiased: true,
  });
  const checked = new Set();

  async function expectStored(changes) {
    const overlay = overlayOf(follower.tables, changes);
    const predicted = comparable(mapTables((name) => rowsOf(follower.tables[name], overlay[name])));
    await follower.catchUp();
    expect(predicted).toEqual(comparable(follower.rows()));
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
      trashed,
      project: recent(rows.projects),
      name: `Name ${index}`,
      spaceId: person.me.spaces[pick % 2].id,
    });
    const [method, path] = write.endpoint.replace('{id}', write.params?.id).split(' ');
    const { body, headers, status } = await person.call(method, path, write.body);
    if (status >= 400 || body.results?.[0].error) continue;
    const now = new Date().toISOString();
    const changes = predict(write, { rows, me: person.me, now, newId: status === 201 ? body.id : temporaryId() });
    await expectStored(changes);
    checked.add(kind);
    const changeId = headers.get('x-change-id') ?? body.changeId;
    if (!changeId || pick % 3 > 0) continue;
    expect((await person.post(`/api/changes/${changeId}/undo`)).status).toBe(200);
    await expectStored(invertChanges(changes, now));
  }
  expect(checked).toEqual(new Set(Object.keys(writes)));
});
