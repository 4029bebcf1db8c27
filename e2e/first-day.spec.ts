import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { ask, replies } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { newAccount } from './support/realm.ts';
import { signIn } from './support/sign-in.ts';

const title = /review quarterly reports/i;

test('a newcomer registers, gets a task by chatting, and finds it all again after a restart', async ({
  page,
  otherPage,
  stack,
}) => {
  test.setTimeout(300_000);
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

  await test.step('restart Remit, Keycloak and PostgreSQL', async () => {
    await page.close();
    await stack.stop();
    await expect(fetch(stack.keycloakUrl)).rejects.toThrow();
    await stack.start();
  });

  await test.step('come back in another browser', async () => {
    await signIn(otherPage, account);
    await otherPage.getByRole('link', { name: /^Create a high priority task/ }).click();
    await expect(replies(otherPage)).toHaveCount(3);
    await otherPage.goto('/tasks');
    await expect(otherPage.getByRole('main').getByText(title)).toBeVisible();
  });
});
