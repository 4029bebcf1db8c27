import { afterAll, beforeAll, expect, test } from 'vitest';
import { query } from '../../test/databases.ts';
import { lines } from '../../test/import-files.ts';
import { organization, startTestRemit } from '../../test/remit.ts';

let remit: Awaited<ReturnType<typeof startTestRemit>>;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

const tasksOf = async (person) => (await person.get('/api/tasks?sort=title')).body.tasks;
const numbered = (count) => lines('Title', ...Array.from({ length: count }, (_, index) => `Task ${index}`));

const file = lines(
  'ID,Title,Parent,Project,Repeat,Comments',
  '1,Child,2,Home,,Bring gloves',
  '2,Parent,,Home,every monday,',
  '3,,,Home,,',
  ...Array.from({ length: 7 }, (_, index) => `${index + 4},Twin,,,,`),
);

test('a child may come before its parent, and one bad row in ten is reported while the rest go in', async () => {
  const person = await remit.signIn();
  const { body: report } = await person.post('/api/import', file);
  expect(report).toMatchObject({
    format: 'spreadsheet',
    created: 9,
    skipped: [{ row: 4, reason: 'It has no title.' }],
  });

  const [child, parent] = await tasksOf(person);
  expect(parent).toMatchObject({ title: 'Parent', repeat: 'FREQ=WEEKLY;BYDAY=MO', projectId: expect.any(Number) });
  expect(child).toMatchObject({ title: 'Child', parentId: parent.id, projectId: parent.projectId });
  expect((await person.get(`/api/tasks/${child.id}/comments`)).body.comments).toMatchObject([{ text: 'Bring gloves' }]);
});

test('the same file twice makes no duplicates, and one undo takes it all back', async () => {
  const person = await remit.signIn();
  const reports = await Promise.all([person.post('/api/import', file), person.post('/api/import', file)]);
  const [again, first] = reports.map(({ body }) => body).sort((a, b) => a.created - b.created);
  expect(again).toMatchObject({ created: 0, changeId: null, sample: [] });
  expect(again.skipped).toHaveLength(10);
  expect(await tasksOf(person)).toHaveLength(9);

  expect((await person.post(`/api/changes/${first.changeId}/undo`)).status).toBe(200);
  expect(await tasksOf(person)).toEqual([]);
  expect((await person.get('/api/projects')).body.projects).toEqual([]);
  expect((await person.post('/api/import', file)).body.created).toBe(9);
});

test('a dry run gives the report and a sample, and stores nothing', async () => {
  const person = await remit.signIn();
  const { body } = await person.post('/api/import?dryRun=true', file);
  expect(body).toMatchObject({ created: 9, changeId: null });
  expect(body.sample[0]).toMatchObject({ row: 2, title: 'Child', project: 'Home', isSubtask: true });
  expect(await tasksOf(person)).toEqual([]);
});

test('an Idempotency-Key repeats the first report, and is refused for another file', async () => {
  const person = await remit.signIn();
  const send = (content) => person.post('/api/import', content, { 'idempotency-key': 'once' });
  const first = await send(file);
  expect((await send(file)).body).toEqual(first.body);
  expect((await send(numbered(1))).status).toBe(409);
});

test('progress is streamed up to the report', async () => {
  const { body } = await (await remit.signIn()).post('/api/import/stream', numbered(500));
  const events = body.match(/(?<=^data: ).*/gm).map((data) => JSON.parse(data));
  expect(events.length).toBeGreaterThan(3);
  expect(events.slice(-2)).toMatchObject([
    { type: 'progress', done: 500, total: 500 },
    { type: 'report', report: { created: 500 } },
  ]);
});

test('losing the database midway leaves no half import', async () => {
  const person = await remit.signIn();
  await query(
    remit.environment.DATABASE_URL,
    `create function crash() returns trigger as 'begin perform pg_terminate_backend(pg_backend_pid()); return new; end'
       language plpgsql;
     create trigger crash before insert on tasks for each row when (new.title = 'Crash') execute function crash()`,
  );
  expect((await person.post('/api/import', `${numbered(450)}Crash\n`)).status).toBe(503);
  expect(await tasksOf(person)).toEqual([]);
});

test('assignees are found among the members, and only a writer of the space may import', async () => {
  const organizations = [organization()];
  const member = await remit.signIn({ organizations });
  const viewer = await remit.signIn({ organizations, roles: ['viewer'], name: 'Test Viewer' });
  const path = `/api/import?spaceId=${member.me.spaces[1].id}`;
  const assigned = lines('Title,Assignee', 'A,test viewer', 'B,nobody@example.com');

  expect((await viewer.post(path, assigned)).status).toBe(403);
  expect((await (await remit.signIn()).post(path, assigned)).status).toBe(404);
  const { body } = await member.post(path, assigned);
  expect(body.warnings).toEqual([expect.stringMatching(/^Row 3: .*"nobody@example.com"/)]);
  expect(await tasksOf(viewer)).toMatchObject([{ assigneeId: viewer.me.id }, { assigneeId: null }]);
});

test('a file with too many tasks is refused, naming the limit', async () => {
  const { status, body } = await (await remit.signIn()).post('/api/import', numbered(100_001));
  expect([status, body.message]).toEqual([413, expect.stringContaining('100,000 tasks')]);
});
