import { expect, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { organization } from '../../test/remit.ts';
import { call } from '../../test/scripted-model.ts';

const world = useScriptedRemit();
const projectsOf = async (person) => (await person.get('/api/projects')).body.projects.map(({ name }) => name);

test('deleting a project or a section asks first, keeps the tasks, and can be undone', async () => {
  const person = await world.person();
  await person.say('Add', call('create_tasks', { tasks: [{ title: 'Dig', project: 'Garden', section: 'Beds' }] }));
  const section = await person.say(
    'Go',
    call('manage_project', { action: 'deleteSection', project: 'Garden', section: 'Beds' }),
  );
  expect(section.confirmation.summary).toContain('Remove the section “Beds”?');
  const project = await person.say('Go', call('manage_project', { action: 'delete', project: 'Garden' }));
  expect(project.confirmation.summary).toContain('Remove the project “Garden”?');
  expect(await projectsOf(person)).toEqual(['Garden']);

  const { body } = await person.decide(project, true);
  expect([await projectsOf(person), await person.titles()]).toEqual([[], ['Dig']]);
  await person.post(`/api/changes/${body.messageId}/undo`);
  expect(await projectsOf(person)).toEqual(['Garden']);
});

test("no tool reaches another person's tasks, projects or members", async () => {
  const owner = await world.person({ name: 'Olga Owner', organizations: [organization()] });
  const spaceId = owner.sharedSpaceId;
  await owner.post('/api/projects', { name: 'Secret', spaceId });
  const [live, trashed] = [await owner.add('Secret', { spaceId, labels: ['secret'] }), await owner.add('Secret')];
  await owner.delete(`/api/tasks/${trashed.id}`);

  const stranger = await world.person();
  const { results } = await stranger.say('Go', [
    call('duplicate_tasks', { ids: [live.id] }),
    call('restore_tasks', { ids: [trashed.id] }),
    call('manage_project', { action: 'create', name: 'Mine', spaceId }),
    call('look_up', { what: 'members', spaceId }),
    call('look_up', { what: 'labels' }),
    call('look_up', { what: 'projects' }),
  ]);
  const refused = { failed: [expect.anything()] };
  const noSpace = { message: expect.stringContaining('There is no space') };
  expect(results).toMatchObject([refused, refused, noSpace, noSpace, { items: [] }, { items: [] }]);
  expect([await owner.titles(), await stranger.titles()]).toEqual([['Secret'], []]);
});

test("a member cannot delete a teammate's project, and a viewer cannot write", async () => {
  const organizations = [organization()];
  const owner = await world.person({ organizations });
  await owner.post('/api/projects', { name: 'Launch', spaceId: owner.sharedSpaceId });
  const ids = [(await owner.add('Ship', { spaceId: owner.sharedSpaceId })).id];

  const member = await world.person({ organizations });
  const reply = await member.say('Go', call('manage_project', { action: 'delete', project: 'Launch' }));
  expect(reply).toMatchObject({ confirmation: null, results: [{ error: expect.any(String) }] });

  const viewer = await world.person({ organizations, roles: ['viewer'] });
  const { results } = await viewer.say('Go', [
    call('look_up', { what: 'projects' }),
    call('manage_project', { action: 'archive', project: 'Launch' }),
    call('duplicate_tasks', { ids }),
    call('restore_tasks', { ids }),
  ]);
  const refused = { message: expect.stringContaining('tasks:write') };
  expect(results).toMatchObject([{ items: [{ name: 'Launch' }] }, refused, refused, refused]);
  expect([await projectsOf(owner), await owner.titles()]).toEqual([['Launch'], ['Ship']]);
});
