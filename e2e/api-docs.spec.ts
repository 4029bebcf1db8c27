import { expect } from '@playwright/test';
import { test } from './support/fixtures.ts';
import { fillSignInForm } from './support/sign-in.ts';

test('the API page signs in with PKCE and makes a call, with nothing from another host', async ({ page, realm }) => {
  const user = await realm.createUser();
  const requests = [];
  page.on('request', (request) => requests.push(request));
  await page.goto('/api/docs');

  await page.getByRole('button', { name: 'Authorize', exact: true }).click();
  const opening = page.waitForEvent('popup');
  await page.getByRole('button', { name: 'Apply given OAuth2 credentials' }).click();
  await fillSignInForm(await opening, user);
  await expect(page.getByText('Authorized', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Close' }).first().click();

  await page.getByText('Who the caller is, and what they may do').click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
  await expect(page.locator('.live-responses-table')).toContainText(`"email": "${user.email}"`);

  const elsewhere = requests.filter((request) => !request.url().startsWith(new URL(page.url()).origin));
  expect(elsewhere.map((request) => request.postData())).toEqual([expect.stringContaining('code_verifier=')]);
});
