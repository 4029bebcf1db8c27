import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { disconnect, mark } from './support/connection.ts';
import { phone, test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { storedText } from './support/storage.ts';
import { addTasks, day, expectStored, goTo, taskLink, taskList, taskPanel, tick, toast } from './tasks-support.ts';

test.beforeEach(({ consoleErrors }) => consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/));

/** Opens All tasks, and waits until the change feed has brought the task. */
async function openWithCopy(page, { title }) {
  await goTo(page, 'All tasks');
  await expect(taskLink(page, title)).toBeVisible();
  await expect.poll(() => storedTitles(page)).toContain(title);
}

function storedTitles(page) {
  return page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const { name } = (await indexedDB.databases()).find((database) => database.name.startsWith('remit-'));
    const database = await result(indexedDB.open(name));
    const chunks = await result(database.transaction('tasks').objectStore('tasks').getAll());
    database.close();
    return chunks.flatMap((chunk) => JSON.parse(chunk)).map(({ title }) => title);
  });
}

/** The writes that the server has answered, in order. */
function recordWrites(context) {
  const writes = [];
  context.on('response', (response) => {
    const request = response.request();
    const path = new URL(request.url()).pathname.replaceAll(/\/[\da-f-]*\d[\da-f-]*/g, '/:id');
    if (request.headers()['idempotency-key']) writes.push(`${request.method()} ${path}`);
  });
  return writes;
}

async function quickAdd(page, text) {
  await page.getByRole('button', { name: 'New task' }).click();
  await page.getByRole('dialog').getByRole('textbox', { name: 'Task' }).fill(text);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function enter(page, field, text, key = 'Enter') {
  await taskPanel(page).getByRole('textbox', { name: field }).fill(text);
  await page.keyboard.press(key);
}

const comment = (page, text) => enter(page, 'Write a comment', text, 'Control+Enter');

async function storedComments(api, { id }) {
  return (await api('GET', `/api/tasks/${id}/comments`)).comments.map(({ text }) => text);
}

async function storedTasks(api) {
  return (await api('GET', '/api/tasks?sort=createdAt')).tasks;
}

test('every kind of write works offline, and arrives once and in order', async ({ page, context, member: { api } }) => {
  const [plants, gate, paper] = await addTasks(api, [
    { title: 'Water the plants', due: day(0), repeat: 'FREQ=DAILY' },
    { title: 'Fix the gate' },
    { title: 'Order paper' },
  ]);
  await openWithCopy(page, paper);
  const writes = recordWrites(context);
  const reconnect = await disconnect(page);
  const panel = taskPanel(page);

  await quickAdd(page, 'Plan the trip tomorrow #Travel p1');
  await taskLink(page, 'Plan the trip').click();
  await enter(page, 'Add a subtask', 'Book the train');
  await expect(taskLink(panel, 'Book the train')).toBeVisible();
  await comment(page, 'Take the sleeper.');
  await expect(panel.getByRole('list', { name: 'Comments' })).toContainText('Take the sleeper.');
  await enter(page, 'Title', 'Plan the journey');

  await tick(page, `Complete ${plants.title}`);
  await expect(toast(page)).toContainText('Next: Tomorrow');
  await tick(page, `Complete ${plants.title}`);

  await taskLink(page, gate.title).click();
  await expect(panel.getByRole('textbox', { name: 'Title' })).toHaveValue(gate.title);
  await panel.getByRole('button', { name: /^Project / }).click();
  await page.getByRole('menu').getByText('Travel').click();
  await expect(panel.getByRole('button', { name: /^Project / })).toContainText('Travel');
  await panel.getByRole('button', { name: 'Move to the trash' }).click();
  await goTo(page, 'Trash');
  await page.getByRole('button', { name: `Restore ${gate.title}` }).click();
  await expect(taskLink(page, gate.title)).toBeHidden();
  await goTo(page, 'Travel');
  await expect(taskList(page).getByRole('link')).toHaveText([gate.title, 'Plan the journey', 'Book the train']);

  await goTo(page, 'All tasks');
  await tick(page, `Complete ${paper.title}`);
  await expect(taskLink(page, paper.title)).toBeHidden();
  await toast(page).getByRole('button', { name: 'Undo' }).click();
  await expect(taskLink(page, paper.title)).toBeVisible();

  await page.keyboard.press('/');
  await page.getByRole('searchbox', { name: 'Search tasks' }).fill('sleep');
  await expect(taskList(page).getByRole('link')).toHaveText(['Plan the journey']);
  await page.getByRole('button', { name: 'Save as a filter' }).click();
  await page.getByLabel('Name').fill('Nights');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Nights' })).toBeVisible();

  await expect(mark(page)).toHaveAccessibleName('Offline, 13 changes not sent yet');
  await mark(page).click();
  await expect(page.getByRole('list', { name: 'Not sent yet' })).toContainText('Comment on “Plan the trip”');
  await expectAccessible(page, 'offline');
  await page.keyboard.press('Escape');

  await reconnect();
  await expect
    .poll(() => writes)
    .toEqual([
      'POST /api/projects',
      'POST /api/tasks',
      'POST /api/tasks',
      'POST /api/tasks/:id/comments',
      ...Array(4).fill('POST /api/tasks/bulk/update'),
      'POST /api/tasks/bulk/delete',
      'POST /api/tasks/bulk/restore',
      'POST /api/tasks/bulk/update',
      'POST /api/changes/:id/undo',
      'POST /api/filters',
    ]);
  await expect(mark(page)).toBeHidden();
  const [travel] = (await api('GET', '/api/projects')).projects;
  const [filter] = (await api('GET', '/api/filters')).filters;
  const open = (await storedTasks(api)).filter(({ status }) => status === 'Pending');
  const journey = open.find(({ title }) => title === 'Plan the journey');
  expect(open).toMatchObject([
    { id: plants.id, due: day(2) },
    { id: gate.id, projectId: travel.id },
    { id: paper.id },
    { due: day(1), priority: 'High', projectId: travel.id },
    { title: 'Book the train', parentId: journey.id, projectId: travel.id },
  ]);
  expect(await storedComments(api, journey)).toEqual(['Take the sleeper.']);
  await expect(page).toHaveURL(`/filters/${filter.id}`);
  await expect(taskList(page).getByRole('link')).toHaveText(['Plan the journey']);
});

test('unsent changes outlive their tab, and typing goes on when a new task gets its id', async ({
  page,
  context,
  member: { api },
}) => {
  const [paper] = await addTasks(api, [{ title: 'Order paper' }]);
  await openWithCopy(page, paper);
  await context.route('**/api/tasks', () => {});
  const sent = page.waitForRequest('**/api/tasks');
  await quickAdd(page, 'Call the bank');
  await sent;

  const line = Promise.withResolvers();
  await context.route('**/api/tasks', (route) => line.promise.then(() => route.continue()));
  await page.reload();
  await expect(mark(page)).toHaveAccessibleName('1 change not sent yet');
  await taskLink(page, 'Call the bank').click();
  await expect(taskPanel(page)).toContainText('New task');
  const field = taskPanel(page).getByRole('textbox', { name: 'Write a comment' });
  await field.fill('Ask the fee');
  for (const _ of ' the fee') await page.keyboard.press('ArrowLeft');

  line.resolve();
  await expect(taskPanel(page)).toContainText(/Task \d+/);
  const [, bank, ...others] = await storedTasks(api);
  expect(others).toEqual([]);
  await expect(page).toHaveURL(`/tasks?task=${bank.id}`);
  await page.keyboard.type(' about');
  await page.keyboard.press('Control+Enter');
  await expect.poll(() => storedComments(api, bank)).toEqual(['Ask about the fee']);
});

test('a write whose response is lost happens once, and can be undone', async ({ page, context, member: { api } }) => {
  const [plants] = await addTasks(api, [{ title: 'Water the plants', due: day(0), repeat: 'FREQ=DAILY' }]);
  await openWithCopy(page, plants);
  const writes = recordWrites(context);
  const lost = new Set();
  await context.route('**/api/**', async (route) => {
    const key = route.request().headers()['idempotency-key'];
    if (!key || lost.has(key)) return route.fallback();
    lost.add(key);
    await route.fetch();
    await route.abort('internetdisconnected');
  });

  await quickAdd(page, 'Buy soil');
  await taskLink(page, plants.title).click();
  await comment(page, 'Not the cactus.');
  await tick(taskPanel(page), `Complete ${plants.title}`);
  await expect.poll(() => writes.length).toBe(3);
  await expectStored(api, plants, { due: day(1) });
  await page.keyboard.press('Control+z');
  await expect.poll(() => writes.length).toBe(4);

  expect(lost.size).toBe(4);
  expect(await storedTasks(api)).toMatchObject([{ id: plants.id, due: day(0) }, { title: 'Buy soil' }]);
  expect(await storedComments(api, plants)).toEqual(['Not the cactus.']);
  await expect(taskList(page).getByRole('link')).toHaveText(['Buy soil', plants.title]);
  await expect(mark(page)).toBeHidden();
});

test('two tabs share one outbox, and either sends it', async ({ page, context, member: { api } }) => {
  const [paper] = await addTasks(api, [{ title: 'Order paper' }]);
  await openWithCopy(page, paper);
  const second = await context.newPage();
  await second.goto('/tasks');
  await expect(taskLink(second, paper.title)).toBeVisible();
  const writes = recordWrites(context);
  const reconnect = await disconnect(page);

  await quickAdd(page, 'Call the bank');
  await taskLink(second, 'Call the bank').click();
  await enter(second, 'Title', 'Write to the bank');
  await taskLink(page, 'Write to the bank').click();
  await comment(page, 'By post.');
  await expect(mark(second)).toHaveAccessibleName('Offline, 3 changes not sent yet');
  await reconnect();
  for (const tab of [page, second]) await expect(mark(tab)).toBeHidden();
  await expect
    .poll(() => writes)
    .toEqual(['POST /api/tasks', 'POST /api/tasks/bulk/update', 'POST /api/tasks/:id/comments']);

  // This tab closes with its request still on the way.
  await second.route('**/api/tasks', () => {});
  const sent = second.waitForRequest('**/api/tasks');
  await quickAdd(second, 'Buy stamps');
  await sent;
  await second.close();
  const titles = async () => (await storedTasks(api)).map(({ title }) => title);
  await expect.poll(titles).toEqual([paper.title, 'Write to the bank', 'Buy stamps']);
  await expect(taskList(page).getByRole('link')).toHaveText(['Buy stamps', 'Write to the bank', paper.title]);
});

test('edits to different fields merge', async ({ page, member: { api } }) => {
  const [task] = await addTasks(api, [{ title: 'Draft the agenda' }]);
  await openWithCopy(page, task);
  const reconnect = await disconnect(page);
  await taskLink(page, task.title).click();
  await enter(page, 'Title', 'Send the agenda');
  await api('PATCH', `/api/tasks/${task.id}`, { description: 'Budget first.' });

  await reconnect();
  await expectStored(api, task, { title: 'Send the agenda', description: 'Budget first.' });
  await expect(taskPanel(page)).toContainText('Budget first.');
  await expect(taskPanel(page).getByRole('textbox', { name: 'Title' })).toHaveValue('Send the agenda');
});

test('a copy whose cursor has expired is downloaded again, and its outbox is still sent', async ({
  page,
  context,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 410/);
  const [gate, paper] = await addTasks(api, [{ title: 'Fix the gate' }, { title: 'Order paper' }]);
  await openWithCopy(page, paper);
  const cursors = [];
  let isExpired = false;
  await context.route('**/api/sync*', (route) => {
    const cursor = new URL(route.request().url()).searchParams.get('cursor');
    if (!isExpired || !cursor) {
      isExpired = false;
      cursors.push(cursor);
      return route.fallback();
    }
    return route.fulfill({ status: 410, json: { error: 'CursorExpired', message: 'Start again without one.' } });
  });
  const reconnect = await disconnect(page);
  await quickAdd(page, 'Call the bank');
  await api('DELETE', `/api/tasks/${gate.id}`);

  isExpired = true;
  await reconnect();
  await expect.poll(() => cursors).toContain(null);
  await expect.poll(() => storedTitles(page)).toContain('Call the bank');
  await expect(taskList(page).getByRole('link')).toHaveText(['Call the bank', paper.title]);
});

test('a lost space leaves the browser, and what was typed in it can still be copied', async ({
  page,
  realm,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 40[134]/);
  const team = await realm.createOrganization();
  const user = await realm.createUser({ organizations: [team] });
  const api = await signIn(page, user);
  const spaceId = (await api('GET', '/api/me')).spaces.find(({ kind }) => kind === 'organization').id;
  const [own, shared] = await addTasks(api, [{ title: 'Order paper' }, { title: 'Sign the lease', spaceId }]);
  await openWithCopy(page, shared);
  const reconnect = await disconnect(page);
  await taskLink(page, shared.title).click();
  await comment(page, 'Clause 4 is wrong.');
  await taskPanel(page).getByRole('textbox', { name: 'Write a comment' }).fill('So is clause');

  await realm.admin.delete(`/organizations/${team.id}/members/${user.id}`);
  const spaceCount = () =>
    api('GET', '/api/me').then(
      ({ spaces }) => spaces.length,
      () => 1,
    );
  await expect.poll(spaceCount).toBe(1);
  await reconnect();
  await expect(taskList(page).getByRole('link')).toHaveText([own.title]);
  await expect(page.getByRole('link', { name: team.name })).toBeHidden();
  await expect.poll(() => storedTitles(page)).toEqual([own.title]);
  await expect(taskPanel(page)).toContainText('This task is not here');
  await expect(taskPanel(page).getByRole('list', { name: 'What you were typing' })).toHaveText('So is clause');
  await mark(page).click();
  await expect(page.getByRole('list', { name: 'Not saved' })).toContainText('Clause 4 is wrong.');
});

test('a failed write is sent again, and one that keeps failing does not block the rest', async ({
  page,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/status of (500|403)/);
  const [paper] = await addTasks(api, [{ title: 'Order paper' }]);
  await openWithCopy(page, paper);
  const firewall = (route) =>
    route.request().postData()?.includes('DROP') ? route.fulfill({ status: 403, body: 'Blocked' }) : route.fallback();
  await page.route('**/api/tasks', firewall);
  const fault = { status: 500, json: { error: 'InternalError', message: 'Something went wrong.' } };
  await page.route('**/api/tasks', (route) => route.fulfill(fault), { times: 1 });

  for (const title of ['Call the bank', 'DROP TABLE drafts', 'Buy stamps']) await quickAdd(page, title);
  await expect(mark(page)).toHaveAccessibleName('1 change not saved', { timeout: 40_000 });
  const titles = async () => (await storedTasks(api)).map(({ title }) => title);
  await expect.poll(titles).toEqual([paper.title, 'Call the bank', 'Buy stamps']);
  await mark(page).click();
  await expect(page.getByRole('list', { name: 'Not saved' })).toContainText('DROP TABLE drafts');
});

test('a task that was added to a project outlives that project', async ({ page, member: { api }, consoleErrors }) => {
  consoleErrors.allow(/status of 400/);
  const project = await api('POST', '/api/projects', { name: 'Garden' });
  const [paper] = await addTasks(api, [{ title: 'Order paper' }]);
  await openWithCopy(page, paper);
  const reconnect = await disconnect(page);
  await quickAdd(page, 'Buy soil tomorrow #Garden');
  await taskLink(page, 'Buy soil').click();
  await enter(page, 'Add a subtask', 'Borrow the van');
  await comment(page, 'Three bags.');
  await expect(mark(page)).toHaveAccessibleName('Offline, 3 changes not sent yet');
  await api('DELETE', `/api/projects/${project.id}`);

  await reconnect();
  await expect.poll(() => storedTasks(api)).toHaveLength(3);
  const [, soil, van] = await storedTasks(api);
  expect(soil).toMatchObject({ title: 'Buy soil', due: day(1), projectId: null });
  expect(van).toMatchObject({ parentId: soil.id, projectId: null });
  await expect.poll(() => storedComments(api, soil)).toEqual(['Three bags.']);
  await expect(mark(page)).toBeHidden();
});

test('a task can be assigned offline in a team that has not been opened before', async ({ page, realm }) => {
  const team = await realm.createOrganization();
  const api = await signIn(page, await realm.createUser({ lastName: 'Member', organizations: [team] }));
  const me = await api('GET', '/api/me');
  const spaceId = me.spaces.find(({ kind }) => kind === 'organization').id;
  const [lease] = await addTasks(api, [{ title: 'Sign the lease', spaceId }]);
  await openWithCopy(page, lease);
  await expect.poll(() => storedText(page)).toContain(`"${spaceId}":[{`);
  const reconnect = await disconnect(page);

  await taskLink(page, lease.title).click();
  await taskPanel(page)
    .getByRole('button', { name: /^Assignee/ })
    .click();
  await page.getByRole('menu').getByText(me.name).click();
  await reconnect();
  await expectStored(api, lease, { assigneeId: me.id });
});

test('of two edits to a description the later wins, and the history shows the other', async ({
  page,
  member: { api },
}) => {
  const [task] = await addTasks(api, [{ title: 'Draft the agenda' }]);
  await openWithCopy(page, task);
  const reconnect = await disconnect(page);
  const panel = taskPanel(page);
  await taskLink(page, task.title).click();
  await panel.getByRole('button', { name: 'Add a description' }).click();
  await enter(page, 'Description', 'Hiring first.', 'Control+Enter');
  await api('PATCH', `/api/tasks/${task.id}`, { description: 'Budget first.' });

  await reconnect();
  await expectStored(api, task, { description: 'Hiring first.' });
  await panel.getByRole('tab', { name: 'History' }).click();
  await panel.getByText('What it said before').click();
  await expect(panel.getByRole('list', { name: 'Changes' }).getByText('Budget first.')).toBeVisible();
  await expectAccessible(page, 'former-description');
});

test('a screen whose code cannot be fetched leaves the rest of the app working', async ({
  page,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/dynamically imported module/);
  const [paper] = await addTasks(api, [{ title: 'Order paper' }]);
  await openWithCopy(page, paper);
  await page.route('**/assets/overview-page*', (route) => route.abort('internetdisconnected'));

  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('This screen could not be shown');
  await goTo(page, 'All tasks');
  await expect(taskLink(page, paper.title)).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ ...phone, permissions: ['clipboard-read', 'clipboard-write'] });

  test('a refused write says why, and keeps its text until it is discarded', async ({
    page,
    member: { api },
    consoleErrors,
  }) => {
    consoleErrors.allow(/status of 404/);
    const [task] = await addTasks(api, [{ title: 'Draft the agenda' }]);
    await page.goto(`/tasks/${task.id}`);
    await expect(taskPanel(page)).toContainText(task.title);
    await expect.poll(() => storedTitles(page)).toContain(task.title);
    const reconnect = await disconnect(page);
    const text = 'Put the budget first.\nThen hiring.';
    await comment(page, text);
    await page.getByRole('button', { name: 'Close the task' }).tap();
    await mark(page).tap();
    await expect(page.getByRole('list', { name: 'Not sent yet' })).toBeVisible();
    await expectAccessible(page, 'phone-offline');
    await api('DELETE', `/api/tasks/${task.id}`);

    await reconnect();
    await expect(toast(page)).toContainText('Not saved: Comment on “Draft the agenda”.');
    await expect(taskLink(page, task.title)).toBeHidden();
    await page.reload();
    await expect(mark(page)).toHaveAccessibleName('1 change not saved');
    await mark(page).tap();
    await expect(page.getByRole('list', { name: 'Not saved' })).toContainText(/task/i);
    await expectAccessible(page, 'phone-refused');
    await page.getByRole('button', { name: 'Copy the text' }).tap();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);
    await page.getByRole('button', { name: 'Discard' }).tap();
    await expect(mark(page)).toBeHidden();
  });
});
