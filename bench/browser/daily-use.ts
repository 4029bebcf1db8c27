import { expect, type Request } from '@playwright/test';
import { type Account, repeats } from './account.ts';
import { timeActions } from './actions.ts';
import { report, reportTimings } from './figures.ts';
import { openProfile } from './profile.ts';
import { Tab, type Timing, taskList } from './tab.ts';

const visits = 5;
const quietMs = 2000;

/** The parts that start from a complete copy. */
export async function measureDailyUse(account: Account, parts: readonly string[]): Promise<void> {
  await using profile = await openProfile(account);
  const tab = await Tab.open(profile.context);
  await tab.visit('/tasks');
  await expect.poll(() => tab.isFilled(), { timeout: 120_000, intervals: [500] }).toBe(true);
  await tab.page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  if (parts.includes('teammate')) await measureTeammate(tab, account);
  if (parts.includes('actions')) await measureActions(tab);
  await tab.page.close();
  if (!parts.includes('return')) return;

  const timings: Timing[] = [];
  while (timings.length < visits) {
    const next = await Tab.open(profile.context);
    timings.push(await next.visit('/today'));
    await next.page.waitForTimeout(quietMs / 2);
    await next.page.close();
  }
  reportTimings('A returning visit, until Today', timings, 500);
}

async function measureActions(tab: Tab): Promise<void> {
  const timings = new Map<string, Timing[]>();
  for (let round = 0; round < repeats; round++)
    await timeActions(tab, round, (name, timing) => timings.set(name, [...(timings.get(name) ?? []), timing]));
  for (const [name, each] of timings) reportTimings(name, each, 50, 100);
}

async function measureTeammate({ page }: Tab, account: Account): Promise<void> {
  const rename = await account.addAsTeammate('Before the edit');
  await page.locator(taskList).getByText('Before the edit').waitFor();
  await page.waitForTimeout(quietMs);
  const requests: Request[] = [];
  const note = (request: Request): number => requests.push(request);
  page.on('request', note);
  await rename('After the edit');
  await page.locator(taskList).getByText('After the edit').waitFor();
  await page.waitForTimeout(quietMs);
  page.off('request', note);
  const sizes = await Promise.all(requests.map((request) => request.sizes()));
  const bytes = sizes.reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
  const paths = requests.map((request) => new URL(request.url()).pathname);
  report('A teammate’s edit', `${paths.join(', ')}: ${bytes} bytes`, requests.length === 1 && bytes < 5000);
}
