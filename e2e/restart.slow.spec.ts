import { expect } from '@playwright/test';
import { replies } from './support/chat.ts';
import { registerAndChat, title } from './support/first-day.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { startLocalStack } from './support/stack.ts';

test.use({
  stack: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      await using stack = await startLocalStack();
      await use(stack);
    },
    // The first start downloads Keycloak.
    { scope: 'worker', timeout: 15 * 60_000 },
  ],
});

test('a newcomer finds their task and conversation again after a restart', async ({ page, otherPage, stack }) => {
  test.setTimeout(300_000);
  const account = await registerAndChat(page);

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
