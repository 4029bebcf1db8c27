import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { messageBox } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { fillSignInForm, signIn } from './support/sign-in.ts';
import { storedText, watchStorage } from './support/storage.ts';
import { taskLink } from './tasks-support.ts';

const [saved, unsent] = ['Pay the rent', 'Call the plumber'];
const dayMs = 86_400_000;

const heading = (page) => page.getByRole('heading', { level: 1 });
const signInForm = (page) => page.getByLabel('Username or email');
const refuse = (route) => route.abort('connectionrefused');

test.beforeEach(({ consoleErrors }) => consoleErrors.allow(/ERR_CONNECTION_REFUSED|status of 40[013]/));

/** Signs a new person in, with one task on the screen and in the browser's storage. */
async function arrive(page, realm, origin = '') {
  const user = await realm.createUser();
  const api = await signIn(page, user, `${origin}/tasks`);
  await api('POST', '/api/tasks', { title: saved });
  await expect(taskLink(page, saved)).toBeVisible();
  const titles = async () => (await api('GET', '/api/tasks')).tasks.map(({ title }) => title).sort();
  return { ...user, api, titles };
}

async function arriveWithCopy(page, realm) {
  const user = await arrive(page, realm);
  const stored = await watchStorage(page);
  await expect.poll(stored).toContain(saved);
  return { user, stored };
}

async function addTask(page, title) {
  await page.keyboard.press('q');
  await page.getByRole('dialog').getByRole('textbox').first().fill(title);
  await page.keyboard.press('Enter');
  await expect(taskLink(page, title)).toBeVisible();
}

/** Leaves the page open with no token and no Keycloak, and with one change that waits. */
async function workWithoutKeycloak(page, stack, stored) {
  await page.context().route(`${stack.keycloakUrl}/**`, refuse);
  await page.reload();
  await expect(taskLink(page, saved)).toBeVisible();
  await addTask(page, unsent);
  await expect.poll(stored).toContain(unsent);
}

function countPageLoads(page) {
  const loads = [];
  page.on('request', (sent) => sent.isNavigationRequest() && sent.frame() === page.mainFrame() && loads.push(sent));
  return loads;
}

test('a returning visit waits for no request, and signs in without leaving the page', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  const { promise: released, resolve: release } = Promise.withResolvers();
  await page.route(/\/(api|realms)\/|\/config\.json/, (route) => released.then(() => route.continue()));
  const loads = countPageLoads(page);
  await page.reload();
  await expect(taskLink(page, saved)).toBeVisible();
  await addTask(page, unsent);

  release();
  await expect.poll(user.titles).toEqual([unsent, saved]);
  expect(loads).toHaveLength(1);
  expect(await stored()).not.toMatch(/eyJ[\w-]+\.eyJ/);
});

test('with Keycloak down the copy opens, and sending resumes unaided', async ({ page, context, realm, stack }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await workWithoutKeycloak(page, stack, stored);
  await expect(page.getByRole('button', { name: 'Offline, 1 change not sent yet' })).toBeVisible();

  const loads = countPageLoads(page);
  await context.unrouteAll();
  await expect.poll(user.titles, { timeout: 30_000 }).toEqual([unsent, saved]);
  expect(loads).toHaveLength(0);
});

test.describe('once the app is stored', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it opens with no network at all, and catches up unaided', async ({ page, context, realm, consoleErrors }) => {
    consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/);
    const { user } = await arriveWithCopy(page, realm);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await context.setOffline(true);
    await page.reload();
    await expect(taskLink(page, saved)).toBeVisible();
    await addTask(page, unsent);

    const loads = countPageLoads(page);
    await context.setOffline(false);
    await expect.poll(user.titles, { timeout: 30_000 }).toEqual([unsent, saved]);
    expect(loads).toHaveLength(0);
  });
});

test('where the hidden frame cannot sign in, a redirect does', async ({ page, realm, stack }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await workWithoutKeycloak(page, stack, stored);
  const body = '<script>parent.postMessage("unsupported", "*")</script>';
  await page.route('**/3p-cookies/**', (route) => route.fulfill({ contentType: 'text/html', body }));
  const loads = countPageLoads(page);
  await page.context().unrouteAll();

  await expect.poll(user.titles, { timeout: 30_000 }).toEqual([unsent, saved]);
  expect(loads[0].url()).toContain('prompt=none');
  await expect(page).toHaveURL('/tasks');
});

test('an ended session wipes the rows, and unsent changes wait for the same person', async ({ page, realm, stack }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await workWithoutKeycloak(page, stack, stored);
  await realm.admin.post(`/users/${user.id}/logout`);
  await page.context().unrouteAll();

  await expect(signInForm(page)).toBeVisible({ timeout: 30_000 });
  expect(await stored()).not.toContain(saved);
  await fillSignInForm(page, user);
  await expect(taskLink(page, saved)).toBeVisible();
  await expect.poll(user.titles).toEqual([unsent, saved]);
});

test('a second person neither sees nor sends what the first has left', async ({ page, context, realm, stack }) => {
  const { stored } = await arriveWithCopy(page, realm);
  await workWithoutKeycloak(page, stack, stored);
  await page.goto('about:blank');
  await context.unrouteAll();
  await context.clearCookies();
  const other = await realm.createUser();
  await page.goto(`${realm.issuer}/account`);
  await fillSignInForm(page, other);
  await expect.poll(() => realm.admin.get(`/users/${other.id}/sessions`)).toHaveLength(1);

  const writes = [];
  page.on('request', (sent) => sent.postData()?.includes(unsent) && writes.push(sent.url()));
  const firstSync = page.waitForResponse('**/api/sync*');
  await page.goto('/tasks');
  expect((await (await firstSync).json()).tasks).toEqual([]);
  await expect(page.getByRole('button', { name: /^Account: / })).toBeVisible();
  await expect(page.getByText(new RegExp(`${saved}|${unsent}`))).toHaveCount(0);
  await expect.poll(stored).not.toMatch(new RegExp(`${saved}|${unsent}`));
  expect(writes).toEqual([]);
});

test('signing out offline warns, wipes every tab, and ends the session later', async ({
  page,
  context,
  realm,
  stack,
}) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await workWithoutKeycloak(page, stack, stored);
  const tab = await context.newPage();
  await tab.goto('/');
  await messageBox(tab).fill('Something private');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('alertdialog', { name: 'Sign out and lose 1 change?' })).toBeVisible();
  await expectAccessible(page, 'sign-out-warning');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(taskLink(page, unsent)).toBeVisible();

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('button', { name: 'Sign out anyway' }).click();
  for (const each of [page, tab]) {
    await expect(heading(each)).toHaveText('You have signed out');
    await expect.poll(() => storedText(each)).not.toMatch(new RegExp(`${saved}|${unsent}|private|${user.username}`));
  }
  await expectAccessible(page, 'signed-out-offline');

  await page.goto('about:blank');
  await context.unrouteAll();
  await page.goto('/');
  await expect(signInForm(page)).toBeVisible();
  expect(await realm.admin.get(`/users/${user.id}/sessions`)).toEqual([]);
  await fillSignInForm(page, user);
  await expect(messageBox(page)).toBeVisible();
  expect(await user.titles()).toEqual([saved]);
});

test('signing out leaves no label’s name behind', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await user.api('POST', '/api/tasks', { title: 'Ask for a reference', labels: ['leaving'] });
  await page.goto('/labels/leaving');
  await expect(taskLink(page, 'Ask for a reference')).toBeVisible();
  await page.keyboard.type('vb');
  await expect.poll(stored).toContain('layout:/labels/leaving');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(signInForm(page)).toBeVisible();
  expect(await stored()).not.toContain('leaving');
});

test('an account that is disabled while the app is open is wiped', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await realm.admin.put(`/users/${user.id}`, { enabled: false });
  await expect(heading(page)).toHaveText('Your account is disabled');
  await expect.poll(stored).not.toMatch(new RegExp(`${saved}|${user.username}`));
});

test('an account that was disabled meanwhile is wiped when Keycloak refuses it', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await page.goto('about:blank');
  await realm.admin.put(`/users/${user.id}`, { enabled: false });
  await page.goto('/tasks');
  await expect(signInForm(page)).toBeVisible();
  expect(await stored()).not.toMatch(new RegExp(`${saved}|${user.username}`));
});

test('an account that loses every role is wiped', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  const [members] = await realm.admin.get('/groups?search=remit-members');
  await realm.admin.delete(`/users/${user.id}/groups/${members.id}`);
  await expect(heading(page)).toHaveText('You have no access to Remit yet');
  await expect.poll(stored).not.toMatch(new RegExp(`${saved}|${user.username}`));
});

test('erasing one’s data leaves nothing in the copy', async ({ page, realm }) => {
  const { user, stored } = await arriveWithCopy(page, realm);
  await page.route('**/api/tasks', refuse);
  await addTask(page, unsent);
  await page.goto('/settings/transfer');
  await page.getByRole('button', { name: 'Delete my data' }).click();
  await page.getByLabel('to confirm').fill('delete');
  await page.getByRole('button', { name: 'Delete for good' }).click();
  await expect(page.getByText('Your data has been deleted')).toBeVisible();
  expect(await stored()).not.toMatch(new RegExp(`${saved}|${unsent}`));
  expect(await user.titles()).toEqual([]);
});

for (const [name, shiftMs, isReloaded] of [
  ['past OFFLINE_DAYS', 8 * dayMs, true],
  ['past OFFLINE_DAYS in an open tab', 8 * dayMs, false],
  ['with the clock set back', -dayMs, true],
]) {
  test(`${name} the rows are wiped, and unsent changes are not`, async ({ page, context, realm, stack }) => {
    const { user, stored } = await arriveWithCopy(page, realm);
    await context.clock.install();
    await workWithoutKeycloak(page, stack, stored);
    if (isReloaded) await page.goto('about:blank');
    await context.clock.setSystemTime(Date.now() + shiftMs);
    await (isReloaded ? page.goto('/tasks') : context.clock.fastForward(60_000));
    await expect(heading(page)).toHaveText('Connect to sign in again');
    expect(await stored()).not.toContain(saved);

    await context.clock.setSystemTime(Date.now());
    await context.unrouteAll();
    await expect.poll(user.titles, { timeout: 30_000 }).toEqual([unsent, saved]);
  });
}

test('OFFLINE_DAYS=0 wipes an earlier copy, stores none, and keeps unsent changes through sign-in', async ({
  page,
  realm,
  stack,
}) => {
  let server = await stack.startReplica({});
  try {
    const user = await arrive(page, realm, stack.spareUrl);
    const stored = await watchStorage(page);
    await expect.poll(stored).toContain(saved);
    await page.goto('about:blank');
    await server.stop();
    server = await stack.startReplica({ OFFLINE_DAYS: '0' });

    await page.goto(`${stack.spareUrl}/tasks`);
    await expect.poll(stored).not.toContain(saved);
    await expect(taskLink(page, saved)).toBeVisible();
    await page.route('**/api/tasks', refuse);
    await addTask(page, unsent);
    expect(await stored()).not.toMatch(new RegExp(`${saved}|${unsent}|${user.username}`));

    await realm.admin.post(`/users/${user.id}/logout`);
    await expect(signInForm(page)).toBeVisible();
    await page.unrouteAll();
    await fillSignInForm(page, user);
    await expect(taskLink(page, saved)).toBeVisible();
    await expect.poll(user.titles).toEqual([unsent, saved]);
    expect(await storedText(page)).not.toContain(unsent);
  } finally {
    await page.close();
    await server.stop();
  }
});
