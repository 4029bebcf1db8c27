import { expect } from '@playwright/test';

/** Cuts every tab off from the API, and from nothing else. Returns a function that connects them again. */
export async function disconnect(page) {
  const context = page.context();
  const refuse = (route) => route.abort('internetdisconnected');
  const announce = (name) =>
    Promise.all(context.pages().map((tab) => tab.evaluate((type) => dispatchEvent(new Event(type)), name)));
  await context.route('**/api/**', refuse);
  await announce('offline');
  await expect(mark(page)).toHaveAccessibleName('Offline');
  return async function reconnect() {
    await context.unroute('**/api/**', refuse);
    await announce('online');
  };
}

export function mark(page) {
  return page.getByRole('button', { name: /^Offline|not sent yet$|not saved$|^Downloading/ });
}
