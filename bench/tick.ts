import { availableParallelism } from 'node:os';
import { type Browser, chromium, expect, type Page } from '@playwright/test';
import { findBrowser, quietFlags } from '../e2e/support/browser.ts';
import { fillSignInForm } from '../e2e/support/sign-in.ts';
import { startLocalStack } from '../e2e/support/stack.ts';

type Stack = Awaited<ReturnType<typeof startLocalStack>>;

const [few, many] = [100, 10_000];
const ticks = 20;
const goals = { paintMs: 100, rowsInPage: 100 };

interface Measurement {
  rowsInPage: number;
  medianMs: number;
  slowestMs: number;
}

function spreadsheet(count: number): Buffer {
  const rows = Array.from({ length: count }, (_, index) => [
    `Review the figures for order ${index}`,
    new Date(Date.UTC(2030, 0, 1 + (index % 700))).toISOString().slice(0, 10),
    ['Low', 'Medium', 'High'][index % 3],
    `Project ${index % 10}`,
    `area-${index % 20}`,
  ]);
  return Buffer.from(['Title,Due date,Priority,Project,Labels', ...rows].join('\n'));
}

async function importTasks(page: Page, count: number): Promise<void> {
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'tasks.csv', mimeType: 'text/csv', buffer: spreadsheet(count) });
  await page.getByRole('button', { name: /^Import .* tasks$/ }).click();
  await page.getByRole('heading', { name: /tasks imported$/ }).waitFor();
}

/** Scrolls to the very end, so that the browser holds every task. */
async function loadEverything(page: Page, count: number): Promise<void> {
  const list = page.getByRole('list', { name: 'Tasks', exact: true });
  async function scrollOn(): Promise<string | null> {
    await list.evaluate((element) => element.parentElement?.scrollTo(0, element.clientHeight));
    return list.locator('li').first().getAttribute('aria-setsize');
  }
  await expect.poll(scrollOn, { timeout: 180_000, intervals: [50] }).toBe(String(count));
  await list.evaluate((element) => element.parentElement?.scrollTo(0, element.clientHeight / 2));
  await list.locator(`[aria-posinset="${count}"]`).waitFor({ state: 'detached' });
}

/** From the pointer's release until the frame that shows the tick has been painted. */
async function timeTick(page: Page): Promise<number> {
  const name = await page
    .getByRole('checkbox', { name: /^Complete /, checked: false })
    .nth(12)
    .getAttribute('aria-label');
  const box = page.getByRole('checkbox', { name: name ?? '', exact: true });
  const watch = await box.evaluateHandle((input: HTMLInputElement) => ({
    painted: new Promise<number>((resolve) => {
      function onFrame(start: number): void {
        if (input.checked) setTimeout(() => resolve(performance.now() - start));
        else requestAnimationFrame(() => onFrame(start));
      }
      addEventListener('pointerup', ({ timeStamp }) => requestAnimationFrame(() => onFrame(timeStamp)), {
        capture: true,
        once: true,
      });
    }),
  }));
  await box.locator('xpath=ancestor::label').click();
  const elapsed = await watch.evaluate(({ painted }) => painted);
  await box.waitFor({ state: 'detached' });
  return elapsed;
}

async function measure(browser: Browser, stack: Stack, count: number): Promise<Measurement> {
  const page = await browser.newPage({ baseURL: stack.url, viewport: { width: 1360, height: 860 }, locale: 'en-GB' });
  page.setDefaultTimeout(120_000);
  await page.goto('/settings/transfer');
  await fillSignInForm(page, await stack.realm.createUser());
  await importTasks(page, count);
  await page.goto('/tasks');
  await loadEverything(page, count);

  const times: number[] = [];
  while (times.length < ticks) times.push(await timeTick(page));
  times.sort((a, b) => a - b);
  const rowsInPage = await page.getByRole('checkbox', { name: /^Complete / }).count();
  await page.close();
  return { rowsInPage, medianMs: Math.round(times[ticks / 2] ?? 0), slowestMs: Math.round(Math.max(...times)) };
}

await using stack = await startLocalStack();
const browser = await chromium.launch({ executablePath: findBrowser(), args: quietFlags });
try {
  const small = await measure(browser, stack, few);
  const large = await measure(browser, stack, many);
  console.log(`Ticking a task, ${ticks} times, in Chromium ${browser.version()} on ${availableParallelism()} cores`);
  console.table({ [`${few} tasks`]: small, [`${many} tasks`]: large });
  console.log(`${many / few} times the tasks take ${(large.medianMs / small.medianMs).toFixed(1)} times as long.`);
  const isMet = large.medianMs <= goals.paintMs && large.rowsInPage <= goals.rowsInPage;
  console.log(
    `${isMet ? 'Met' : 'MISSED'}: a median within ${goals.paintMs} ms, and at most ${goals.rowsInPage} rows in the page.`,
  );
  process.exitCode = isMet ? 0 : 1;
} finally {
  await browser.close();
}
