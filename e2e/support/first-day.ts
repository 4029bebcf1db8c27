import { expect, test } from '@playwright/test';
import { newAccount } from '../../server/test/keycloak.ts';
import { expectAccessible } from './accessibility.ts';
import { ask } from './chat.ts';

export const title = /review quarterly reports/i;

/** A newcomer registers and gets a task by chatting. Returns their account. */
export async function registerAndChat(page) {
  const account = newAccount();

  await test.step('register', async () => {
    await page.goto('/');
    await expect(page.locator('link[href$="/remit/css/remit.css"]')).toBeAttached();
    await expectAccessible(page, 'sign-in');
    await page.getByRole('link', { name: 'Register' }).click();
    await page.getByLabel('Username').fill(account.username);
    await page.getByRole('textbox', { name: /^Password/ }).fill(account.password);
    await page.getByRole('textbox', { name: 'Confirm password' }).fill(account.password);
    await page.getByLabel('Email').fill(account.email);
    await page.getByLabel('First name').fill(account.firstName);
    await page.getByLabel('Last name').fill(account.lastName);
    await expectAccessible(page, 'register');
    await page.getByRole('button', { name: 'Register' }).click();
    await expect(page.getByText('The built-in interpreter is answering')).toBeVisible();
    await expect(page.getByText('Nothing is due today')).toBeVisible();
    await expectAccessible(page, 'welcome-empty');
  });

  await test.step('chat', async () => {
    const created = await ask(page, 'Create a high priority task to review quarterly reports');
    const card = created.getByRole('list', { name: 'Changes' });
    await expect(card.getByRole('link', { name: title })).toBeVisible();
    await expect(card).toContainText('High priority');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(/review quarterly re…$/);

    const listed = await ask(page, 'Show me all my pending tasks');
    await expect(listed.getByRole('list', { name: 'Listed tasks' })).toContainText(title);
    await expect(await ask(page, 'Get task summary')).toContainText(/\b1 task\b/);
    await expectAccessible(page, 'conversation');
  });
  return account;
}
