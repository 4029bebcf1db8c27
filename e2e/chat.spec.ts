import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { ask, conversation, messageBox, replies, send } from './support/chat.ts';
import { phone, test } from './support/fixtures.ts';

const longTitle =
  'Agree the wording of the renewal letter with legal, finance and the regional offices before it goes to print on Friday';
const titles = [longTitle, '准备第三季度的财务报告', 'Позвонить в банк', 'مراجعة العقد مع المورد'];

async function addTasksDueToday(api) {
  const due = new Date().toLocaleDateString('sv', { timeZone: 'Europe/London' });
  for (const title of titles) await api('POST', '/api/tasks', { title, due });
}

async function storedTitles(api, query = '') {
  return (await api('GET', `/api/tasks?${query}`)).tasks.map(({ title }) => title);
}

test('a reply’s tasks can be undone, ticked and opened, and its suggestions work', async ({ page, member }) => {
  await addTasksDueToday(member.api);
  await expect(page.getByRole('list', { name: 'Due today' }).getByRole('listitem')).toHaveCount(titles.length);
  await expectAccessible(page, 'welcome-full');

  const created = await ask(page, 'Add a task to water the plants');
  await expect(messageBox(page)).toBeFocused();
  await created.getByRole('button', { name: 'Undo' }).click();
  await expect(created.getByText('Undone')).toBeVisible();
  expect(await storedTitles(member.api, 'q=plants')).toEqual([]);

  const listed = await ask(page, 'What is due today?');
  await listed.getByRole('checkbox', { name: /Позвонить в банк/ }).press('Space');
  await expect.poll(() => storedTitles(member.api, 'status=Completed')).toEqual(['Позвонить в банк']);
  await expectAccessible(page, 'conversation-rows');

  const suggestion = page.getByRole('list', { name: 'Suggestions' }).getByRole('button').first();
  const suggested = await suggestion.textContent();
  await suggestion.click();
  await expect(replies(page)).toHaveCount(3);
  await expect(conversation(page).getByRole('article', { name: 'You' }).last()).toHaveText(suggested);

  await listed.getByRole('link', { name: longTitle }).click();
  await expect(page).toHaveURL(/task=\d+/);
});

test('deleting many tasks waits for approval, on a card that names each', async ({ page, member }) => {
  await addTasksDueToday(member.api);
  const card = page.getByRole('group', { name: 'Needs your approval' });

  await ask(page, 'Delete all my tasks');
  for (const title of titles) await expect(card).toContainText(title);
  await expectAccessible(page, 'confirmation');
  await card.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('group', { name: 'Cancelled' })).toBeVisible();
  expect(await storedTitles(member.api)).toHaveLength(titles.length);

  await ask(page, 'Delete all my tasks');
  await card.getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByRole('group', { name: 'Approved' })).toBeVisible();
  expect(await storedTitles(member.api)).toEqual([]);
  await expectAccessible(page, 'approved');

  await page.getByRole('button', { name: 'Undo all' }).click();
  await expect.poll(() => storedTitles(member.api)).toHaveLength(titles.length);
});

test('a message shows at once, and comes back to the box if it cannot be sent', async ({
  page,
  member,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_CONNECTION_REFUSED/);
  const held = Promise.withResolvers();
  await page.route('**/api/Chat/stream', held.resolve, { times: 1 });

  await send(page, 'Add a task to book the venue');
  await expect(conversation(page)).toContainText('book the venue');
  await expect(messageBox(page)).toBeEmpty();
  await (await held.promise).abort('connectionrefused');
  await expect(messageBox(page)).toHaveValue('Add a task to book the venue');
  await expect(page.getByRole('alert')).toContainText('not answering');
  await expectAccessible(page, 'send-failed');

  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(replies(page)).toHaveCount(1);
  expect(await storedTitles(member.api)).toHaveLength(1);

  await test.step('Enter sends nothing while composing, with Shift, or past the limit', async () => {
    await messageBox(page).fill('会議');
    await messageBox(page).dispatchEvent('keydown', { key: 'Enter', isComposing: true });
    await messageBox(page).press('Shift+Enter');
    await expect(messageBox(page)).toHaveValue('会議\n');
    await send(page, 'x'.repeat(8001));
    await expect(page.getByRole('alert')).toContainText('at most 8,000 characters');
    await expect(conversation(page).getByRole('article', { name: 'You' })).toHaveCount(1);
  });
});

test('conversations load on scrolling, and can be found, renamed, archived and deleted', async ({
  page,
  member,
  consoleErrors,
}) => {
  const first = await member.api('POST', '/api/Chat/send', { message: 'Add a task to order the banners' });
  for (let count = 0; count < 22; count++) await member.api('POST', '/api/Chat/send', { message: 'Get task summary' });
  await page.reload();
  const list = page.getByRole('region', { name: 'Conversations' });
  const links = list.getByRole('list', { name: 'Today' }).getByRole('link');
  async function choose(action) {
    await page.getByRole('button', { name: 'Conversation options' }).click();
    await page.getByRole('menuitem', { name: action }).click();
  }

  await expect(links).toHaveCount(20);
  await links.last().scrollIntoViewIfNeeded();
  await expect(links).toHaveCount(23);

  await list.getByRole('button', { name: 'Search conversations' }).click();
  await list.getByRole('searchbox').fill('banners');
  await expect(links).toHaveCount(1);
  await links.click();

  await choose('Rename');
  await page.getByRole('dialog').getByLabel('Name').fill('Trade fair');
  await expectAccessible(page, 'rename-conversation');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Trade fair');

  await choose('Archive');
  await expect(links).toHaveCount(0);
  await list.getByRole('button', { name: 'Show archived' }).click();
  await expect(links).toHaveText('Trade fair');

  await choose('Delete');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click();
  await expect(links).toHaveCount(0);
  await expect(page).toHaveURL('/');

  consoleErrors.allow(/404/);
  await page.goto(`/chat/${first.threadId}`);
  await expect(page.getByRole('heading', { name: 'This conversation was not found' })).toBeVisible();
});

test('earlier messages appear above the one being read', async ({ page, member }) => {
  let threadId;
  for (let count = 1; count <= 32; count++) {
    ({ threadId } = await member.api('POST', '/api/Chat/send', {
      message: `Add a task to pack box ${count}`,
      threadId,
    }));
  }
  await page.goto(`/chat/${threadId}`);
  const sent = conversation(page).getByRole('article', { name: 'You' });
  await expect(sent).toHaveCount(25);
  await expect(sent.last()).toBeInViewport();

  const earlier = page.getByRole('button', { name: 'Show earlier messages' });
  // A change elsewhere while the page is on its way must not cancel it.
  await page.route(
    /\/messages\?.*page=2/,
    async (route) => {
      await member.api('POST', '/api/tasks', { title: 'Meanwhile' });
      await page.waitForTimeout(1000);
      await route.continue();
    },
    { times: 1 },
  );
  await earlier.click();
  await expect(sent).toHaveCount(32);
  await expect(sent.first()).toHaveText('Add a task to pack box 1');
  await expect(sent.filter({ hasText: 'box 8' })).toBeInViewport();
  await expect(earlier).toBeHidden();
});

test('beside a list, what the chat adds appears in the list', async ({ page, member }) => {
  await addTasksDueToday(member.api);
  await page.getByRole('link', { name: /^Today/ }).click();
  await page.getByRole('button', { name: 'Chat beside the list' }).click();
  await ask(page, 'Add a task to send the invoice today');
  await expect(page.getByRole('main').getByText(/send the invoice/i)).toBeVisible();
  await expectAccessible(page, 'chat-beside-list');
});

test.describe('on a phone', () => {
  test.use(phone);

  test('the chat fits, and the sidebar is a drawer', async ({ page, member }) => {
    await addTasksDueToday(member.api);
    await expect(page.getByRole('list', { name: 'Due today' })).toContainText(titles.at(-1));
    await expectAccessible(page, 'phone-welcome');
    await ask(page, 'Add a task to call the printer tomorrow at 9am');
    await ask(page, 'What is due today?');
    await expect(messageBox(page)).toBeInViewport();
    await expectAccessible(page, 'phone-conversation');

    await page.getByRole('button', { name: 'Show sidebar' }).tap();
    const drawer = page.getByRole('dialog', { name: 'Sidebar' });
    await expect(drawer.getByRole('link', { name: /call the printer/ })).toBeVisible();
    await expectAccessible(page, 'phone-drawer');
    await drawer.getByRole('link', { name: 'New chat' }).tap();
    await expect(drawer).toBeHidden();
  });
});
