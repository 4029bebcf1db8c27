import { expect } from '@playwright/test';

export const messageBox = (page) => page.getByRole('textbox', { name: 'Message', exact: true });
export const conversation = (page) => page.getByRole('log', { name: 'Conversation' });
export const replies = (page) => conversation(page).getByRole('article', { name: 'Remit' });

export async function send(page, message) {
  await messageBox(page).fill(message);
  await messageBox(page).press('Enter');
}

/** Sends a message, and returns its finished reply. */
export async function ask(page, message) {
  const earlier = await replies(page).count();
  await send(page, message);
  await expect(replies(page)).toHaveCount(earlier + 1);
  return replies(page).nth(earlier);
}
