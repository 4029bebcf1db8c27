import { expect } from '@playwright/test';
import { ask, messageBox, replies } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { fillSignInForm, signIn } from './support/sign-in.ts';

const signInButton = (page) => page.getByRole('button', { name: 'Sign In', exact: true });

async function openSecondTab(context) {
  const tab = await context.newPage();
  await tab.goto('/');
  await expect(messageBox(tab)).toBeVisible();
  return tab;
}

test('a deep link survives sign-in, and tokens stay in memory and go only to the API', async ({
  page,
  realm,
  stack,
}) => {
  const authorized = [];
  page.on('request', (request) => request.headers().authorization && authorized.push(request.url()));
  await signIn(page, await realm.createUser(), '/settings/access?from=mail#roles');
  await expect(page).toHaveURL('/settings/access?from=mail#roles');
  await expect(page.getByRole('heading', { name: 'What you can do' })).toBeVisible();

  expect(new Set(authorized.map((url) => url.split('/api/')[0]))).toEqual(new Set([stack.url]));
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain('eyJ');
});

test('two tabs each go on refreshing while refresh tokens rotate', async ({ page, context, realm }) => {
  const settings = await realm.admin.get('');
  expect(settings).toMatchObject({ revokeRefreshToken: true, refreshTokenMaxReuse: 0 });
  // Shorter than the margin that the app keeps, so that every request starts with a refresh.
  await realm.admin.put('', { accessTokenLifespan: 10 });
  try {
    await signIn(page, await realm.createUser());
    const tabs = [page, await openSecondTab(context)];
    for (const tab of [...tabs, ...tabs]) {
      const refresh = tab.waitForResponse((response) =>
        response.request().postData()?.includes('grant_type=refresh_token'),
      );
      await ask(tab, 'Get task summary');
      expect((await refresh).status()).toBe(200);
    }
  } finally {
    await realm.admin.put('', { accessTokenLifespan: settings.accessTokenLifespan });
  }
});

test('an ended session leads through sign-in and back to the same draft', async ({
  page,
  member,
  realm,
  consoleErrors,
}) => {
  consoleErrors.allow(/status of 40[01]/);
  await ask(page, 'Get task summary');
  const address = page.url();

  await test.step('while typing', async () => {
    await messageBox(page).fill('Add a task to finish this thought');
    await realm.admin.post(`/users/${member.id}/logout`);
    await fillSignInForm(page, member);
    await expect(messageBox(page)).toHaveValue('Add a task to finish this thought');
    await expect(page).toHaveURL(address);
  });

  await test.step('when it is sending that finds out', async () => {
    // With no event stream, as after a laptop's sleep, nothing tells the tab sooner.
    await page.route(/\/api\/(notifications\/)?events$/, () => {});
    await page.reload();
    await expect(replies(page)).toHaveCount(1);
    await realm.admin.post(`/users/${member.id}/logout`);
    await expect.poll(() => member.api('GET', '/api/me').catch(({ message }) => message)).toContain('401');
    await messageBox(page).press('Enter');
    await fillSignInForm(page, member);
    await expect(messageBox(page)).toHaveValue('Add a task to finish this thought');
    await expect(replies(page)).toHaveCount(1);
  });
});

test('signing out clears every tab', async ({ page, context, member, consoleErrors }) => {
  // A request that is under way at that moment is refused.
  consoleErrors.allow(/status of 401/);
  const tab = await openSecondTab(context);
  await messageBox(tab).fill('Something private');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(signInButton(page)).toBeVisible();
  await expect(tab.getByRole('heading', { name: 'You have signed out' })).toBeVisible();

  await tab.getByRole('button', { name: 'Sign in' }).click();
  await fillSignInForm(tab, member);
  await expect(messageBox(tab)).toBeEmpty();
});
