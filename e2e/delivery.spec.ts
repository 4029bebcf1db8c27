import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { ask } from './support/chat.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { serveBuild } from './support/static-host.ts';

const budgetBytes = 200_000;
const onePixel = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);

/** Collects the scripts that later page loads ask for, but not those that are preloaded after a second. */
async function watchFirstScreenScripts(page) {
  await page.goto('about:blank');
  await page.addInitScript(() => {
    const { setTimeout } = window;
    window.setTimeout = (run, delayMs, ...rest) => (delayMs >= 1000 ? 0 : setTimeout(run, delayMs, ...rest));
  });
  const scripts = new Set();
  page.on('request', (sent) => sent.resourceType() === 'script' && scripts.add(sent.url()));
  return scripts;
}

test('the first screen needs at most 200 kB of gzipped JavaScript, compressed and cached', async ({
  page,
  member,
  request,
}) => {
  await member.api('POST', '/api/tasks', { title: 'Overdue, so that the first screen has a row', due: '2020-01-01' });
  const scripts = await watchFirstScreenScripts(page);
  await page.goto('/');
  await expect(page.getByRole('list', { name: 'Due today' })).toBeVisible();

  let total = 0;
  for (const url of [...scripts]) {
    const response = await request.get(url, { headers: { 'Accept-Encoding': 'gzip' } });
    expect(response.headers()).toMatchObject({
      'content-encoding': 'gzip',
      'cache-control': 'public, max-age=31536000, immutable',
    });
    total += gzipSync(await response.body()).length;
  }
  console.log(`The first screen loads ${total} bytes of gzipped JavaScript.`);
  expect(total).toBeGreaterThan(0);
  expect(total).toBeLessThanOrEqual(budgetBytes);

  const headers = (await request.get('/')).headers();
  expect(headers['cache-control']).toBe('no-cache');
  expect(headers['content-security-policy'].split(';')).toContain("script-src 'self'");
  expect(headers['content-security-policy']).not.toContain('unsafe');
});

test('the build works from another origin, attachments included', async ({ page, realm, stack }) => {
  using _host = await serveBuild(stack);
  await signIn(page, await realm.createUser(), stack.spareUrl);
  const reply = await ask(page, 'Add a task to check the floor plan');
  await reply.getByRole('link', { name: /floor plan/i }).click();

  const download = page.waitForRequest((sent) => sent.method() === 'GET' && /attachments\/\d+/.test(sent.url()));
  await page.locator('input[type=file]').setInputFiles({ name: 'plan.png', mimeType: 'image/png', buffer: onePixel });
  await expect(page.getByRole('img', { name: 'plan.png' })).toHaveJSProperty('naturalWidth', 1);
  expect((await download).headers().authorization).toMatch(/^Bearer /);
  expect(new URL(page.url()).origin).toBe(stack.spareUrl);
  await page.close();
});

test('only a browser without Temporal loads the polyfill, and dates work with it', async ({ page, member }) => {
  await member.api('POST', '/api/tasks', { title: 'Overdue', due: '2020-01-15T12:00:00Z' });
  const scripts = await watchFirstScreenScripts(page);
  const row = page.getByRole('list', { name: 'Due today' }).getByRole('listitem');
  await page.goto('/');
  await expect(row).toContainText('2020');
  const [nativeText, nativeScripts] = [await row.textContent(), scripts.size];

  await page.addInitScript(() => delete globalThis.Temporal);
  await page.reload();
  await expect(row).toHaveText(nativeText);
  expect(scripts.size).toBeGreaterThan(nativeScripts);
});
