import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { phone, test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';

test.use({ locale: 'de-DE' });

const catalogue = (language) => JSON.parse(readFileSync(`core/src/i18n/messages/${language}.json`, 'utf8'));
const dayIn = (days) => Temporal.Now.plainDateISO().add({ days }).toString();

/** Opens each screen and most dialogs. People's own words are Greek, so that they are not taken for Remit's. */
async function visitEverything(page, realm, words, look) {
  const organization = await realm.createOrganization();
  const api = await signIn(page, await realm.createUser({ roles: ['admin'], organizations: [organization] }));
  const project = await api('POST', '/api/projects', { name: 'Έργο' });
  await api('POST', `/api/projects/${project.id}/sections`, { name: 'Τμήμα' });
  const add = (task) => api('POST', '/api/tasks', { projectId: project.id, ...task });
  const first = await add({ title: 'Πρώτο', due: dayIn(-1), estimate: 90, priority: 'High', labels: ['ετικέτα'] });
  const repeat = 'FREQ=MONTHLY;BYDAY=-1FR';
  const { id } = await add({ title: 'Δεύτερο', due: dayIn(2), repeat, blockedBy: [first.id], remindBefore: 60 });
  await add({ title: 'Τρίτο', parentId: id, start: dayIn(3), status: 'InProgress' });
  await api('PATCH', `/api/tasks/${id}`, { priority: 'Low', description: 'Κείμενο' });
  await api('POST', `/api/tasks/${id}/comments`, { text: 'Σχόλιο' });
  const { threadId } = await api('POST', '/api/Chat/send', { message: `complete #${first.id}` });
  await api('POST', '/api/Chat/send', { message: 'undo', threadId });
  await api('POST', '/api/Chat/send', { message: `delete #${first.id}`, threadId });

  const control = (name, role = 'button') => page.getByRole(role, { name: words[name] }).last();
  async function open(path, name = path.replaceAll(/\W+/g, '-').slice(1)) {
    await page.goto(path);
    await expect(page.getByRole('heading', { level: 1, includeHidden: true }).first()).toBeAttached();
    await settle(name);
  }
  async function settle(name) {
    await expect(page.getByRole('status', { name: words.Loading })).toHaveCount(0);
    // Many screens fill in parts, with no one sign of being done.
    await page.waitForTimeout(800);
    await look(name);
  }
  async function peek(name, role) {
    await control(name, role).click();
    await settle(name.replaceAll(' ', '-'));
    await page.keyboard.press('Escape');
  }

  await open('/', 'welcome');
  await open(`/chat/${threadId}`, 'chat');
  const tabs = ['', '/reminders', '/transfer', '/access', '/devices', '/webhooks'].map((tab) => `/settings${tab}`);
  for (const path of [
    ...tabs,
    '/admin',
    '/admin/usage',
    '/admin/people',
    '/overview',
    '/trash',
    '/nowhere',
    '/upcoming',
  ])
    await open(path);
  await open('/settings/keys');
  await peek('New key');
  await open('/settings/transfer');
  const file = { name: 'α.csv', mimeType: 'text/csv', buffer: Buffer.from('Titel,Status,Fällig\nΝέο,ω,2030-01-01\n') };
  await page.locator('input[type=file]').setInputFiles(file);
  await expect(page.getByRole('list', { name: words.Preview })).toBeVisible();
  await settle('import');
  await open('/today?select');
  await page.keyboard.press('?');
  await settle('shortcuts');
  await page.keyboard.press('Escape');
  await page.keyboard.press('q');
  await page.getByRole('textbox', { name: words.Task }).fill('Νέο #Άλλο p1');
  await settle('quick-add');
  await control('Cancel').click();
  await open(`/projects/${project.id}`, 'project');
  for (const name of ['Filter and sort', 'More for this list']) await peek(name);
  for (const layout of ['Board', 'Calendar', 'Timeline']) {
    await control(layout, 'radio').click({ force: true });
    await settle(layout);
  }
  await open(`/tasks?task=${id}`, 'task');
  await control('Start, estimate, dependencies').click();
  for (const name of ['Due', 'Repeat', 'Reminder']) {
    await page.locator('dl').getByRole('button', { name: words[name] }).first().click();
    await settle(name);
    await page.keyboard.press('Escape');
  }
  await control('History', 'tab').click();
  await control('History', 'tabpanel').scrollIntoViewIfNeeded();
  await settle('history');
}

/** The person's names and claims, what they said in the chat, and the names of rights. */
const notMessages = /Test User|(complete|delete) #\d+|^(undo|keys|tasks:\w+|user-.*|remit-web|openid .*)$/gm;

/** The page's text and labels, in order. */
function readPage() {
  const walker = document.createTreeWalker(document.body);
  const [text, labels] = [[], []];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const element = node instanceof Element ? node : node.parentElement;
    if (element.closest('noscript, code, pre, kbd, iframe, option, time, .markdown, span[lang=en]')) continue;
    if (node === element) labels.push(...['aria-label', 'placeholder', 'title'].map((name) => node.getAttribute(name)));
    else text.push(node.nodeValue);
  }
  return [...text, ...labels, document.title].join('\n');
}

test('no English is left on screen in a pseudo-locale', async ({ page, realm }) => {
  const english = catalogue('en');
  const pseudo = Object.fromEntries(Object.entries(english).map(([id, text]) => [id, `⟦${text}⟧`]));
  await page.route('**/assets/messages/de.*', (route) => route.fulfill({ json: pseudo }));
  // Dates, React Aria and the server speak German, so a stray is a word that German does not use.
  const wordsIn = (text) => text.toLowerCase().match(/\p{Script=Latin}{3,}/gu) ?? [];
  const vocabulary = (texts) => new Set(wordsIn(Object.values(texts).join(' ').replaceAll(/\{\w+/g, '')));
  const onlyEnglish = vocabulary(english).difference(vocabulary(catalogue('de')));

  await visitEverything(page, realm, pseudo, async (screen) => {
    let text = (await page.evaluate(readPage)).replaceAll(notMessages, '');
    while (/⟦[^⟦⟧]*⟧/.test(text)) text = text.replaceAll(/⟦[^⟦⟧]*⟧/g, '');
    const strays = text.split('\n').filter((line) => wordsIn(line).some((word) => onlyEnglish.has(word)));
    expect.soft([...new Set(strays)], screen).toEqual([]);
  });
});

test.describe('on a phone', () => {
  test.use(phone);

  test('German fits', async ({ page, realm }) => {
    await visitEverything(page, realm, catalogue('de'), async (screen) => {
      if (process.env.E2E_SCREENSHOTS)
        await page.screenshot({ path: join(process.env.E2E_SCREENSHOTS, `german-${screen}.png`) });
      const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      expect.soft(overflow, `${screen} scrolls sideways`).toBeLessThanOrEqual(0);
    });
  });
});
