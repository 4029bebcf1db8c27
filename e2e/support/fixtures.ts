import { test as base, expect } from '@playwright/test';
import { signIn } from './sign-in.ts';
import { startSharedStack } from './stack.ts';

export const phone = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

export const test = base.extend({
  /** Each worker has its own server, database and realm, so that no test sees another's settings. */
  stack: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      await using stack = await startSharedStack();
      await use(stack);
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  realm: [({ stack }, use) => use(stack.realm), { scope: 'worker' }],
  baseURL: ({ stack }, use) => use(stack.url),

  /** Fails the test on any console error or uncaught exception. A test that provokes one says so with `allow`. */
  consoleErrors: [
    async ({ context }, use) => {
      // Keycloak's frame logs this whenever the app is on another site.
      const [seen, allowed] = [[], [/^requestStorageAccess: .*3p-cookies/]];
      function watch(watched) {
        watched.on(
          'console',
          (message) => message.type() === 'error' && seen.push(`${message.text()} ${message.location().url}`),
        );
        watched.on('weberror', (failure) => seen.push(failure.error().stack));
      }
      watch(context);
      await use({ watch, allow: (pattern) => allowed.push(pattern) });
      expect(
        seen.filter((text) => !allowed.some((pattern) => pattern.test(text))),
        'console errors',
      ).toEqual([]);
    },
    { auto: true },
  ],

  /** A new member, signed in on `page` and looking at the chat. */
  member: async ({ page, realm }, use) => {
    const user = await realm.createUser();
    await use({ ...user, api: await signIn(page, user) });
  },

  /** A page in a browser of its own, for a second person. */
  otherPage: async ({ browser, consoleErrors }, use) => {
    const context = await browser.newContext();
    consoleErrors.watch(context);
    await use(await context.newPage());
    await context.close();
  },
});
