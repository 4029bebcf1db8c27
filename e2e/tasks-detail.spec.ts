import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { addTasks, day, expectStored, taskLink, taskPanel, tick } from './tasks-support.ts';

/** Sends a file to an element as the browser does when one is dropped or pasted there. */
function handOver(target, how, name, type, bytes) {
  return target.evaluate(
    (element, file) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(file.bytes)], file.name, { type: file.type }));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(
        file.how === 'drop' ? new DragEvent('drop', options) : new ClipboardEvent('paste', options),
      );
    },
    { how, name, type, bytes: [...bytes] },
  );
}

test('every part of a task is edited in its panel', async ({ page, member: { api } }) => {
  const [task, parent] = await addTasks(api, [{ title: 'Plan the offsite' }, { title: 'Spring events' }]);
  await page.goto(`/tasks/${task.id}`);
  const panel = taskPanel(page);
  const field = (name) => panel.getByRole('button', { name: new RegExp(`^${name} `) });
  async function pick(name, searchLabel, text, choice) {
    await field(name).click();
    await page.getByRole('textbox', { name: searchLabel }).fill(text);
    await page.getByRole('menu').getByText(choice).click();
  }

  await panel.getByRole('textbox', { name: 'Title' }).fill('Plan the spring offsite');
  await page.keyboard.press('Enter');
  await panel.getByRole('button', { name: 'Add a description' }).click();
  await page.keyboard.insertText('Two days, **no slides**. ![map](https://example.com/map.png) <b>raw</b>');
  await page.keyboard.press('Control+Enter');
  await expect(panel.getByRole('strong')).toHaveText('no slides');
  await expect(panel.locator('img, b')).toHaveCount(0);

  await field('Due').click();
  await page.getByRole('textbox', { name: 'Date in words' }).fill('tomorrow');
  await expect(page.getByRole('dialog', { name: 'Due date' }).getByRole('status')).toHaveText('Tomorrow');
  await expectAccessible(page, 'due-picker');
  await page.keyboard.press('Enter');
  await expect(field('Due')).toHaveText('Tomorrow');
  await field('Repeat').click();
  await page.getByRole('button', { name: 'Every year' }).click();
  await field('Reminder').click();
  await page.getByRole('menuitemradio', { name: '1 day before' }).click();
  await field('Status').click();
  await page.getByRole('menuitemradio', { name: 'In progress' }).click();
  await pick('Project', 'Find or create a project', 'Events', 'Create “Events”');
  await expect(field('Project')).toHaveText('Events');
  await pick('Parent', 'Find a task', 'spr', parent.title);
  await pick('Labels', 'Find or create a label', 'travel', 'Create “travel”');
  await expectAccessible(page, 'label-picker');
  await page.keyboard.press('Escape');
  await expectStored(api, task, {
    title: 'Plan the spring offsite',
    status: 'InProgress',
    due: day(1),
    repeat: 'FREQ=YEARLY',
    remindBefore: 1440,
    parentId: parent.id,
    labels: ['travel'],
  });

  await panel.getByRole('textbox', { name: 'Add a subtask' }).fill('Book the train p1');
  await page.keyboard.press('Enter');
  await tick(panel, 'Complete Book the train');
  await expect(panel).toContainText('1 of 1');
  await expectAccessible(page, 'task');

  await panel.getByRole('textbox', { name: 'Write a comment' }).fill('The coast is *cheaper* in May.');
  await panel.getByRole('button', { name: 'Comment', exact: true }).click();
  await expect(panel.getByRole('list', { name: 'Comments' }).getByRole('emphasis')).toHaveText('cheaper');

  const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 240, height: 160 } });
  await handOver(panel, 'paste', 'sketch.png', 'image/png', picture);
  await expect(panel.getByRole('img', { name: 'sketch.png' })).toHaveJSProperty('naturalWidth', 240);
  await handOver(panel, 'drop', 'notes.html', 'text/html', Buffer.from('<h1>Notes</h1>'));
  const downloading = page.waitForEvent('download');
  await taskLink(panel, 'notes.html').click();
  expect(await readFile(await (await downloading).path(), 'utf8')).toBe('<h1>Notes</h1>');
  await expectAccessible(page, 'task-files');

  await panel.getByRole('tab', { name: 'History' }).click();
  const renaming = panel.getByRole('listitem').filter({ hasText: 'Title: Plan the offsite → Plan the spring offsite' });
  await renaming.getByRole('button', { name: 'Undo' }).click();
  await expect(panel.getByRole('textbox', { name: 'Title' })).toHaveValue('Plan the offsite');
  await expectAccessible(page, 'task-history');

  await page.keyboard.press('Escape');
  await expect(panel).toBeHidden();
  await expect(taskLink(page, 'Plan the offsite')).toBeFocused();
});

test('a link that leads to no task says so', async ({ page, member: _member, consoleErrors }) => {
  consoleErrors.allow(/status of 404/);
  await page.goto('/tasks/999999999');
  await expect(page.getByRole('heading', { name: 'This task is not here' })).toBeVisible();
  await page.goto('/tasks/abc');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Not found');
});
