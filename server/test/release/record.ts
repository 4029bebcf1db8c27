// Records this version's API description and a small database, which later versions are held to.
import { mkdir, writeFile } from 'node:fs/promises';
import { startThrowawayPostgres } from '../postgres-setup.ts';
import { startTestRemit } from '../remit.ts';
import { dumpDatabase } from './dump.ts';
import { describedApi, member, releasedFolder } from './released.ts';

async function bodyOf(request) {
  const { status, body } = await request;
  if (status >= 300) throw new Error(`${status}: ${JSON.stringify(body)}`);
  return body;
}

/** Makes some of everything, none of it near a deadline, and returns the paths that show it. */
async function fill(client) {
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
  const { threadId } = await post('/api/Chat/send', { message: 'Add a task to buy milk' });
  return [
    ...['tasks', 'tasks?q=cafe', 'projects', 'labels', 'filters', 'keys', 'feed', 'notifications/preferences'],
    ...['comments', 'attachments', 'history'].map((part) => `tasks/${id}/${part}`),
    `attachments/${file.id}`,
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
for (const path of await fill(client)) answers[path] = await bodyOf(client.get(path));

const files = {
  'openapi.json': `${JSON.stringify(await describedApi(remit), null, 2)}\n`,
  'answers.json': `${JSON.stringify(answers, null, 2)}\n`,
  'database.sql': await dumpDatabase(postgres.url),
};
await mkdir(releasedFolder, { recursive: true });
for (const [name, content] of Object.entries(files)) await writeFile(new URL(name, releasedFolder), content);
