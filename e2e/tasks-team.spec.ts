import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { addTasks, day, expectStored, goTo, taskLink, taskPanel, tick, toast } from './tasks-support.ts';

async function teamSpace(api) {
  const { spaces } = await api('GET', '/api/me');
  return spaces.find(({ kind }) => kind === 'organization').id;
}

test('teammates see each other’s changes at once, and lose nothing that they are typing', async ({
  page,
  otherPage,
  realm,
  context,
}) => {
  const team = await realm.createOrganization();
  const api = await signIn(
    page,
    await realm.createUser({ lastName: 'Admin', organizations: [{ ...team, admin: true }] }),
  );
  const teammateApi = await signIn(otherPage, await realm.createUser({ lastName: 'Member', organizations: [team] }));
  const spaceId = await teamSpace(api);
  await goTo(page, team.name);
  await expect(page.getByRole('heading', { name: 'No open tasks' })).toBeVisible();

  const [task] = await addTasks(teammateApi, [{ title: 'Draft the agenda', spaceId }]);
  await taskLink(page, task.title).click();
  const title = taskPanel(page).getByRole('textbox', { name: 'Title' });
  await title.fill('Draft the agenda for');
  await teammateApi('PATCH', `/api/tasks/${task.id}`, { title: 'Write the agenda', priority: 'High' });
  await expect(taskPanel(page)).toContainText('While you were typing, this became “Write the agenda”');
  await page.keyboard.type(' Monday');
  await page.keyboard.press('Enter');
  await expectStored(api, task, { title: 'Draft the agenda for Monday', priority: 'High' });
  await page.keyboard.press('Escape');

  await context.grantPermissions(['notifications']);
  await page.evaluate(() => {
    window.raised = [];
    window.Notification = new Proxy(Notification, {
      construct: (Real, parts) => window.raised[window.raised.push(new Real(...parts)) - 1],
    });
  });
  await goTo(otherPage, team.name);
  await otherPage.getByRole('button', { name: 'New task' }).click();
  await otherPage.getByRole('dialog').getByRole('textbox', { name: 'Task' }).fill('Order lunch +Test Admin');
  await otherPage.keyboard.press('Enter');
  await expect(toast(page)).toContainText('Order lunch');
  expect(await page.evaluate(() => window.raised.map((raised) => raised.title))).toEqual(['Order lunch']);
  await page.getByRole('button', { name: 'Notifications, 1 unread' }).click();
  const notifications = page.getByRole('dialog', { name: /^Notifications/ });
  await expect(notifications.getByRole('listitem')).toContainText('Order lunch');
  await expectAccessible(page, 'notifications');
  await notifications.getByRole('link', { name: 'Order lunch' }).click();
  await expect(title).toHaveValue('Order lunch');
  await expect(page.getByRole('button', { name: 'Notifications', exact: true })).toBeVisible();
  await goTo(page, 'Assigned to me');
  await expect(page.getByRole('main').getByRole('link')).toHaveText(['Order lunch']);

  const [adminsTask] = await addTasks(api, [{ title: 'Sign the lease', spaceId }]);
  await taskLink(otherPage, adminsTask.title).click();
  await expect(taskPanel(otherPage).getByRole('textbox', { name: 'Title' })).toBeVisible();
  await expect(otherPage.getByRole('button', { name: 'Move to the trash' })).toBeHidden();

  await goTo(page, team.name);
  await page.getByRole('button', { name: 'More for this list' }).click();
  await page.getByRole('menuitem', { name: 'Changes in this space' }).click();
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText('Test Member created Order lunch');
  await expectAccessible(page, 'space-changes');
});

test('a viewer and support staff read a space, and are offered nothing that would be refused', async ({
  page,
  otherPage,
  realm,
}) => {
  const team = await realm.createOrganization();
  const api = await signIn(otherPage, await realm.createUser({ organizations: [team] }));
  const spaceId = await teamSpace(api);
  const [task] = await addTasks(api, [{ title: 'Count the stock', spaceId, labels: ['store'] }]);
  await api('POST', `/api/tasks/${task.id}/comments`, { text: 'The back room first.' });

  async function expectReadOnly() {
    await taskLink(page, task.title).click();
    await expect(taskPanel(page)).toContainText('The back room first.');
    const main = page.getByRole('main');
    await expect(main.getByRole('checkbox').or(main.getByRole('textbox'))).toHaveCount(0);
    await expect(page.getByRole('button', { name: /add|new task|attach|delete|trash|undo/i })).toHaveCount(0);
  }

  await signIn(page, await realm.createUser({ roles: ['viewer'], organizations: [team] }), '/tasks');
  await expectReadOnly();
  await page.keyboard.press('q');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByLabel('Username or email')).toBeVisible();

  await signIn(page, await realm.createUser({ roles: ['support'] }));
  await goTo(page, 'Open a space');
  await page.getByRole('searchbox', { name: 'Organization’s name or id' }).fill(spaceId);
  await expect(page.getByRole('main').getByRole('link')).toHaveCount(1);
  await expectAccessible(page, 'open-a-space');
  await page.getByRole('link', { name: team.name }).click();
  await expect(page.getByText('You are reading this space as support staff')).toBeVisible();
  await expectReadOnly();
  await expectAccessible(page, 'support-visit');
});

test('someone who has not yet seen a teammate’s edits keeps their label, and does not skip a date', async ({
  page,
  otherPage,
  realm,
}) => {
  const team = await realm.createOrganization();
  const teammateApi = await signIn(otherPage, await realm.createUser({ organizations: [team] }));
  const fields = {
    title: 'Water the plants',
    due: day(0),
    repeat: 'FREQ=DAILY',
    spaceId: await teamSpace(teammateApi),
  };
  const [task] = await addTasks(teammateApi, [fields]);
  await page.route('**/api/events', () => {});
  const api = await signIn(page, await realm.createUser({ organizations: [team] }));
  await goTo(page, team.name);
  await expect(taskLink(page, task.title)).toBeVisible();

  await teammateApi('PATCH', `/api/tasks/${task.id}`, { status: 'Completed' });
  await tick(page, `Complete ${task.title}`);
  await expect(toast(page)).toContainText('That date had already been completed');
  await taskLink(page, task.title).click();
  await taskPanel(page)
    .getByRole('button', { name: /^Labels/ })
    .click();
  await teammateApi('PATCH', `/api/tasks/${task.id}`, { addLabels: ['theirs'] });
  await page.getByRole('textbox', { name: 'Find or create a label' }).fill('mine');
  await page.getByRole('menu').getByText('Create “mine”').click();
  await expectStored(api, task, { due: day(1), labels: ['theirs', 'mine'] });
});
