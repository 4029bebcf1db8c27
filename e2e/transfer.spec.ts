import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { toast } from './tasks-support.ts';

const spreadsheet = [
  'Title,Due date,Priority,Project',
  'Paint the fence,03/04/2031,High,Garden',
  ',05/04/2031,Low,Garden',
  'Купить семена,,Low,Garden',
].join('\n');

async function chooseFile(page, name, buffer) {
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await choosing).setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

async function downloadBy(page, name) {
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name, exact: true }).click();
  const download = await downloading;
  return { name: download.suggestedFilename(), content: await readFile(await download.path(), 'utf8') };
}

test('a person brings tasks in, takes them out, and deletes their data', async ({
  page,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/400.*\/api\/import/);
  const titles = async () => (await api('GET', '/api/tasks?sort=createdAt')).tasks.map(({ title }) => title);
  await page.goto('/settings/transfer');
  await chooseFile(page, 'photo.bin', Buffer.from([0, 159, 146, 150, 0, 0, 1, 2]));
  await expect(page.getByRole('alert')).toContainText('photo.bin');
  await expectAccessible(page, 'transfer');

  await chooseFile(page, 'garden.csv', Buffer.from(spreadsheet));
  await expect(page.getByRole('list', { name: 'Preview' })).toContainText('High priority · #Garden · 3 Apr 2031');
  await expect(page.getByRole('list', { name: '1 row left out' })).toContainText('Row 3');
  await expectAccessible(page, 'import-preview');
  expect(await titles()).toEqual([]);

  await page.getByRole('button', { name: 'Import 2 tasks' }).click();
  await expect(page.getByRole('heading', { name: '2 tasks imported' })).toBeVisible();
  await expectAccessible(page, 'import-report');
  await page.getByRole('button', { name: 'Undo the import' }).click();
  await expect.poll(titles).toEqual([]);
  await chooseFile(page, 'garden.csv', Buffer.from(spreadsheet));
  await page.getByRole('button', { name: 'Import 2 tasks' }).click();
  await expect.poll(titles).toEqual(['Paint the fence', 'Купить семена']);

  await page.getByRole('button', { name: 'Format' }).click();
  await page.getByRole('option', { name: 'CSV' }).click();
  expect(await downloadBy(page, 'Export')).toEqual({
    name: expect.stringMatching(/^remit-.*\.csv$/),
    content: expect.stringContaining('Купить семена'),
  });

  await page.getByRole('button', { name: 'Create an address' }).click();
  const feed = await page.getByText(/\/api\/feeds\//).textContent();
  expect(await (await fetch(feed)).text()).toContain('SUMMARY:Paint the fence');
  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
  await expect.poll(async () => (await fetch(feed)).status).toBe(401);

  expect(await downloadBy(page, 'Download my data')).toEqual({
    name: expect.stringMatching(/\.zip$/),
    content: expect.stringMatching(/^PK/),
  });
  await page.getByRole('button', { name: 'Delete my data' }).click();
  await page.getByLabel('Type “delete” to confirm').fill('delete');
  await expectAccessible(page, 'delete-my-data');
  await page.getByRole('button', { name: 'Delete for good' }).click();
  await expect(toast(page)).toContainText('Your data has been deleted');
  expect(await titles()).toEqual([]);
});

test('a person chooses the hour of their digest', async ({ page, member: { api } }) => {
  await page.goto('/settings/reminders');
  await page.getByRole('button', { name: 'Send it at' }).click();
  await page.getByRole('option', { name: '07:00' }).click();
  await expect.poll(() => api('GET', '/api/notifications/preferences')).toMatchObject({ digestHour: 7 });
  await expectAccessible(page, 'reminders');
});

test('a person says how to read a table in an unknown language', async ({ page, member: { api } }) => {
  const table = ['Nro;Otsikko;Tila;Määräpäivä', '1;Maalaa aita;Valmis;1.3.2031', '2;Osta siemenet;Avoin;'].join('\n');
  async function choose(label, option) {
    await page.getByRole('button', { name: new RegExp(`${label}$`) }).click();
    await page.getByRole('option', { name: option }).click();
  }
  await page.setViewportSize({ width: 375, height: 1300 });
  await page.goto('/settings/transfer');
  await chooseFile(page, 'piha.csv', Buffer.from(table));
  await expect(page.getByText('Which column holds the titles?')).toBeVisible();
  await choose('Title', 'Otsikko');
  await choose('Status', 'Tila');
  await expect(page.getByText('Which of these statuses mean done')).toBeVisible();
  await choose('Valmis', 'Done');
  await expect(page.getByText('mean done: "Avoin"?')).toBeVisible();
  await expectAccessible(page, 'import-mapping');

  await page.getByRole('button', { name: 'Import 2 tasks' }).click();
  await expect(page.getByRole('heading', { name: '2 tasks imported' })).toBeVisible();
  expect((await api('GET', '/api/tasks?sort=title')).tasks).toMatchObject([
    { title: 'Maalaa aita', status: 'Completed' },
    { title: 'Osta siemenet', status: 'Pending' },
  ]);
});
