import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { messageBox } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { fillSignInForm, signIn } from './support/sign-in.ts';

const heading = (page) => page.getByRole('heading', { level: 1 });
const refuse = (route) => route.abort('connectionrefused');

test('someone with no role is told so, and gets in once they have one', async ({ page, realm }) => {
  const user = await realm.createUser({ roles: [] });
  await signIn(page, user);
  await expect(heading(page)).toHaveText('You have no access to Remit yet');
  await expectAccessible(page, 'no-role');

  const [members] = await realm.admin.get('/groups?search=remit-members');
  await realm.admin.put(`/users/${user.id}/groups/${members.id}`);
  await page.getByRole('button', { name: 'Check again' }).click();
  await expect(messageBox(page)).toBeVisible();
});

test('someone who is disabled is told so, and starts afresh once they are enabled', async ({
  page,
  member,
  realm,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 401/);
  await messageBox(page).fill('Half a thought');
  await realm.admin.put(`/users/${member.id}`, { enabled: false });
  await expect(heading(page)).toHaveText('Your account is disabled');
  await expectAccessible(page, 'disabled');

  await realm.admin.put(`/users/${member.id}`, { enabled: true });
  await expect.poll(() => member.api('GET', '/api/me').catch(() => null)).not.toBeNull();
  await page.getByRole('button', { name: 'Check again' }).click();
  await expect(messageBox(page)).toBeEmpty();
});

test('with Keycloak out of reach the page says so, and goes on by itself to the same address', async ({
  page,
  realm,
  stack,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_CONNECTION_REFUSED/);
  await page.route(`${stack.keycloakUrl}/**`, refuse);
  await page.goto('/settings');
  await expect(heading(page)).toHaveText('Sign-in is not available');
  await expectAccessible(page, 'keycloak-down');

  await page.unrouteAll();
  await fillSignInForm(page, await realm.createUser());
  await expect(heading(page)).toHaveText('Settings');
});

test('with the API out of reach the page says so, until it is back', async ({ page, realm, consoleErrors }) => {
  consoleErrors.allow(/ERR_CONNECTION_REFUSED/);
  await page.route('**/api/**', refuse);
  await signIn(page, await realm.createUser());
  await expect(heading(page)).toHaveText('Remit’s server is not available');

  await page.unrouteAll();
  await expect(messageBox(page)).toBeVisible();
});

test('an API that refuses every token ends in an explanation, not a loop', async ({ page, realm, consoleErrors }) => {
  consoleErrors.allow(/status of 401/);
  await page.route('**/api/**', (route) => route.continue({ headers: { authorization: 'Bearer not-a-token' } }));
  await signIn(page, await realm.createUser());
  await expect(heading(page)).toHaveText('Signing in did not work');
});

test('a sign-in that keeps coming back with nothing is stopped', async ({ page, realm }) => {
  await signIn(page, await realm.createUser());
  // keycloak-js keeps each trip's state here, and cannot finish a trip without it.
  await page.addInitScript(() => localStorage.clear());
  await page.reload();
  await expect(page.getByText('Sign-in keeps starting over')).toBeVisible();
});

test('plain http on a LAN address is explained', async ({ page, stack, consoleErrors }) => {
  consoleErrors.allow(/Cross-Origin-Opener-Policy/);
  // Our own server answers for that address, so nothing leaves this machine.
  const lanAddress = 'http://remit.lan.test';
  await page.route('**', async (route) => {
    const response = await route.fetch({ url: stack.url + new URL(route.request().url()).pathname });
    await route.fulfill({ response });
  });
  await page.goto(lanAddress);
  await expect(heading(page)).toHaveText('Remit needs a secure address');
  await expectAccessible(page, 'insecure');
});
