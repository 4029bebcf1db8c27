import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Sort } from '../../../core/src/api/schemas/tasks.ts';
import { dryRunSqlServer, shadowSqlServer } from '../../test/sql-server-text.ts';
import { taskServiceOn } from '../../test/task-service.ts';
import { loadMigrations } from '../db/migrate.ts';

// Kysely compiles all of these for SQL Server without complaint.
const postgresOnly =
  /\b(limit|returning|on conflict|ilike|nulls (first|last)|if (not )?exists|for update|with recursive|lateral|distinct on|filter \(|true|false|boolean|uuid|jsonb?|timestamptz|bytea|tsvector|varchar|serial|generated|on delete restrict|using)\b|\b(now|length|strpos|array_\w+|any)\(|::|\|\||@@|\) (<|>|<=|>=|=) \(@|in \(\)/i;

function faultsOf({ sql, parameters }) {
  const unquoted = sql.replaceAll(/"[^"]*"/g, '""');
  return [
    postgresOnly.exec(unquoted)?.[0],
    parameters.length > 2098 && `${parameters.length} parameters`,
    unquoted.split('), (').length > 1000 && 'over 1,000 rows of values',
    /\(select (?!top)[^()]* order by/.test(unquoted) && 'a subquery ordered without top',
    parameters.some((value) => value instanceof Date || Array.isArray(value)) && 'a Date or an array as a parameter',
  ].flatMap((fault) => (fault ? `${fault} in: ${sql.slice(0, 300)}` : []));
}

test('the check knows PostgreSQL when it sees it', async () => {
  const statements = [];
  const { db } = dryRunSqlServer((statement) => statements.push(statement));
  await db.selectFrom('tasks').selectAll().limit(1).execute();
  await db.insertInto('tasks').values({ id: 1 }).returning('id').execute();
  await db
    .deleteFrom('tasks')
    .where('id', 'in', Array.from({ length: 2101 }).fill(1))
    .execute();
  expect(statements.map((statement) => faultsOf(statement).length)).toEqual([1, 1, 1]);
});

test('the migrations hold nothing that SQL Server refuses', async () => {
  const statements = [];
  for (const { up } of (await loadMigrations('tasks')).values())
    await up(dryRunSqlServer((one) => statements.push(one)));
  expect(statements.length).toBeGreaterThan(20);
  expect(statements.flatMap(faultsOf)).toEqual([]);
});

async function useEverything(tasks, caller) {
  const spaceId = caller.spaces[1].id;
  const { result: project } = await tasks.addProject(caller, { name: 'Home' });
  const draft = { title: 'Parent', projectId: project.id, labels: ['a'], due: '2031-01-01', repeat: 'FREQ=DAILY' };
  const [parent] = (await tasks.create(caller, [draft], { idempotencyKey: 'key' })).result;
  const [child] = (await tasks.create(caller, [{ title: 'Child', parentId: parent.id, uid: randomUUID() }])).result;
  const comment = await tasks.addComment(caller, parent.id, { text: 'Note' });
  const { result: section } = await tasks.addSection(caller, project.id, 'Garden');
  const teammate = { ...caller, person: { ...caller.person, id: randomUUID() } };
  const [waiting] = (await tasks.create(teammate, [{ title: 'Waiting', blockedBy: [child.id], start: '2030-01-01' }]))
    .result;
  await tasks.addComment(caller, waiting.id, { text: 'For its creator' });
  await tasks.moveSection(caller, section.id, null);
  await tasks.sections(caller, {});
  const file = await tasks.addAttachment(caller, parent.id, 'a.txt', Buffer.from('text'));
  await (await tasks.openAttachment(caller, file.result.id)).content.toArray();
  await Promise.all([
    tasks.comments(caller, parent.id),
    tasks.attachments(caller, parent.id),
    tasks.get(caller, child.id),
  ]);
  const writes = [
    await tasks.move(caller, [{ id: child.id, afterId: waiting.id, sectionId: section.id }]),
    await tasks.update(caller, [{ id: child.id, addBlockedBy: [parent.id], status: 'Completed' }]),
    await tasks.update(caller, [
      { id: parent.id, addBlockedBy: [waiting.id] },
      { id: parent.id, estimate: 5 },
    ]),
    await tasks.skip(caller, [parent.id]),
    await tasks.duplicate(caller, [parent.id]),
    await tasks.duplicateProject(caller, project.id, { name: 'Copy' }),
    await tasks.editComment(caller, parent.id, comment.result.id, { text: 'Edited', mentions: [caller.person.id] }),
    await tasks.renameSection(caller, section.id, 'Yard'),
    await tasks.removeSection(caller, section.id),
    await tasks.update(caller, [{ id: parent.id, title: 'New', labels: ['b'], status: 'Completed' }]),
    await tasks.removeComment(caller, parent.id, comment.result.id),
    await tasks.removeAttachment(caller, parent.id, file.result.id),
    await tasks.updateProject(caller, project.id, { name: 'House', archived: true, boardColumns: 'section' }),
    await tasks.removeProject(caller, project.id),
    await tasks.update(caller, [{ id: parent.id, spaceId }]),
    await tasks.remove(caller, [{ id: parent.id }]),
    await tasks.restore(caller, [parent.id]),
  ];
  for (const { changeId } of writes.reverse()) await tasks.undo(caller, changeId);

  const many = Array.from({ length: 2200 }, () => ({
    uid: randomUUID(),
    title: 'Bulk',
    project: 'Bulk',
    labels: ['x'],
    comments: [{ text: 'x' }],
  }));
  const imported = await tasks.import(caller, many, {});
  const ids = many.map((_, index) => index + 1);
  await tasks.getMany(caller, ids);
  await tasks.changesIn(
    caller,
    many.map((task) => task.uid),
  );
  await Array.fromAsync(tasks.export(caller, { q: 'child' }));
  for (const sort of Sort.options) {
    await tasks.list(caller, { sort, cursor: (await tasks.list(caller, { sort, limit: 1 })).nextCursor });
  }
  const widest = {
    q: String.fromCodePoint(...ids.slice(0, 200).map((id) => 0x4e00 + id)),
    label: ids.slice(0, 50).map(String),
    unlabelled: true,
    blocked: true,
    blockedBy: 1,
    repeating: true,
    sectionId: 1,
    completedAfter: '2030-01-01',
    status: ['Pending', 'Completed'],
    priority: ['High'],
    assigneeId: 'me',
    parentId: 'none',
    projectId: 1,
    dueBefore: '2031-01-01',
    dueAfter: '2030-01-01',
    view: 'today',
  };
  await tasks.list(caller, widest);
  await tasks.list(caller, { ...widest, ids: ids.slice(0, 200) });
  await tasks.undo(caller, imported.changeId);

  await Promise.all([tasks.summary(caller), tasks.overview(caller, 7), tasks.labels(caller), tasks.projects(caller)]);
  await Promise.all([tasks.history(caller, child.id, { cursor: 9 }), tasks.spaceHistory(caller, spaceId, {})]);
  const period = { from: '2020-01-01T00:00:00.000Z', before: '2040-01-01T00:00:00.000Z', limit: 10 };
  await tasks.activity(caller, { ...period, spaceId, projectId: 1, action: 'completed', actorId: caller.person.id });
  await Promise.all([tasks.latestBatch(caller, 'hand'), tasks.members(caller, spaceId), tasks.savedFilters(caller)]);
  const filter = await tasks.addFilter(caller, { name: 'All', filter: {} });
  await tasks.updateFilter(caller, filter.id, filter);
  await tasks.removeFilter(caller, filter.id);
  for (const one of await tasks.pendingReminders('2040-01-01T00:00:00.000Z', 10)) await tasks.markReminderSent(one);
  const { cursor } = await tasks.sync(caller);
  await tasks.sync(caller, cursor);
  await tasks.compactFeed('2100-01-01T00:00:00.000Z');
  await tasks.emptyTrash('2040-01-01T00:00:00.000Z');
  await tasks.erasePersonalSpace(caller.person.id, caller.spaces[0].id);
}

test('no method of the task service sends anything that SQL Server refuses', async () => {
  const faults = new Set();
  const database = await shadowSqlServer((statement) => {
    for (const fault of faultsOf(statement)) faults.add(fault);
  });
  onTestFinished(() => database.db.destroy());
  const directory = { members: async () => [], names: async () => new Map() };
  const service = taskServiceOn(database, directory);
  const methods = Object.keys(service).map((name) => [name, vi.spyOn(service, name)]);

  await useEverything(service, {
    person: { id: randomUUID(), name: 'Member', timeZone: 'UTC' },
    rights: ['tasks:read', 'tasks:write'],
    spaces: ['personal', 'team', 'other', 'another'].map((id) => ({ id, position: 'admin' })),
    scheme: 'bearer',
  });
  expect(methods.filter(([, method]) => method.mock.calls.length === 0).map(([name]) => name)).toEqual([]);
  expect([...faults]).toEqual([]);
});
