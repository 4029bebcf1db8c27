import { expect, type Page } from '@playwright/test';
import { type Account, repeats } from './account.ts';
import { median, report, reportTimings } from './figures.ts';
import { openProfile } from './profile.ts';
import { Tab, type Timing, taskList } from './tab.ts';

const [small, large] = [100, 2000];
const sections = 10;
const frames = 120;
const timeline = 'ul[aria-label=Timeline]';

/** A project whose sections are each a chain of tasks that wait for one another. */
async function addPlan({ api }: Account, size: number): Promise<void> {
  const { id: projectId } = await api('POST', '/api/projects', { name: `Plan of ${size}` });
  const day = (days: number): string => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
  for (let phase = 0; phase < sections; phase++) {
    const section = await api('POST', `/api/projects/${projectId}/sections`, { name: `Phase ${phase}` });
    let blockedBy: number[] = [];
    for (let step = 0; step < size / sections; step++) {
      const dates = { start: day(step % 25), due: day((step % 25) + (step % 4)) };
      const task = { title: `Step ${phase}.${step}.`, projectId, sectionId: section.id, blockedBy, ...dates };
      blockedBy = [(await api('POST', '/api/tasks', task)).id];
    }
  }
}

/** The time between frames, while the timeline scrolls by half a row in each. */
function timeScrolling(page: Page): Promise<number[]> {
  return page.locator(timeline).evaluate(async (list, count) => {
    const times: number[] = [];
    while (times.length <= count) {
      list.closest('.overflow-auto')?.scrollTo({ top: 18 * times.length });
      times.push(await new Promise(requestAnimationFrame));
    }
    list.closest('.overflow-auto')?.scrollTo({ top: 0 });
    return times.slice(1).map((time, index) => time - (times[index] ?? 0));
  }, frames);
}

async function timeRound(tab: Tab, round: number, record: (name: string, timing: Timing) => void): Promise<void> {
  const { page } = tab;
  const thirdTask = `${taskList} li:nth-child(4) a`;
  await page.locator(thirdTask).focus();
  const moved = (await page.locator(thirdTask).textContent()) ?? '';
  record('Moving a task down by key', await tab.press('Alt+ArrowDown', { selector: thirdTask, lacks: moved }));

  const layout = (name: string) => page.locator('header button', { hasText: name });
  record('Opening the timeline', await tab.click(layout('Timeline'), { selector: timeline, has: 'Step' }));
  const row = `${timeline} li:nth-child(${round + 2})`;
  const text = async (): Promise<string> => (await page.locator(row).textContent()) ?? '';
  await page.locator(`${row} a`).first().focus();
  record('Moving a bar by key', await tab.press('ArrowRight', { selector: row, lacks: await text() }));
  const { x = 0, y = 0, width = 0 } = (await page.locator(`${row} [data-drag^=both]`).boundingBox()) ?? {};
  await page.mouse.move(x + width / 2, y + 10);
  await page.mouse.down();
  record(
    'Dragging a bar by a day',
    await tab.moveMouse(x + width / 2 + 32, y + 10, { selector: row, lacks: await text() }),
  );
  await page.mouse.up();
  await layout('List').click();
}

export async function measurePlanning(account: Account): Promise<void> {
  for (const size of [small, large]) await addPlan(account, size);
  await using profile = await openProfile(account);
  const tab = await Tab.open(profile.context);
  const { page } = tab;
  await tab.visit('/tasks');
  await expect.poll(() => tab.isFilled(), { timeout: 120_000, intervals: [500] }).toBe(true);

  const frameMs: number[][] = [];
  for (const size of [small, large]) {
    await page.locator('nav a', { hasText: `Plan of ${size}` }).click();
    await page.locator('h1', { hasText: `Plan of ${size}` }).waitFor();
    await page.keyboard.type('vt');
    frameMs.push(await timeScrolling(page));
    await page.keyboard.type('vl');
  }
  const [few = 0, many = 0] = frameMs.map((times) => times.reduce((sum, time) => sum + time) / frames);
  const ratio = `${(many / few).toFixed(2)} times a frame with ${small} tasks`;
  report(
    'Scrolling the timeline',
    `${ratio}; mean ${many.toFixed(1)} ms, median ${median(frameMs[1] ?? [])} ms`,
    many <= 1.5 * few,
  );

  const timings = new Map<string, Timing[]>();
  for (let round = 0; round < repeats; round++)
    await timeRound(tab, round, (name, timing) => timings.set(name, [...(timings.get(name) ?? []), timing]));
  for (const [name, each] of timings) reportTimings(name, each, 50, 100);
}
