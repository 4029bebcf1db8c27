import { expect, test } from 'vitest';
import { expectCopyEqual, follow } from '../../../test/follower.ts';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

async function addAll(person, titles, fields) {
  const tasks = [];
  for (const title of titles) tasks.push(await person.add(title, fields));
  return tasks;
}

onEveryStore('sections and manual order', (stack) => {
  test('a move changes one task, and is no edit', async () => {
    const person = await stack.person();
    const [a, b, c] = await addAll(person, 'ABC');
    const follower = follow(person);
    await follower.catchUp();
    expect(await person.move(c, a)).toMatchObject({ version: 1, updatedAt: c.updatedAt, changeId: null });
    expect((await follower.page()).tasks.map(({ title }) => title)).toEqual(['C']);
    await person.move(b, null);
    await person.add('D');
    expect(await person.titles({ sort: 'manual' })).toEqual([...'BACD']);
    expect(await person.history(c)).toHaveLength(1);
    expect((await person.undo(c.changeId)).status).toBe(200);
    await person.move(b, c);
    expect(await person.titles({ sort: 'manual' })).toEqual([...'ABD']);
  });

  test('a move needs a neighbour in the same space', async () => {
    const { member, spaceId } = await stack.team();
    const [own, shared] = [await member.add('Own'), await member.add('Shared', { spaceId })];
    const move = (body) => member.post(`/api/tasks/${own.id}/move`, body);
    expectRefusal(await move({ afterId: shared.id }), 400, /afterId.*no task/);
    expectRefusal(await move({ afterId: own.id }), 400, /itself/);
    expectRefusal(await move({}), 400, /afterId/);
  });

  test('two people who drag to one place at once both succeed', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const [first, last, ...others] = await addAll(member, 'AZ123456', { spaceId });
    await Promise.all(others.map((task, index) => [member, teammate][index % 2].move(task, first)));
    const { tasks } = await member.list({ sort: 'manual' });
    expect([tasks[0].id, tasks.at(-1).id]).toEqual([first.id, last.id]);
    expect(new Set(tasks.map(({ position }) => position)).size).toBe(8);
  });

  test('sections are named, ordered and filled, and deleting one keeps its tasks', async () => {
    const person = await stack.person();
    const project = await person.addProject('Launch');
    const [later, now] = [await person.addSection(project, 'Later'), await person.addSection(project, 'Now')];
    await person.post(`/api/sections/${now.id}/move`, { afterId: null });
    await person.patch(`/api/sections/${later.id}`, { name: 'Next' });
    const names = async () => (await person.sections(project)).map(({ name }) => name);
    expect(await names()).toEqual(['Now', 'Next']);
    expectRefusal(await person.post(`/api/projects/${project.id}/sections`, { name: 'NOW' }), 409, /already/);

    const [a, b] = await addAll(person, 'AB', { projectId: project.id, sectionId: now.id });
    const { changeId } = await person.move(a, b, later.id);
    expect((await person.history(a))[0].fields).toEqual([{ name: 'sectionId', before: now.id, after: later.id }]);
    await person.undo(changeId);
    expect(await person.titles({ sectionId: now.id, sort: 'manual' })).toEqual([...'AB']);

    const follower = follow(person);
    await follower.catchUp();
    const removal = await person.delete(`/api/sections/${now.id}`);
    expect(await person.titles({ projectId: project.id, sectionId: 'none' })).toHaveLength(2);
    await expectCopyEqual(follower, person);
    await person.undo(removal.headers.get('x-change-id'));
    expect([await names(), await person.titles({ sectionId: now.id })]).toEqual([['Now', 'Next'], [...'BA']]);
    expectRefusal(await person.undo(now.changeId), 409, /given tasks/);
    await expectCopyEqual(follower, person);
  });

  test('subtasks follow their task to another section, unless they have one of their own', async () => {
    const person = await stack.person();
    const project = await person.addProject('Launch');
    const [first, second] = [await person.addSection(project, 'First'), await person.addSection(project, 'Second')];
    const task = await person.add('Task', { projectId: project.id, sectionId: first.id });
    await person.add('Follows', { parentId: task.id });
    await person.add('Stays', { parentId: task.id, sectionId: null });
    const inSection = ({ id }) => person.titles({ sectionId: id, sort: 'title' });
    const { headers } = await person.post(`/api/tasks/${task.id}/move`, { afterId: null, sectionId: second.id });
    expect(await inSection(second)).toEqual(['Follows', 'Task']);
    await person.undo(headers.get('x-change-id'));
    expect(await inSection(first)).toEqual(['Follows', 'Task']);
  });

  test("a task's section is always one of its own project's", async () => {
    const person = await stack.person();
    const [home, work] = [await person.addProject('Home'), await person.addProject('Work')];
    const { id: sectionId } = await person.addSection(home, 'Garden');
    const task = await person.add('Mow', { projectId: home.id, sectionId });
    expectRefusal(await person.post('/api/tasks', { title: 'No', projectId: work.id, sectionId }), 400, /sectionId/);
    expectRefusal(await person.patch(`/api/tasks/${task.id}`, { projectId: work.id, sectionId }), 400, /sectionId/);
    const moved = await person.edit(task, { projectId: work.id });
    expect(moved.sectionId).toBe(null);
    expectRefusal(await person.post(`/api/tasks/${task.id}/move`, { afterId: null, sectionId }), 400, /sectionId/);
    await person.delete(`/api/sections/${sectionId}`);
    expectRefusal(await person.undo(moved.changeId), 409, /section/);
  });

  test('a project is archived and deleted with its sections, and comes back with them', async () => {
    const person = await stack.person();
    const project = await person.addProject('Launch');
    const section = await person.addSection(project, 'Now');
    const follower = follow(person);
    const archival = await person.patch(`/api/projects/${project.id}`, { archived: true, boardColumns: 'section' });
    expect(archival.body).toMatchObject({ name: 'Launch', archived: true, boardColumns: 'section' });
    const removal = await person.delete(`/api/projects/${project.id}`);
    expect((await person.patch(`/api/sections/${section.id}`, { name: 'Gone' })).status).toBe(404);
    await expectCopyEqual(follower, person);
    for (const { headers } of [removal, archival]) await person.undo(headers.get('x-change-id'));
    await expectCopyEqual(follower, person);
    expect(follower.rows()).toMatchObject({ projects: [{ archived: false }], sections: [{ name: 'Now' }] });
  });
});
