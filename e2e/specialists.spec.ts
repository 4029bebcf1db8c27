import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { ask, messageBox, replies } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { taskPanel } from './tasks-support.ts';

test.use({ viewport: { width: 375, height: 740 }, baseURL: ({ stack }, use) => use(stack.spareUrl) });

test('a dropped file becomes tasks, and a plan offers to move what does not fit', async ({ page, stack }) => {
  await using _server = await stack.startReplica({ FILE_TEXT: 'on' });
  const api = await signIn(page, await stack.realm.createUser());
  await expect(messageBox(page)).toBeVisible();
  const notes = 'I need to order badges today. Please book the venue today. TODO: hire a band. The logo is fine.';
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], 'minutes.txt'));
    return data;
  }, notes);
  await messageBox(page).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('list', { name: 'Files' }).getByRole('listitem')).toHaveAttribute('aria-busy', 'false');
  await expectAccessible(page, 'message-file');
  await messageBox(page).press('Enter');

  const card = page.getByRole('group', { name: 'Needs your approval' });
  await card.getByRole('checkbox', { name: 'Hire a band' }).press('Space');
  await card.getByRole('checkbox', { name: /Attach minutes.txt/ }).press('Space');
  await expectAccessible(page, 'intake-card');
  await card.getByRole('button', { name: 'Approve' }).click();
  await expect(replies(page)).toHaveCount(2);
  const { tasks } = await api('GET', '/api/tasks?sort=title');
  expect(tasks.map(({ title }) => title)).toEqual(['Book the venue', 'Order badges']);
  expect((await api('GET', `/api/tasks/${tasks[0].id}/attachments`)).attachments).toHaveLength(1);

  await api('PATCH', `/api/tasks/${tasks[0].id}`, { estimate: 345 });
  const plan = await ask(page, 'Plan my day');
  await expect(card.getByRole('checkbox', { name: 'Book the venue' })).toBeChecked();
  await expectAccessible(page, 'plan-card');
  await plan.getByRole('link', { name: 'Order badges' }).first().click();
  await expect(taskPanel(page)).toBeVisible();
  await page.close();
});

test('a pasted file becomes a task, and deleting a project asks first', async ({ page, stack }) => {
  await using _server = await stack.startReplica({ FILE_TEXT: 'on' });
  const api = await signIn(page, await stack.realm.createUser());
  const { id: projectId } = await api('POST', '/api/projects', { name: 'Garden' });
  await api('POST', '/api/tasks', { title: 'Dig', projectId });
  await messageBox(page).evaluate((box) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File(['TODO: hire a band tomorrow'], 'list.txt'));
    box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByRole('list', { name: 'Files' }).getByRole('listitem')).toHaveAttribute('aria-busy', 'false');
  await messageBox(page).press('Enter');
  const card = page.getByRole('group', { name: 'Needs your approval' });
  await expect(card.getByRole('checkbox', { name: 'Hire a band' })).toBeChecked();
  await card.getByRole('button', { name: 'Approve' }).click();
  await expect(replies(page)).toHaveCount(2);

  await ask(page, 'Delete the Garden project');
  await expect(card).toContainText('Delete project');
  await card.getByRole('button', { name: 'Approve' }).click();
  await expect(replies(page)).toHaveCount(4);
  expect((await api('GET', '/api/projects')).projects).toEqual([]);
  await page.close();
});
