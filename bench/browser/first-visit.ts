import type { Account } from './account.ts';
import { timeAdding } from './actions.ts';
import { median, report, reportTimings } from './figures.ts';
import { openProfile } from './profile.ts';
import { Tab, type Timing } from './tab.ts';

const visits = 3;

async function timeFirstScreen(account: Account): Promise<number> {
  await using profile = await openProfile(account);
  return (await (await Tab.open(profile.context)).visit('/today')).paintMs;
}

export async function measureFirstScreen(account: Account, baseline: Account, baselineName: string): Promise<void> {
  const [ours, theirs]: [number[], number[]] = [[], []];
  while (ours.length < visits) {
    theirs.push(await timeFirstScreen(baseline));
    ours.push(await timeFirstScreen(account));
  }
  const ratio = median(ours) / median(theirs);
  const figure = `${median(ours)} ms, ${ratio.toFixed(2)} times the ${median(theirs)} ms of ${baselineName}`;
  report('A first visit, until Today', figure, ratio <= 1.5);
}

/** Adds a task every few seconds while the copy fills, and watches the tab's memory. */
export async function measureFilling(account: Account): Promise<void> {
  await using profile = await openProfile(account);
  const tab = await Tab.open(profile.context);
  const start = Date.now();
  await tab.visit('/tasks');
  const sizes: Promise<number>[] = [];
  const timings: Timing[] = [];
  const timer = setInterval(() => sizes.push(profile.tabMegabytes()), 250);
  try {
    while (!(await tab.isFilled())) {
      await timeAdding(
        tab,
        `Meanwhile ${timings.length}.`,
        (name, timing) => name === 'Adding' && timings.push(timing),
      );
      await tab.page.waitForTimeout(4000);
    }
    report('Filling the copy', `${Math.round((Date.now() - start) / 1000)} s`);
    await timeAdding(tab, 'Afterwards', (name, timing) => reportTimings(`${name}, once it is full`, [timing]));
  } finally {
    clearInterval(timer);
  }
  reportTimings('Adding while it fills', timings, 200);
  const peak = Math.max(...(await Promise.all(sizes)));
  report('The tab’s memory at its highest', `${peak} MB`, peak > 0 && peak < 400);
}
