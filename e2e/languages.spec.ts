import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { fillSignInForm } from './support/sign-in.ts';

test.use({ locale: 'de-DE', serviceWorkers: 'allow' });

const storedLanguages = (page) =>
  page.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return requests.flatMap(({ url }) => /\/messages\/(\w+)/.exec(url)?.[1] ?? []);
  });

test('the language starts as the browser’s, changes without a reload, and is there offline', async ({
  page,
  context,
  realm,
  consoleErrors,
}) => {
  await page.goto('/settings');
  await expect(page.getByLabel('Benutzername oder E-Mail')).toBeVisible();
  await expectAccessible(page, 'sign-in-german');
  await fillSignInForm(page, await realm.createUser());
  await expect(page).toHaveTitle('Einstellungen · Remit');
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  await expect.poll(() => storedLanguages(page)).toEqual(['de']);

  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  await page.getByRole('combobox', { name: 'Sprache und Region' }).fill('français (Can');
  await page.getByRole('option', { name: 'français (Canada)' }).click();
  await expect(page.getByRole('combobox', { name: 'Langue et région' })).toHaveValue('français (Canada)');
  await expect(page.getByRole('region', { name: 'Messages d’état' })).toHaveText('Enregistré');
  await expect(page.getByRole('main')).toBeFocused();
  expect(await page.evaluate(() => [window.isSamePage, document.documentElement.lang])).toEqual([true, 'fr']);
  await expect.poll(() => storedLanguages(page)).toEqual(['de', 'fr']);

  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED|ERR_FAILED/);
  await context.setOffline(true);
  await page.goto('/tasks');
  await page.getByRole('button', { name: 'Nouvelle tâche' }).click();
  await page.getByRole('textbox', { name: 'Tâche' }).fill('Payer le loyer');
  await page.getByRole('button', { name: 'Date' }).click();
  // The week begins on Sunday in Canada, and the label is React Aria's own.
  await expect(page.getByRole('button', { name: /^Aujourd.hui, / })).toBeVisible();
  await expect(page.getByRole('grid').locator('th').first()).toHaveText('D');
});

test('the consent page for an MCP client speaks the browser’s language', async ({ page, realm, stack }) => {
  const request = new URLSearchParams({
    client_id: 'remit-mcp',
    response_type: 'code',
    scope: 'openid tasks:read',
    redirect_uri: 'http://127.0.0.1:49321/callback',
    code_challenge: 'a'.repeat(43),
    code_challenge_method: 'S256',
  });
  await page.goto(`${stack.keycloakUrl}/realms/${realm.name}/protocol/openid-connect/auth?${request}`);
  await fillSignInForm(page, await realm.createUser());
  await expect(page.getByText('Deine Aufgaben lesen')).toBeVisible();
});
