// Records this version's API description and a small database, which later versions are held to.
import { mkdir, writeFile } from 'node:fs/promises';
import { version } from '../../src/lib/package-info.ts';
import { connectDevice, todo } from '../caldav.ts';
import { startThrowawayPostgres } from '../postgres-setup.ts';
import { startTestRemit } from '../remit.ts';
import { dumpDatabase } from './dump.ts';
import { describedApi, member } from './released.ts';

async function bodyOf(request) {
  const { status, body } = await request;
  if (status >= 300) throw new Error(`${status}: ${JSON.stringify(body)}`);
  return body;
}

/** Makes some of everything, none of it near a deadline, and returns the paths that show it. */
async function fill(client, url) {
  const post = (path, body) => bodyOf(client.post(path, body));
  const spaceId = client.me.spaces[1].id;
  const project = await post('/api/projects', { name: 'Launch', spaceId });
  const { id } = await post('/api/tasks', {
    title: 'Review the café’s «menu» 🍵',
    description: "Two lines,\nwith 'quotes' and a \\ backslash",
    priority: 'High',
    due: '2099-03-02T09:30:00Z',
    repeat: 'FREQ=WEEKLY',
    labels: ['food', 'weekly'],
    projectId: project.id,
    assigneeId: client.me.id,
    spaceId,
  });
  const subtask = await post('/api/tasks', { title: 'Taste the soup', parentId: id, spaceId, due: '2099-03-01' });
  await bodyOf(client.patch(`/api/tasks/${subtask.id}`, { status: 'Completed' }));
  await post(`/api/tasks/${id}/comments`, { text: 'Start with the drinks' });
  const file = await post(`/api/tasks/${id}/attachments?filename=menu.txt`, 'Soup, bread, tea');
  await post('/api/filters', { name: 'Urgent', filter: { priority: 'High' } });
  await post('/api/keys', { name: 'Script', scopes: ['tasks:read'] });
  await post('/api/feed');
  await post('/api/import?filename=todo.txt', '(A) Water the plants +home');
  await bodyOf(client.patch('/api/notifications/preferences', { digestHour: 7 }));
  const section = await post(`/api/projects/${project.id}/sections`, { name: 'Kitchen' });
  const plan = { start: '2099-03-03', due: '2099-03-05', estimate: 45, sectionId: section.id, blockedBy: [id] };
  await post('/api/tasks', { title: 'Print the menu', projectId: project.id, ...plan });
  const device = await connectDevice(url, client);
  await device.save(`${device.list}phone.ics`, todo('phone-1', 'SUMMARY:Order napkins', 'X-APPLE-SORT-ORDER:7'));
  // For an event that no test causes, so that nothing is ever sent.
  const hook = { spaceId: client.me.spaces[0].id, url: 'https://hooks.invalid/remit', events: ['comment.created'] };
  await post('/api/webhooks', hook);
  const { threadId } = await post('/api/Chat/send', { message: 'Add a task to buy milk' });
  return [
    ...['tasks', 'tasks?q=cafe', 'projects', 'labels', 'filters', 'keys', 'feed', 'notifications/preferences'],
    ...['comments', 'attachments', 'history'].map((part) => `tasks/${id}/${part}`),
    `attachments/${file.id}`,
    `projects/${project.id}/sections`,
    'webhooks',
    'Chat/threads',
    `Chat/threads/${threadId}/messages`,
  ].map((path) => `/api/${path}`);
}

await using running = new AsyncDisposableStack();
const postgres = await startThrowawayPostgres();
running.defer(postgres.stop);
const remit = await startTestRemit({ DATABASE_URL: postgres.url });
running.defer(remit.stop);

const client = await remit.signIn({ ...member, preferences: { timeZone: 'Europe/Lisbon' } });
const answers = {};
for (const path of await fill(client, remit.url)) answers[path] = await bodyOf(client.get(path));

const files = {
  'openapi.json': `${JSON.stringify(await describedApi(remit), null, 2)}\n`,
  'answers.json': `${JSON.stringify(answers, null, 2)}\n`,
  'database.sql': await dumpDatabase(postgres.url),
};
// It fails if the folder exists, since a release's recording never changes.
const folder = new URL(`recorded-${version}/`, import.meta.url);
await mkdir(folder);
for (const [name, content] of Object.entries(files)) await writeFile(new URL(name, folder), content);
