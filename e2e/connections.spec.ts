import { expect } from '@playwright/test';
import { davClient, home, todo } from '../server/test/caldav.ts';
import { startReceiver } from '../server/test/webhook-receiver.ts';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';

test('a task from a connected device reaches a webhook, which can be tested and sent again', async ({
  page,
  member: _,
}) => {
  const receiver = await startReceiver();
  await page.goto('/settings/webhooks');
  await page.getByRole('button', { name: 'New webhook' }).click();
  await page.getByRole('textbox', { name: 'Address' }).fill(receiver.url);
  await expectAccessible(page, 'new-webhook');
  await page.getByRole('button', { name: 'Create webhook' }).click();
  receiver.webhook = { secret: await page.getByRole('dialog').getByRole('code').textContent() };
  await page.getByRole('button', { name: 'Done' }).click();
  await expectAccessible(page, 'settings-webhooks');

  await page.getByRole('link', { name: 'Devices' }).click();
  await page.getByRole('button', { name: 'Apple Reminders' }).click();
  const details = page.getByRole('dialog').getByRole('code');
  await expect(details).toHaveCount(3);
  await expectAccessible(page, 'connect-device');
  const [server, , password] = await details.allTextContents();
  const dav = davClient(new URL(server).origin, password);
  const [, list] = await dav.propfind(home, '<displayname/>', '1');
  await dav.save(`${list.href}a.ics`, todo('a', 'SUMMARY:From my phone'));
  await expect.poll(receiver.titles).toEqual(['From my phone']);
  await page.getByRole('button', { name: 'Done' }).click();

  await page.getByRole('link', { name: 'Webhooks' }).click();
  await page.getByRole('button', { name: /^Deliveries to/ }).click();
  await page
    .getByRole('listitem')
    .filter({ hasText: 'From my phone' })
    .getByRole('button', { name: 'Send again' })
    .click();
  await expect(page.getByText('It arrived.')).toBeVisible();
  receiver.status = 500;
  await page.getByRole('button', { name: 'Send a test' }).click();
  await expect(page.getByRole('dialog').getByRole('listitem').first()).toContainText('HTTP 500');
  await expectAccessible(page, 'webhook-deliveries');
  await page.getByRole('button', { name: 'Close' }).click();
  await page.getByRole('button', { name: /^More for/ }).click();
  await page.getByRole('menuitem', { name: 'Switch off' }).click();
  await expect(page.getByRole('cell', { name: 'Off', exact: true })).toBeVisible();
  receiver.stop();
});
