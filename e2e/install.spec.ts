import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { buildFolder, serveBuild } from './support/static-host.ts';

test.use({ serviceWorkers: 'allow' });

const untilStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
const versionOf = (page) => page.locator('meta[name=version]').getAttribute('content');
const storedVersions = (page) => page.evaluate(() => caches.keys());
const checkForUpdate = (page) => page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
const offerIn = (page) => page.getByRole('status').filter({ hasText: 'A new version of Remit is ready' });

/** Copies the build as a release in which every script has a new name. Returns those names. */
async function release(folder, oldVersion, version) {
  await cp(buildFolder, folder, { recursive: true, filter: (path) => !/\.(gz|br)$/.test(path) });
  const scripts = (await readdir(join(folder, 'assets'))).filter((name) => name.endsWith('.js'));
  const rename = (text) => scripts.reduce((result, name) => result.replaceAll(name, `${name}.${version}.js`), text);
  for (const path of ['index.html', 'sw.js', ...scripts.map((name) => join('assets', name))]) {
    const text = await readFile(join(folder, path), 'utf8');
    await rm(join(folder, path));
    await writeFile(join(folder, rename(path)), rename(text).replaceAll(oldVersion, version));
  }
  return scripts.map(rename);
}

test('the manifest is valid, and the server’s own pages do not get the shell', async ({ page, context, member: _ }) => {
  await untilStored(page);
  const { errors, data } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  for (const { src, sizes } of JSON.parse(data).icons) {
    const size = await page.evaluate(async (path) => {
      const { width, height } = await createImageBitmap(await (await fetch(path)).blob());
      return `${width}x${height}`;
    }, src);
    expect(size).toBe(sizes);
  }

  const shell = await page.goto('/upcoming');
  expect(shell.fromServiceWorker()).toBe(true);
  expect(shell.headers()['content-security-policy']).toContain("script-src 'self'");
  await expect(page).toHaveTitle('Upcoming · Remit');
  for (const path of ['/health', '/api/openapi.json', '/.well-known/oauth-protected-resource']) {
    expect((await page.goto(path)).headers()['content-type']).toContain('json');
  }
});

test('with no network the shell loads, with every file and the latest settings', async ({
  page,
  context,
  realm,
  stack,
  consoleErrors,
}) => {
  consoleErrors.allow(/net::ERR_/);
  using host = await serveBuild(stack);
  await signIn(page, await realm.createUser(), stack.spareUrl);
  await untilStored(page);

  host.policy += ";media-src 'none'";
  host.config.note = 'changed';
  await page.reload();
  await expect(page).toHaveTitle(/· Remit$/);
  const readConfig = () => page.evaluate(async () => (await fetch('/config.json')).json());
  await expect(async () => expect(await readConfig()).toEqual(host.config)).toPass();

  host.stop();
  await context.setOffline(true);
  const shell = await page.goto(`${stack.spareUrl}/projects/7?task=3`);
  expect(shell.headers()['content-security-policy']).toBe(host.policy);
  // Only the app's own code adds to the title.
  await expect(page).toHaveTitle(/· Remit$/);
  expect(await readConfig()).toEqual(host.config);
  // A catalogue is stored only once its language is in use.
  const assets = (await readdir(join(buildFolder, 'assets'))).filter((name) => !/^messages$|\.(gz|br)$/.test(name));
  const statuses = await page.evaluate(
    (names) => Promise.all(names.map(async (name) => (await fetch(`/assets/${name}`)).status)),
    assets,
  );
  expect(new Set(statuses)).toEqual(new Set([200]));
});

test('a new version is offered, and a tab that stays on the old one keeps working', async ({
  page,
  context,
  realm,
  stack,
}, { outputDir }) => {
  using host = await serveBuild(stack);
  await signIn(page, await realm.createUser(), stack.spareUrl);
  await untilStored(page);
  const oldTab = await context.newPage();
  await oldTab.goto(stack.spareUrl);
  await expect(oldTab).toHaveTitle(/· Remit$/);
  const oldVersion = await versionOf(oldTab);

  // A release that is only partly uploaded is not installed.
  const [script] = await release(join(outputDir, 'partial'), oldVersion, 'partial');
  await rm(join(outputDir, 'partial', 'assets', script));
  host.folder = join(outputDir, 'partial');
  await checkForUpdate(page);
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).installing)).toBeNull();
  await expect(offerIn(page)).toBeHidden();

  await release(join(outputDir, 'next'), oldVersion, 'next');
  host.folder = join(outputDir, 'next');
  await checkForUpdate(page);
  await expect(offerIn(page)).toBeVisible();
  await expectAccessible(page, 'update-offer');
  await offerIn(page).getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('meta[name=version]')).toHaveAttribute('content', 'next');
  await expect(page).toHaveTitle(/· Remit$/);
  await expect(offerIn(page)).toBeHidden();

  // The host no longer has this screen's script.
  await oldTab.getByRole('link', { name: 'Overview' }).click();
  await expect(oldTab).toHaveTitle('Overview · Remit');
  expect(await versionOf(oldTab)).toBe(oldVersion);
  await expect(offerIn(oldTab)).toBeVisible();

  await oldTab.close();
  await page.reload();
  await expect(async () => expect(await storedVersions(page)).toEqual(['remit-app-next'])).toPass();
});

test('shared text opens quick add, across signing in', async ({ page, realm, request }) => {
  const { action, params } = (await (await request.get('/manifest.json')).json()).share_target;
  const shared = new URLSearchParams({
    [params.title]: 'Read <b>this</b> & that',
    [params.url]: 'https://a.example/x',
  });
  const api = await signIn(page, await realm.createUser(), `${action}?${shared}`);
  const dialog = page.getByRole('dialog', { name: 'New task' });
  const title = 'Read <b>this</b> & that https://a.example/x';
  await expect(dialog.getByRole('textbox')).toHaveValue(title);
  expect((await api('GET', '/api/tasks')).tasks).toEqual([]);

  await dialog.getByRole('button', { name: 'Add task' }).click();
  await expect.poll(async () => (await api('GET', '/api/tasks')).tasks).toMatchObject([{ title, due: null }]);
});
