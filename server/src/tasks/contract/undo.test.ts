import { expect, test } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

function inDays(days) {
  return new Date(Date.now() + days * 86_400_000).toISOString();
}

onEveryStore('undo and the trash', (stack) => {
  test('an edit is undone once, and the undo can be undone', async () => {
    const person = await stack.person();
    const task = await person.add('Draft', { labels: ['old'] });
    const { changeId } = await person.edit(task, { title: 'Final', labels: ['new'] });
    const undone = await person.undo(changeId);
    expect(await person.titles({ q: 'draft', label: 'old' })).toEqual(['Draft']);
    expectRefusal(await person.undo(changeId), 409, /already/);
    expect((await person.undo(undone.body.changeId)).status).toBe(200);
    expect(await person.read(task)).toMatchObject({ title: 'Final', labels: ['new'], version: 4 });
    expect((await person.undo(changeId)).status).toBe(200);
  });

  test("undo keeps a teammate's later edit, and names the field when it cannot", async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const [renamed, raised] = [
      await member.edit(task, { title: 'Renamed' }),
      await member.edit(task, { priority: 'High' }),
    ];
    await teammate.edit(task, { priority: 'Low' });
    expectRefusal(await member.undo(raised.changeId), 409, /priority of task \d+ .* changed since/);
    expectRefusal(await teammate.undo(renamed.changeId), 403, /Only the person/);
    expect((await member.undo(renamed.changeId)).status).toBe(200);
    expect(await member.read(task)).toMatchObject({ title: 'Shared', priority: 'Low' });
  });

  test("undo keeps a teammate's later choice of the same value, unless they have undone it", async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Shared', { spaceId });
    const raised = await member.edit(task, { priority: 'High' });
    const lowered = await teammate.edit(task, { priority: 'Low' });
    const raisedAgain = await teammate.edit(task, { priority: 'High' });
    expectRefusal(await member.undo(raised.changeId), 409, /priority of task \d+ .* changed since/);
    await teammate.undo(raisedAgain.changeId);
    await teammate.undo(lowered.changeId);
    expect((await member.undo(raised.changeId)).status).toBe(200);
  });

  test.each([
    ['an edit', (teammate, task) => teammate.edit(task, { description: 'Details' }), /description/],
    ['a comment', (teammate, task) => teammate.comment(task, 'On it'), /new comment/],
    ['a file', (teammate, task) => teammate.attach(task, 'notes.txt', 'Notes'), /new attachment/],
    ['a subtask', (teammate, task) => teammate.add('Step', { parentId: task.id }), /new subtask/],
  ])('undoing a creation or a move does not take away %s made since', async (_, contribute, cause) => {
    const { member, teammate, spaceId } = await stack.team();
    const created = await member.add('Created', { spaceId });
    const moved = await member.edit(await member.add('Moved'), { spaceId });
    for (const task of [created, moved]) {
      await contribute(teammate, task);
      expectRefusal(await member.undo(task.changeId), 409, cause);
      expect((await teammate.read(task)).spaceId).toBe(spaceId);
    }
  });

  test('a batch is undone whole or not at all, and one change of it by its own id', async () => {
    const person = await stack.person();
    const tasks = [await person.add('One'), await person.add('Two')];
    const { body } = await person.post('/api/tasks/bulk/update', {
      tasks: tasks.map(({ id }) => ({ id, priority: 'High' })),
    });
    const lowered = await person.edit(tasks[0], { priority: 'Low' });
    expect((await person.undo(body.changeId)).status).toBe(409);
    expect(await person.titles({ priority: 'High' })).toEqual(['Two']);
    await person.undo((await person.history(tasks[1]))[0].id);
    await person.undo(lowered.changeId);
    expect(await person.titles({ priority: 'High' })).toEqual(['One']);
    expect((await person.undo(body.changeId)).body.undone).toBe(1);
    expect(await person.titles({ priority: 'High' })).toEqual([]);
  });

  test('undo needs the right still', async () => {
    const { member, spaceId } = await stack.team();
    const { changeId } = await member.add('Shared', { spaceId });
    const demoted = await stack.person({
      sub: member.sub,
      roles: ['viewer'],
      organizations: [{ alias: 'acme', id: spaceId }],
    });
    expect((await demoted.undo(changeId)).status).toBe(403);
    expect((await (await stack.person({ sub: member.sub })).undo(changeId)).status).toBe(404);
  });

  test("undoing a repeat's completion brings its date back", async () => {
    const person = await stack.person();
    const task = await person.add('Rent', { due: '2031-01-31', repeat: 'FREQ=MONTHLY' });
    await person.undo((await person.edit(task, { status: 'Completed' })).changeId);
    expect(await person.read(task)).toMatchObject({ due: '2031-01-31', status: 'Pending' });
  });

  test('undo makes no cycle, and no subtask of a deleted task', async () => {
    const person = await stack.person();
    const parent = await person.add('Parent');
    const child = await person.add('Child', { parentId: parent.id });
    const freed = await person.edit(child, { parentId: null });
    await person.edit(parent, { parentId: child.id });
    expectRefusal(await person.undo(freed.changeId), 409, /has become a subtask/);
    await person.trash(parent);
    await person.post(`/api/tasks/${parent.id}/restore`);
    await person.edit(parent, { parentId: null });
    await person.trash(parent);
    expectRefusal(await person.undo(freed.changeId), 409, /parent .* deleted/);
  });

  test('a task goes to the trash with its subtasks, and comes back with those alone', async () => {
    const person = await stack.person();
    const parent = await person.add('Parent');
    const earlier = await person.add('Deleted earlier', { parentId: parent.id });
    await person.add('Child', { parentId: parent.id });
    await person.trash(earlier);
    await person.trash(parent);
    expect(await person.titles()).toEqual([]);
    expect((await person.get(`/api/tasks/${parent.id}`)).status).toBe(404);
    await person.undo((await person.history(parent))[0].id);
    expect(await person.titles()).toEqual(['Child', 'Parent']);
    await person.trash(parent);
    expect((await person.post(`/api/tasks/${earlier.id}/restore`)).body.parentId).toBeNull();
    await person.post('/api/tasks/bulk/restore', { ids: [parent.id] });
    expect(await person.titles()).toEqual(['Child', 'Deleted earlier', 'Parent']);
  });

  test('changes to projects, comments and files are undone too', async () => {
    const person = await stack.person();
    const project = await person.addProject('Home');
    const task = await person.add('Paint', { projectId: project.id });
    const [comment, file] = [await person.comment(task, 'Blue'), await person.attach(task, 'colours.txt', 'Blue')];
    const calls = [
      () => person.patch(`/api/projects/${project.id}`, { name: 'House' }),
      () => person.delete(`/api/projects/${project.id}`),
      () => person.delete(`/api/tasks/${task.id}/comments/${comment.id}`),
      () => person.delete(`/api/tasks/${task.id}/attachments/${file.id}`),
    ];
    const changeIds = [];
    for (const call of calls) changeIds.unshift((await call()).headers.get('x-change-id'));
    expect((await person.read(task)).projectId).toBeNull();
    for (const changeId of changeIds) expect((await person.undo(changeId)).status).toBe(200);
    expect((await person.get('/api/projects')).body.projects).toMatchObject([{ name: 'Home' }]);
    expect(await person.titles({ projectId: project.id, q: 'blue' })).toEqual(['Paint']);
    expect((await person.get(file.url)).body).toBe('Blue');
    expectRefusal(await person.undo(project.changeId), 409, /has been given tasks/);
  });

  test('after 30 days the trash really goes, journal text included', async () => {
    const person = await stack.person();
    const [gone, kept] = [await person.add('Gone'), await person.add('Kept')];
    await person.attach(gone, 'notes.txt', 'Notes');
    const { changeId } = await person.trash(gone);
    await person.delete(`/api/tasks/${kept.id}/comments/${(await person.comment(kept, 'Regretted')).id}`);
    const journal = async () => JSON.stringify((await person.get(`/api/spaces/${gone.spaceId}/history`)).body);

    await stack.remit.tasks.emptyTrash(inDays(29));
    expect(await person.titles({ trashed: true })).toEqual(['Gone']);
    expect(await journal()).toMatch(/Regretted.*Gone/);
    await stack.remit.tasks.emptyTrash(inDays(31));
    expect(await person.titles({ trashed: true })).toEqual([]);
    expect(await journal()).not.toMatch(/Gone|Regretted|notes/);
    expect((await person.undo(changeId)).status).toBe(404);
    expect(await person.titles()).toEqual(['Kept']);
  });
});
