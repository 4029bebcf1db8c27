import { expect } from '@playwright/test';
import { call, chunk, pause, startScriptedModel } from '../server/test/scripted-model.ts';
import { expectAccessible } from './support/accessibility.ts';
import { ask, conversation, messageBox, replies, send } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';

let model;
let replica;

test.beforeAll(async ({ stack }) => {
  model = await startScriptedModel();
  replica = await stack.startReplica({ ...model.variables, MODEL_API: 'chat' });
});

test.afterAll(async () => {
  await replica?.stop();
  model.stop();
});

test.beforeEach(async ({ page, realm, stack }) => {
  await signIn(page, await realm.createUser(), stack.spareUrl);
  await expect(page.getByText('The model scripted is answering')).toBeVisible();
});

test('a model’s work is narrated, and its Markdown drawn without images or HTML', async ({ page, context }) => {
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  const thinking = pause();
  model.script(call('find_tasks'), thinking);
  await send(page, 'How is my week?');
  await expect(page.getByRole('status').getByText('Looking through your tasks…')).toBeVisible();
  await expectAccessible(page, 'working');

  const table = '| Day | Tasks |\n| --- | --- |\n| Monday | 3 |\n| Tuesday | 1 |';
  const text = `## Your week\n\nIt is **light**:\n\n${table}\n\n![chart](${model.url}/chart.png) <img src="/pixel.png"> <b>raw</b> [run](javascript:void(0))`;
  thinking.release(text);
  const reply = replies(page).last();
  await expect(reply.getByRole('row', { name: 'Monday 3' })).toBeVisible();
  await expect(reply.locator('img, b, a[href^=javascript]')).toHaveCount(0);
  expect(requested.filter((url) => url.endsWith('.png'))).toEqual([]);
  await expectAccessible(page, 'markdown');

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await reply.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain(table);
});

test('Stop keeps what was written, and Retry asks again', async ({ page }) => {
  model.script(
    { chunks: [chunk({ content: 'First, a word on ' }), chunk({ content: 'planning.\n\n' })], end: 'hang' },
    'A short answer.',
  );
  await send(page, 'Plan my week');
  await expect(conversation(page)).toContainText('First, a word on');
  await page.getByRole('button', { name: 'Stop', exact: true }).click();
  await expect(replies(page).last()).toContainText(/First, a word on.*Stopped/s);

  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(replies(page).last()).toContainText('A short answer.');
});

test('the view follows a reply, unless the reader has scrolled up', async ({ page }) => {
  const paragraphs = (name) => Array.from({ length: 40 }, (_, index) => `${name} ${index + 1}.`).join('\n\n');
  const thinking = pause();
  model.script(paragraphs('First'), thinking);
  await ask(page, 'Tell me a lot');
  await expect(page.getByText('First 40.')).toBeInViewport();

  await send(page, 'And more');
  await thinking.reached;
  await page.getByText('First 40.').hover();
  await page.mouse.wheel(0, -5000);
  await expect(page.getByText('First 1.')).toBeInViewport();
  thinking.release(paragraphs('Second'));
  await expect(replies(page)).toHaveCount(2);
  await expect(page.getByText('First 1.')).toBeInViewport();

  await page.getByRole('button', { name: 'Scroll to the latest' }).click();
  await expect(page.getByText('Second 40.')).toBeInViewport();
});

test('when the model fails, the message is handed back and can be sent again', async ({ page }) => {
  model.script({ status: 401, body: { error: { message: 'Incorrect API key' } } }, 'Here I am.');
  await send(page, 'Are you there?');
  await expect(page.getByRole('alert')).toContainText(/model/i);
  await expect(messageBox(page)).toHaveValue('Are you there?');
  await page.getByRole('button', { name: 'Retry' }).click();
  await expect(replies(page)).toContainText(['Here I am.']);
  await expect(conversation(page).getByRole('article', { name: 'You' })).toHaveCount(1);
});
