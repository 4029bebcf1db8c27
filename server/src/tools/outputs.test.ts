import { expect, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { call } from '../../test/scripted-model.ts';
import { outputs } from './outputs.ts';

const world = useScriptedRemit();

test('every tool does its work, and its output schema describes all that it returns', async () => {
  const person = await world.person();
  const used = new Set();
  async function use(name, args) {
    const [result] = (await person.say('Go', call(name, args))).results;
    expect(outputs[name].parse(result)).toEqual(result);
    used.add(name);
    return result;
  }
  const names = async (what) => (await use('look_up', { what })).items.map(({ name }) => name);

  await use('manage_project', { action: 'create', name: 'Yard' });
  await use('manage_project', { action: 'rename', project: 'yard', name: 'Garden' });
  await use('manage_project', { action: 'addSection', project: 'Garden', name: 'Beds' });
  const fields = { title: 'Dig', project: 'Garden', section: 'Beds', labels: ['outside'], due: 'today', estimate: 20 };
  const [{ id }] = (await use('create_tasks', { tasks: [fields] })).tasks;
  expect([await names('projects'), await names('sections'), await names('labels')]).toEqual([
    ['Garden'],
    ['Beds'],
    ['outside'],
  ]);

  await use('update_tasks', {
    tasks: [
      { id, priority: 'High' },
      { id: 999_999, title: 'None' },
    ],
  });
  await use('add_comment', { id, text: 'Soon' });
  expect((await use('get_task', { id, history: true })).history[1].text).toBe('updated, priority: "High"');
  const [copy] = (await use('duplicate_tasks', { ids: [id] })).tasks;
  await person.delete(`/api/tasks/${copy.id}`);
  expect((await use('find_tasks', { trashed: true })).tasks).toMatchObject([{ id: copy.id }]);
  await use('restore_tasks', { ids: [copy.id] });
  await use('complete_tasks', { ids: [id] });
  await use('undo_change', {});
  expect(await use('get_summary', {})).toMatchObject({ byStatus: { Pending: 2 } });
  expect((await use('delete_tasks', { ids: [999_999] })).failed).toHaveLength(1);
  const others = Object.keys(outputs).filter((name) => !used.has(name));
  expect(others).toEqual(['plan', 'report', 'intake']);
});
