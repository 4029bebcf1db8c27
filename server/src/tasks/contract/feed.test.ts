import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCopyEqual, follow } from '../../../test/follower.ts';
import { organization } from '../../../test/remit.ts';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const idsIn = (pages, key) => pages.flatMap((page) => page[key]).map((item) => item.id ?? item);

onEveryStore('the change feed', (stack) => {
  test('gives everything at first, and then only what has changed, once', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const [kept, edited, deleted] = [
      await member.add('Kept'),
      await member.add('Edited', { spaceId }),
      await member.add('Deleted'),
    ];
    await teammate.add('Private');
    const follower = follow(member);
    expect(idsIn(await follower.catchUp(), 'tasks').sort()).toEqual([kept.id, edited.id, deleted.id].sort());
    expect(await follower.page()).toMatchObject({ tasks: [], removedTaskIds: [], more: false });

    await teammate.edit(edited, { title: 'Once' });
    await teammate.edit(edited, { title: 'Twice' });
    await member.trash(deleted);
    expect(await follower.page()).toMatchObject({
      tasks: [{ title: 'Twice' }],
      removedTaskIds: [deleted.id],
      trashedTasks: [{ title: 'Deleted' }],
      more: false,
    });
  });

  test('a task that moves out of reach is removed, and shows nothing of its new place', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const follower = follow(teammate);
    await follower.catchUp();
    await member.edit(task, { spaceId: member.me.spaces[0].id, title: 'Secret' });
    await member.comment(task, 'Secret');
    const page = await follower.page();
    expect(page.removedTaskIds).toEqual([task.id]);
    expect(JSON.stringify(page)).not.toContain('Secret');
  });

  test('follows spaces that are gained and lost, and a change of rights', async () => {
    const [acme, sub] = [organization(), randomUUID()];
    const owner = await stack.person({ organizations: [acme] });
    await owner.comment(await owner.add('Plan', { projectId: (await owner.addProject('Launch', acme.id)).id }), 'Note');
    const follower = follow();
    const stages = [[], [acme], [{ ...acme, admin: true }], []];
    const seen = [];
    for (const organizations of stages) {
      await expectCopyEqual(follower, await stack.person({ sub, organizations }));
      seen.push(follower.rows().tasks.map((task) => task.can.delete));
    }
    expect(seen).toEqual([[], [false], [true], []]);
  });

  test('a write that commits after a later one is not missed', async () => {
    const person = await stack.person();
    const principal = await stack.remit.identity.directory.principalFor(person.me.id);
    const follower = follow(person);
    const many = Array.from({ length: 2100 }, (_, index) => ({ uid: randomUUID(), title: `Imported ${index}` }));
    const begun = Promise.withResolvers();
    const importing = stack.remit.tasks.import(principal, many, { onProgress: begun.resolve });
    await begun.promise;
    await person.add('Meanwhile');
    await follower.catchUp();
    const { changeId } = await importing;
    const pages = await follower.catchUp();
    expect(Math.max(...pages.map((page) => page.tasks.length))).toBeLessThanOrEqual(1000);
    expect(follower.tables.tasks.size).toBe(2101);

    await person.undo(changeId);
    await follower.page();
    await stack.remit.tasks.emptyTrash(inDays(31));
    await expectCopyEqual(follower, person);
    expect(follower.tables.tasks.size).toBe(1);
  });

  test('followers end up equal after random simultaneous writes, undos and purges', async () => {
    const { member, teammate, admin, spaceId } = await stack.team();
    const people = [member, teammate, admin];
    const followers = people.map(follow);
    const seen = (follower, table, pick) => {
      const rows = [...follower.tables[table].values()];
      return rows[pick % rows.length] ?? { id: 1, taskId: 1 };
    };
    const writes = {
      add: (person, { task, pick }) =>
        person.post('/api/tasks', { title: 'New', ...[{}, { spaceId }, { parentId: task.id }][pick % 3] }),
      edit: (person, { task, pick }) => person.patch(`/api/tasks/${task.id}`, { addLabels: [`${pick}`] }),
      move: (person, { task, pick }) =>
        person.patch(`/api/tasks/${task.id}`, { spaceId: person.me.spaces[pick % 2].id }),
      file: (person, { task, project }) => person.patch(`/api/tasks/${task.id}`, { projectId: project.id }),
      trash: (person, { task }) => person.delete(`/api/tasks/${task.id}`),
      restore: (person, { task }) => person.post(`/api/tasks/${task.id}/restore`),
      comment: (person, { task }) => person.post(`/api/tasks/${task.id}/comments`, { text: 'Note' }),
      uncomment: (person, { comment }) => person.delete(`/api/tasks/${comment.taskId}/comments/${comment.id}`),
      addProject: (person, { pick }) => person.post('/api/projects', { name: `${pick}`, spaceId }),
      removeProject: (person, { project }) => person.delete(`/api/projects/${project.id}`),
      addFilter: (person) => person.post('/api/filters', { name: 'Mine', filter: {} }),
      removeFilter: (person, { filter }) => person.delete(`/api/filters/${filter.id}`),
      import: (person, { pick }) =>
        person.post(`/api/import?spaceId=${spaceId}`, `Title,Project,Comments\n${pick},Moved in,Old\n`),
      purge: () => stack.remit.tasks.emptyTrash(inDays(31)),
    };
    const step = fc.record({
      kind: fc.constantFrom('add', 'add', ...Object.keys(writes)),
      pick: fc.nat(999),
      undo: fc.nat(3),
    });
    const script = fc.array(step, { minLength: 15, maxLength: 15 });
    const property = fc.asyncProperty(fc.tuple(script, script, script), async (scripts) => {
      await Promise.all(
        scripts.map(async (steps, who) => {
          for (const { kind, pick, undo } of steps) {
            const [task, project, comment, filter] = ['tasks', 'projects', 'comments', 'filters'].map((table) =>
              seen(followers[who], table, pick),
            );
            const response = await writes[kind](people[who], { task, project, comment, filter, pick });
            expect(response?.status ?? 0).toBeLessThan(500);
            const changeId = response?.headers.get('x-change-id');
            await followers[who].page();
            if (changeId && undo === 0) await people[who].undo(changeId);
          }
        }),
      );
      for (const [who, person] of people.entries()) await expectCopyEqual(followers[who], person);
    });
    await fc.assert(property, { seed: 15, numRuns: 4, endOnFailure: true });
    expect(followers[0].tables.tasks.size).toBeGreaterThan(5);
    await expectCopyEqual(follow(member), member);
  });

  test('a cursor expires 30 days after the first change that it has not seen, and a quiet one never does', async () => {
    const [person, quiet] = [await stack.person(), await stack.person()];
    const task = await person.add('Old');
    await quiet.add('Unchanged');
    const [behind, current, idle] = [follow(person), follow(person), follow(quiet)];
    await Promise.all([behind.catchUp(), idle.catchUp()]);
    await stack.remit.tasks.erasePersonalSpace(person.me.id, task.spaceId);
    await stack.remit.tasks.compactFeed(inDays(29));
    expect((await person.get(`/api/sync?cursor=${behind.cursor}`)).body.removedTaskIds).toEqual([task.id]);
    await current.catchUp();

    await stack.remit.tasks.compactFeed(inDays(31));
    expectRefusal(await person.get(`/api/sync?cursor=${behind.cursor}`), 410, /Start again/);
    expect((await person.get('/api/sync')).body.removedTaskIds).toEqual([]);
    await Promise.all([person.add('New'), quiet.add('New')]);
    await Promise.all([expectCopyEqual(current, person), expectCopyEqual(idle, quiet)]);
  });

  test("a cursor that is not ours is refused, and someone else's opens nothing", async () => {
    const [person, other] = [await stack.person(), await stack.person()];
    const { cursor } = (await other.get('/api/sync')).body;
    await other.add('Private');
    expect((await person.get(`/api/sync?cursor=${cursor}`)).body.tasks).toEqual([]);
    expectRefusal(await person.get('/api/sync?cursor=nonsense'), 400, /cursor/);
  });

  test('a create with a uid that the space has adds nothing, and a uid cannot be patched', async () => {
    const { member, spaceId } = await stack.team();
    const uid = randomUUID();
    const made = await Promise.all([1, 2, 3].map(() => member.add('Once', { uid: uid.toUpperCase() })));
    expect(made).toEqual([{ ...made[0], uid }, made[0], made[0]]);
    expect((await member.add('Elsewhere', { uid, spaceId })).id).not.toBe(made[0].id);
    expectRefusal(await member.patch(`/api/tasks/${made[0].id}`, { uid: randomUUID() }), 400, /uid/);
    await member.trash(made[0]);
    const again = await member.post('/api/tasks', { title: 'Once', uid }, { 'idempotency-key': 'new' });
    expect([again.body.id, await member.titles()]).toEqual([made[0].id, ['Elsewhere']]);
  });

  test('every write that is repeated with its key gives the first answer, and changes nothing more', async () => {
    const person = await stack.person();
    async function twice(method, path, body) {
      const headers = { 'idempotency-key': randomUUID() };
      const answers = await Promise.all([1, 2].map(() => person.call(method, path, body, headers)));
      const [first, second] = answers.map(({ status, body, headers }) => ({
        status,
        body,
        changeId: headers.get('x-change-id'),
      }));
      expect([first.status < 300, second]).toEqual([true, first]);
      return first;
    }
    const task = await person.add('Water', { due: '2031-03-01', repeat: 'FREQ=DAILY' });
    const path = `/api/tasks/${task.id}`;
    await twice('PATCH', path, { status: 'Completed' });
    const bulk = await twice('POST', '/api/tasks/bulk/update', {
      tasks: [{ id: task.id, status: 'Completed' }, { id: 2 ** 30 }],
    });
    expect(bulk.body.results).toMatchObject([{ task: { due: '2031-03-03' } }, { error: { status: 404 } }]);
    await twice('POST', `/api/changes/${bulk.body.changeId}/undo`);
    await twice('DELETE', `${path}/comments/${(await twice('POST', `${path}/comments`, { text: 'Done' })).body.id}`);
    await twice('DELETE', path);
    await twice('POST', `${path}/restore`);
    for (const action of ['delete', 'restore']) await twice('POST', `/api/tasks/bulk/${action}`, { ids: [task.id] });
    for (const [kind, fields] of [['projects'], ['filters', { filter: {} }]]) {
      const { id } = (await twice('POST', `/api/${kind}`, { name: 'First', ...fields })).body;
      await twice('PATCH', `/api/${kind}/${id}`, { name: 'Second' });
      await twice('DELETE', `/api/${kind}/${id}`);
    }
    expect(await person.history(task)).toHaveLength(10);
    await person.patch(path, { title: 'One' }, { 'idempotency-key': 'same' });
    expectRefusal(await person.patch(path, { title: 'Two' }, { 'idempotency-key': 'same' }), 409, /different request/);
  });
});
