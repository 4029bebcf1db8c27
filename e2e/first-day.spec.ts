import { registerAndChat } from './support/first-day.ts';
import { test } from './support/fixtures.ts';

test('a newcomer registers, and gets a task by chatting', async ({ page }) => {
  await registerAndChat(page);
});
