import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { phone, test } from './support/fixtures.ts';
import {
  addBusyWeek,
  addTasks,
  day,
  expectStored,
  goTo,
  taskLink,
  taskList,
  taskPanel,
  tick,
  toast,
} from './tasks-support.ts';

test('a newcomer adds a task in words, keeps some of them in the title, completes it and undoes that', async ({
  page,
  member,
}) => {
  await goTo(page, 'Today');
  await expect(page.getByRole('heading', { name: 'Nothing is due today' })).toBeVisible();
  await expectAccessible(page, 'today-empty');

  await page.keyboard.press('q');
  const dialog = page.getByRole('dialog', { name: 'New task' });
  await dialog.getByRole('textbox', { name: 'Task' }).fill('Order the brackets of type p1 tomorrow #Workshop @errands');
  await expect(dialog.locator('mark')).toHaveText(['p1', 'tomorrow', '#Workshop', '@errands']);
  await expectAccessible(page, 'quick-add');
  await dialog.getByRole('button', { name: 'Keep “p1” in the title' }).click();
  await page.keyboard.press('Home');
  await page.keyboard.type('Now: ');
  await expect(dialog.locator('mark')).toHaveText(['tomorrow', '#Workshop', '@errands']);
  await page.keyboard.press('Enter');

  const title = 'Now: Order the brackets of type p1';
  await goTo(page, 'Workshop');
  await expect(taskLink(page, title)).toBeVisible();
  await expect
    .poll(() => member.api('GET', '/api/tasks'))
    .toMatchObject({ tasks: [{ title, due: day(1), priority: 'Medium', labels: ['errands'] }] });

  await tick(page, `Complete ${title}`);
  await expect(taskLink(page, title)).toBeHidden();
  await toast(page).getByRole('button', { name: 'Undo' }).click();
  await expect(taskLink(page, title)).toBeVisible();
});

test('a busy week is worked through from the keyboard', async ({ page, member: { api } }) => {
  const [invoice, plants, pricing, report] = await addBusyWeek(api);
  await goTo(page, 'Today');
  await expect(page.getByRole('heading', { name: 'Overdue' })).toBeVisible();
  await expectAccessible(page, 'today');

  await page.keyboard.press('j');
  await expect(taskLink(page, invoice.title)).toBeFocused();
  await page.keyboard.press('e');
  await expectStored(api, invoice, { status: 'Completed' });
  await expect(taskLink(page, plants.title)).toBeFocused();
  await page.keyboard.press('e');
  await expect(toast(page)).toContainText('Task completed. Next: Tomorrow');
  await expect(taskLink(page, pricing.title)).toBeFocused();

  await page.keyboard.press('Shift+ArrowDown');
  const bulk = page.getByRole('toolbar', { name: 'Selected tasks' });
  await expect(bulk).toContainText('2 selected');
  await expectAccessible(page, 'selection');
  await bulk.getByRole('button', { name: 'Set priority' }).click();
  await page.getByRole('menuitemradio', { name: 'High' }).click();
  await expectStored(api, report, { priority: 'High' });
  await bulk.getByRole('button', { name: 'Move to the trash' }).click();
  await expect(page.getByRole('heading', { name: 'Nothing is due today' })).toBeVisible();

  await goTo(page, 'Trash');
  await expect(taskList(page).getByRole('listitem')).toHaveCount(2);
  await expectAccessible(page, 'trash');
  await page.getByRole('button', { name: `Restore ${report.title}` }).click();
  await expectStored(api, report, { deletedAt: null });

  await page.keyboard.type('gu');
  await expect(page.getByRole('heading', { name: /^Tomorrow/ })).toBeVisible();
  await expectAccessible(page, 'upcoming');

  await page.keyboard.press('/');
  await page.getByRole('searchbox', { name: 'Search tasks' }).pressSequentially('сервис');
  await expect(taskList(page).getByRole('link')).toHaveText(['Позвонить в сервисный центр']);
  await expectAccessible(page, 'search');

  await goTo(page, 'All tasks');
  await page.getByRole('button', { name: 'Filter and sort' }).click();
  await page.getByRole('button', { name: 'Priority' }).click();
  await page.getByRole('option', { name: 'High' }).click();
  await expectAccessible(page, 'filter');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Save as a filter' }).click();
  await page.getByLabel('Name').fill('Urgent');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Urgent' })).toBeVisible();
  await expect(taskList(page).getByRole('link')).toHaveText(['Book the venue', report.title]);

  await goTo(page, 'Overview');
  await expect(page.getByRole('region', { name: 'Completed' })).toContainText('3 tasks in the last 30 days');
  await expect(page.getByRole('region', { name: 'Open work by project' }).getByRole('link').first()).toHaveText(
    'Website launch3',
  );
  await expectAccessible(page, 'overview');
});

test('cards move on the board and in the calendar', async ({ page, member: { api } }) => {
  const [invoice, plants, pricing] = await addBusyWeek(api);
  await goTo(page, 'All tasks');
  await page.getByRole('radio', { name: 'Board' }).click();
  const column = (name) => page.getByRole('region', { name, exact: true });
  await taskLink(page, invoice.title).dragTo(column('In progress'));
  await expect(taskLink(column('In progress'), invoice.title)).toBeVisible();
  await expectStored(api, invoice, { status: 'InProgress' });
  await expectAccessible(page, 'board');

  await taskLink(page, pricing.title).focus();
  await page.keyboard.press('Shift+ArrowRight');
  await expect(taskLink(column('Completed'), pricing.title)).toBeFocused();
  await expectStored(api, pricing, { status: 'Completed' });

  await page.keyboard.type('vc');
  const month = page.getByRole('table');
  const fifteenth = `${day(0).slice(0, 8)}15`;
  await taskLink(month, plants.title).dragTo(month.getByRole('button', { name: / 15 / }));
  await expectStored(api, plants, { due: fifteenth, repeat: 'FREQ=DAILY' });
  await expectAccessible(page, 'calendar');
});

test('a change shows before the server answers, and is sent again after an outage', async ({
  page,
  member,
  consoleErrors,
}) => {
  consoleErrors.allow(/503/);
  const [task] = await addTasks(member.api, [{ title: 'Order paper' }]);
  await goTo(page, 'All tasks');
  const outage = Promise.withResolvers();
  async function fail(route) {
    await outage.promise;
    await route.fulfill({ status: 503, json: { error: 'Unavailable', message: 'The database is down.' } });
  }
  await page.route('**/api/tasks/bulk/update', fail, { times: 2 });

  await tick(page, `Complete ${task.title}`);
  await expect(taskLink(page, task.title)).toBeHidden();
  await expect(page.getByRole('button', { name: '1 change not sent yet' })).toBeVisible();
  outage.resolve();
  await expectStored(member.api, task, { status: 'Completed' });
  await expect(page.getByRole('button', { name: /not sent yet|Offline/ })).toBeHidden();
  await expect(taskLink(page, task.title)).toBeHidden();
});

test.describe('on a phone', () => {
  test.use(phone);

  test('the list, a task, the board and the calendar fit', async ({ page, member: { api } }) => {
    const [, , pricing] = await addBusyWeek(api);
    await page.goto('/tasks');
    await expect(taskLink(page, pricing.title)).toBeVisible();
    await expectAccessible(page, 'phone-list');

    await taskLink(page, pricing.title).tap();
    await expect(taskPanel(page).getByRole('textbox', { name: 'Title' })).toHaveValue(pricing.title);
    await expectAccessible(page, 'phone-task');
    await page.getByRole('button', { name: 'Close the task' }).tap();

    await page.getByRole('button', { name: 'Add task' }).tap();
    await page.getByRole('textbox', { name: 'Task' }).fill('Buy stamps today');
    await page.getByRole('dialog').getByRole('button', { name: 'Add task' }).tap();
    await expect(taskLink(page, 'Buy stamps')).toBeVisible();

    await page.getByRole('radio', { name: 'Board' }).tap();
    await expect(taskLink(page.getByRole('region', { name: 'To do' }), 'Buy stamps')).toBeVisible();
    await page.getByRole('radio', { name: 'Calendar' }).tap();
    await expect(taskLink(page, 'Buy stamps')).toBeVisible();
    await expectAccessible(page, 'phone-calendar');
  });
});
