import { expect, type Page } from '@playwright/test';
import type { Login } from '../../server/test/sign-in.ts';

export async function fillSignInForm(page: Page, { username, password }: Login) {
  // By id, since Keycloak speaks the browser's language.
  const passwordField = page.locator('#password');
  const submit = page.locator('#kc-login');
  await page.locator('#username').fill(username);
  await expect(submit).toBeVisible();
  // Once the realm has an organization, Keycloak asks for the name first.
  if (!(await passwordField.isVisible())) await submit.click();
  await passwordField.fill(password);
  await submit.click();
}

/**
 * Opens an address and signs in at Keycloak. Returns `api(method, path, body)`, which calls the API as
 * that person, to arrange what a test needs and to see what was stored.
 */
export async function signIn(page: Page, user: Login, address = '/') {
  let latest: { authorization: string; url: string };
  page.on('request', (request) => {
    const { authorization } = request.headers();
    if (authorization) latest = { authorization, url: request.url() };
  });
  await page.goto(address);
  await fillSignInForm(page, user);
  await expect(page).toHaveTitle(/· Remit$/);

  return async function api(method: string, path: string, body?: object) {
    const headers = { authorization: latest.authorization, 'content-type': 'application/json' };
    const response = await fetch(new URL(path, latest.url), { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  };
}
