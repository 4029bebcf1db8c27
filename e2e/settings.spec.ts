import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { ask } from './support/chat.ts';
import { phone, test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';

const openTab = (page, name) => page.getByRole('main').getByRole('link', { name, exact: true }).click();

test('zone and locale start as the browser’s, and choices are kept', async ({ page, member, realm }) => {
  await page.getByRole('button', { name: 'Account: Test User' }).click();
  await expect(page.getByRole('menuitem')).toHaveText([/^Settings/, /^Keyboard shortcuts/]);
  await expectAccessible(page, 'account-menu');
  await page.getByRole('menuitem', { name: 'Settings' }).click();
  const zone = page.getByRole('combobox', { name: 'Time zone' });
  await expect(zone).toHaveValue('Europe/London');
  await expect(page.getByRole('combobox', { name: 'Locale' })).toHaveValue('English (United Kingdom)');
  await expect(page.getByRole('link', { name: 'Manage account' })).toHaveAttribute(
    'href',
    new RegExp(`^${realm.issuer}/account`),
  );
  await expectAccessible(page, 'settings-general');

  await zone.fill('tokyo');
  await page.getByRole('option', { name: 'Asia/Tokyo' }).click();
  await expect.poll(() => member.api('GET', '/api/me')).toMatchObject({ timeZone: 'Asia/Tokyo', locale: 'en-GB' });
  await page.getByRole('radio', { name: 'Dark' }).click();

  await page.reload();
  await expect(zone).toHaveValue('Asia/Tokyo');
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(24, 25, 27)');
});

test('a key is shown once and works, until an admin revokes it', async ({ page, otherPage, member, realm, stack }) => {
  const keyName = `Backup of ${member.username}`;
  await page.goto('/settings/keys');
  await page.getByRole('button', { name: 'New key' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill(keyName);
  await expectAccessible(page, 'new-key');
  await page.getByRole('button', { name: 'Create key' }).click();
  const key = await page.getByRole('dialog', { name: 'Copy your key' }).getByRole('code').textContent();
  await expectAccessible(page, 'key-shown');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('row', { name: keyName })).toContainText('tasks:read');
  await expect(page.getByText(key)).toHaveCount(0);
  await expectAccessible(page, 'settings-keys');
  const statusWithKey = async () => (await fetch(`${stack.url}/api/tasks`, { headers: { 'X-Api-Key': key } })).status;
  expect(await statusWithKey()).toBe(200);

  await signIn(otherPage, await realm.createUser({ roles: ['admin'] }), '/admin/keys');
  await otherPage.getByRole('button', { name: `Revoke ${keyName}` }).click();
  await otherPage.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(otherPage.getByRole('row', { name: keyName })).toBeHidden();
  await expect.poll(statusWithKey).toBe(401);

  await openTab(otherPage, 'Audit log');
  await expect(otherPage.getByRole('row', { name: 'Key created' }).first()).toContainText(keyName);
  await expectAccessible(otherPage, 'admin-audit');
  await otherPage.getByRole('button', { name: 'Kind of event' }).click();
  await otherPage.getByRole('option', { name: 'Admin action' }).click();
  await expect(otherPage.getByRole('row', { name: 'Admin action' }).first()).toContainText(keyName);
  await expect(otherPage.getByRole('row', { name: 'Key created' })).toHaveCount(0);
});

test('an admin sees usage and the way into Keycloak, and erases what someone left behind', async ({
  page,
  otherPage,
  realm,
  stack,
}) => {
  const leaver = await realm.createUser({ firstName: 'Departing' });
  const leaverApi = await signIn(otherPage, leaver);
  await leaverApi('POST', '/api/Chat/send', { message: 'Get task summary' });
  await otherPage.close();

  const api = await signIn(page, await realm.createUser({ roles: ['admin'] }), '/admin/usage');
  await expect(page.getByRole('table', { name: 'Usage by person' })).toContainText('Departing User');
  await expectAccessible(page, 'admin-usage');

  await realm.admin.delete(`/users/${leaver.id}`);
  const row = page.getByRole('row', { name: leaver.email });
  const departed = async () => (await api('GET', '/api/admin/people/departed')).people.map(({ email }) => email);
  await expect.poll(departed).toContain(leaver.email);
  await openTab(page, 'People');
  await expect(row).toBeVisible();
  await expect(page.getByRole('link', { name: /^Users/ })).toHaveAttribute(
    'href',
    `${stack.keycloakUrl}/admin/master/console/#/${realm.name}/users`,
  );
  await expectAccessible(page, 'admin-people');
  await row.getByRole('button', { name: 'Erase data' }).click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Erase' }).click();
  await expect(row).toBeHidden();
});

test('a viewer is told what they may do, and is offered nothing else', async ({ page, realm }) => {
  await signIn(page, await realm.createUser({ roles: ['viewer'] }));
  await expect(page.getByRole('list', { name: 'Suggestions' })).not.toContainText(/add|create/i);
  const reply = await ask(page, 'Add a task to tidy up');
  await expect(reply.getByRole('list', { name: 'Changes' })).toHaveCount(0);

  await page.goto('/settings/access');
  const abilities = page.getByRole('region', { name: 'What you can do' }).getByRole('listitem');
  await expect(abilities.filter({ hasText: 'Read tasks' }).getByRole('img', { name: 'Yes' })).toBeVisible();
  await expect(abilities.filter({ hasText: 'Create and change tasks' })).toContainText('Not part of your roles');
  await expect(page.getByRole('region', { name: 'Spaces' })).toContainText('docs/administer.md');
  await expectAccessible(page, 'settings-access');

  await openTab(page, 'API keys');
  await page.getByRole('button', { name: 'New key' }).click();
  await expect(page.getByRole('checkbox', { name: 'Read tasks' })).toBeChecked();
  await expect(page.getByRole('checkbox', { name: 'Create and change tasks' })).toHaveCount(0);

  await page.goto('/admin');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Not found');
  await expectAccessible(page, 'not-found');
});

test.describe('on a phone', () => {
  test.use(phone);

  test('settings and tables fit', async ({ page, realm }) => {
    const api = await signIn(page, await realm.createUser({ roles: ['admin'] }), '/settings');
    await api('POST', '/api/keys', { name: 'Calendar on the office tablet', scopes: ['tasks:read', 'chat'] });
    await expect(page.getByRole('combobox', { name: 'Time zone' })).toBeInViewport({ ratio: 1 });
    await expectAccessible(page, 'phone-settings');
    await openTab(page, 'API keys');
    await expect(page.getByRole('button', { name: /^Revoke/ })).toBeInViewport({ ratio: 1 });
    await expectAccessible(page, 'phone-keys');
  });
});
