import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { installClients } from '../../test/caldav-clients/install.ts';
import { makeKey } from '../../test/credentials.ts';
import { folderForTest } from '../../test/folders.ts';
import { startTestRemit } from '../../test/remit.ts';
import { withTaskCalls } from '../../test/stores.ts';

const [run, remit] = await Promise.all([installClients(), startTestRemit()]);
afterAll(() => remit.stop());

async function newcomer() {
  const person = withTaskCalls(await remit.signIn());
  const tasks = async () => (await person.list({ sort: 'title', order: 'asc' })).tasks;
  return { person, tasks, key: (await makeKey(person)).key };
}

test("Python's caldav finds the lists, makes one, and keeps it in step", async () => {
  const { person, tasks, key } = await newcomer();
  await person.add('From the web');
  const script = join(import.meta.dirname, '../../test/caldav-clients/journey.py');
  expect(JSON.parse(await run('python', [script], { URL: remit.url, KEY: key }))).toEqual({
    fromWeb: ['From the web'],
    sync: { updated: ['Water'], deleted: 1 },
    onJuly1: ['Pack'],
  });
  const [{ id: projectId }] = (await person.get('/api/projects')).body.projects;
  const [, pack, passport, water] = await tasks();
  expect(pack).toMatchObject({ projectId, due: '2090-07-01T08:00:00.000Z', priority: 'High', labels: ['bags'] });
  expect(passport.parentId).toBe(pack.id);
  expect(water).toMatchObject({ due: '2090-07-10', status: 'Pending' });
  expect(await person.titles({ trashed: true })).toEqual(['Mistake']);
});

test('todoman and vdirsyncer carry changes both ways, and then have nothing left to do', async () => {
  const { person, tasks, key } = await newcomer();
  const folder = await folderForTest();
  const env = { HOME: folder, VDIRSYNCER_CONFIG: join(folder, 'sync'), TODOMAN_CONFIG: join(folder, 'todo.py') };
  await writeFile(
    env.VDIRSYNCER_CONFIG,
    `[general]
status_path = "${folder}/status"
[pair tasks]
a = "local"
b = "remit"
collections = ["from b"]
metadata = ["displayname"]
[storage local]
type = "filesystem"
path = "${folder}/lists"
fileext = ".ics"
[storage remit]
type = "caldav"
url = "${remit.url}"
username = "anyone"
password = "${key}"`,
  );
  await writeFile(env.TODOMAN_CONFIG, `path = "${folder}/lists/*"\ndate_format = "%Y-%m-%d"\ntime_format = "%H:%M"`);
  const sync = () => run('vdirsyncer', ['sync'], env);
  const todo = (...args) => run('todo', args, env);
  const local = async () => JSON.parse(await todo('--porcelain', 'list', '--sort', 'summary', '--no-reverse'));
  const idOf = async (title) => String((await local()).find(({ summary }) => summary === title).id);

  const project = await person.addProject('House');
  const paint = await person.add('Paint', {
    projectId: project.id,
    due: '2090-03-01',
    labels: ['walls'],
    estimate: 90,
  });
  const mow = await person.add('Mow');
  // vdirsyncer refuses to empty a list.
  await person.add('Stay');
  await person.comment(mow, 'Stays');
  await run('vdirsyncer', ['discover'], env, 'y\ny\n');
  await run('vdirsyncer', ['metasync'], env);
  await sync();
  expect(await local()).toMatchObject([
    { summary: 'Mow', list: 'Personal' },
    { summary: 'Paint', list: 'House', categories: ['walls'] },
    { summary: 'Stay' },
  ]);

  await todo(
    'new',
    '--list',
    'House',
    '--due',
    '2090-07-01 10:00',
    '--priority',
    'high',
    '--location',
    'Attic',
    'Roof',
  );
  await todo('move', '--list', 'House', await idOf('Mow'));
  await todo('done', await idOf('Paint'));
  await sync();
  const [, , roof] = await tasks();
  expect(await tasks()).toMatchObject([
    { id: mow.id, projectId: project.id },
    { id: paint.id, status: 'Completed', due: '2090-03-01', labels: ['walls'], estimate: 90 },
    { title: 'Roof', due: '2090-07-01T08:00:00.000Z', priority: 'High' },
    { title: 'Stay' },
  ]);

  await person.edit(roof, { title: 'Mend the roof' });
  await person.trash(mow);
  await sync();
  expect(await local()).toMatchObject([{ summary: 'Mend the roof', location: 'Attic' }, { summary: 'Stay' }]);
  const settled = await tasks();
  await sync();
  expect(await tasks()).toEqual(settled);
});
