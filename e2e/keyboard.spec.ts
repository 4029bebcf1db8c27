import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { messageBox } from './support/chat.ts';
import { test } from './support/fixtures.ts';

test('the palette and the shortcuts reach everything without a pointer', async ({ page, member }) => {
  const task = await member.api('POST', '/api/tasks', { title: 'Renew the café lease' });
  const heading = page.getByRole('heading', { level: 1 });
  const palette = page.getByRole('dialog', { name: 'Search and commands' });
  async function openPalette() {
    await page.keyboard.press('ControlOrMeta+k');
    await expect(palette.getByRole('combobox')).toBeFocused();
  }

  await test.step('letters are text in the message box, and shortcuts outside it', async () => {
    await expect(messageBox(page)).toBeFocused();
    await page.keyboard.type('gs?');
    await expect(messageBox(page)).toHaveValue('gs?');
    await page.keyboard.press('Escape');
    await page.keyboard.type('gs');
    await expect(heading).toHaveText('Settings');
    await page.keyboard.press('c');
    await expect(messageBox(page)).toBeFocused();
  });

  await test.step('the palette runs a command', async () => {
    await openPalette();
    await expectAccessible(page, 'palette');
    await page.keyboard.type('go upcom');
    await expect(palette.getByRole('menuitem')).toHaveCount(1);
    await page.keyboard.press('Enter');
    await expect(heading).toHaveText('Upcoming');
  });

  await test.step('the sheet lists the shortcuts', async () => {
    await page.keyboard.press('?');
    const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
    for (const action of [/Add a task/, /Search tasks/, /Complete/, /Undo/]) await expect(sheet).toContainText(action);
    await expectAccessible(page, 'shortcuts');
    await page.keyboard.press('Escape');
    await expect(sheet).toBeHidden();
  });

  await test.step('the palette finds a task', async () => {
    await openPalette();
    await page.keyboard.type('cafe');
    await expect(palette.getByRole('menuitem', { name: task.title })).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(new RegExp(`task=${task.id}$`));
  });
});
