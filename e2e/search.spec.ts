import { expect } from '@playwright/test';
import { pdfOf } from '../server/test/documents.ts';
import { withIndex } from '../server/test/search.ts';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { addTasks, taskLink, taskList, taskPanel } from './tasks-support.ts';

test.use({ baseURL: ({ stack }, use) => use(stack.spareUrl) });

test('a task is found by its meaning and by its file, and a duplicate is pointed out', async ({ page, stack }) => {
  await using _server = await stack.startReplica(withIndex);
  const api = await signIn(page, await stack.realm.createUser());
  const titles = ['Book dentist appointment', 'Whiten teeth', 'Renew the passport', 'Move to the new flat'];
  const [, , , move] = await addTasks(
    api,
    titles.map((title) => ({ title })),
  );
  const searchBox = page.getByRole('searchbox', { name: 'Search tasks' });

  await test.step('a damaged file says so', async () => {
    await page.goto(`/search?task=${move.id}`);
    const lease = pdfOf(['Agreement with Northwind', 'The tenant pays a deposit of two months of rent.']);
    await taskPanel(page)
      .locator('input[type=file]')
      .setInputFiles([
        { name: 'lease.pdf', mimeType: 'application/pdf', buffer: lease },
        { name: 'broken.pdf', mimeType: 'application/pdf', buffer: lease.subarray(0, 200) },
      ]);
    await expect(taskPanel(page).getByText('Search cannot read this file. It is damaged')).toBeVisible();
    await expect.poll(() => api('GET', '/api/search?q=a'), { timeout: 60_000 }).toMatchObject({ pending: 0 });
  });

  await test.step('a hit in a file shows its page and passage', async () => {
    await searchBox.fill('deposit');
    await expect(page.getByRole('list', { name: 'In files' })).toContainText(/lease.pdf, page 2.*The tenant pays/);
    await expect(page.getByText('No task matches')).toBeHidden();
    await expectAccessible(page, 'search-in-files');
  });

  await test.step('words come first, and meaning after them', async () => {
    await page.getByRole('button', { name: 'Close the task' }).click();
    await searchBox.fill('teeth');
    await expect(taskList(page).getByRole('link')).toHaveText(['Whiten teeth']);
    await expect(taskLink(page, 'Book dentist appointment')).toBeVisible();
    await expectAccessible(page, 'search-by-meaning');
  });

  await test.step('the palette opens a closest match', async () => {
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill('travel documents');
    await expect(page.getByRole('group', { name: 'Closest matches' })).toContainText('Renew the passport');
    await expectAccessible(page, 'palette-by-meaning');
    await page.keyboard.press('Enter');
    await expect(taskPanel(page)).toContainText('Renew the passport');
  });

  await test.step('quick add and the panel point to a duplicate', async () => {
    await page.keyboard.press('q');
    const dialog = page.getByRole('dialog', { name: 'New task' });
    await dialog.getByRole('textbox', { name: 'Task' }).fill('Make a dentist appointment tomorrow');
    await expect(taskLink(dialog, 'Book dentist appointment')).toBeVisible();
    await expectAccessible(page, 'quick-add-duplicate');
    await page.keyboard.press('Enter');
    await taskLink(taskList(page), 'Make a dentist appointment').click();
    await expect(taskLink(taskPanel(page), 'Book dentist appointment')).toBeVisible();
    await expectAccessible(page, 'panel-duplicate');
  });
  await page.close();
});
