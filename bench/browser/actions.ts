import { searchWord } from './account.ts';
import { type Tab, type Timing, taskList } from './tab.ts';

export type Recorder = (action: string, timing: Timing) => void;

/** Adds a task, which then heads All tasks. */
export async function timeAdding(tab: Tab, title: string, record: Recorder): Promise<void> {
  await tab.page.keyboard.press('q');
  await tab.page.getByRole('dialog').getByRole('textbox').fill(`${title} next friday at 5pm #Project 1 p`);
  record('Parsing a keystroke', await tab.press('1', { selector: '[role=dialog] mark:nth-of-type(3)', has: 'p1' }));
  record('Adding', await tab.press('Enter', { selector: taskList, has: title }));
}

/** Does each action once, starting and ending on All tasks. */
export async function timeActions(tab: Tab, round: number, record: Recorder): Promise<void> {
  const { page } = tab;
  const link = (name: string) => page.locator('nav a', { hasText: name });
  const box = (title: string) => page.locator(`${taskList} label:has([aria-label="Complete ${title}"])`);
  const panel = page.locator('section[aria-label="Task details"]');
  const [draft, title] = [`Draft ${round}.`, `Letter ${round}.`];
  const [listed, unlisted] = [
    { selector: taskList, has: title },
    { selector: taskList, lacks: title },
  ];

  await timeAdding(tab, draft, record);
  await page.locator(`${taskList} a`, { hasText: draft }).click();
  await panel.getByLabel('Title').fill(title);
  record('Editing', await tab.press('Enter', listed));
  await panel.getByLabel('Write a comment').fill('Agreed.');
  record('Commenting', await tab.press('Control+Enter', { selector: 'ul[aria-label=Comments]', has: 'Agreed.' }));
  await panel.getByRole('button', { name: /^Project / }).click();
  const project = page.locator('[role=menu]').getByText('Project 2');
  record('Moving', await tab.click(project, { selector: `${taskList} li`, has: 'Project 2' }));
  await panel.getByLabel('Close the task').click();

  record('Completing', await tab.click(box(title), unlisted));
  record('Undo', await tab.press('ControlOrMeta+z', listed));
  await page.locator(`${taskList} a`, { hasText: title }).focus();
  record('Deleting', await tab.press('ControlOrMeta+Backspace', unlisted));

  await link('Today').click();
  await page.locator('h1', { hasText: 'Today' }).waitFor();
  const plant = `Water plant ${round}.`;
  record('Completing a repeat', await tab.click(box(plant), { selector: taskList, lacks: plant }));
  record(
    'Opening a project',
    await tab.click(link('Project 4'), { selector: `main:has(${taskList} li) h1`, has: 'Project 4' }),
  );
  record(
    'Opening a filter',
    await tab.click(link('Urgent'), { selector: `main:has(${taskList} li) h1`, has: 'Urgent' }),
  );

  await page.keyboard.press('/');
  await page.locator('input[type=search]').focus();
  record('Word search', await tab.insertText(searchWord, { selector: taskList, lacks: 'client' }));
  await page.getByText('Save as a filter').click();
  await page.getByLabel('Name').fill(`Found ${round}`);
  record('Saving a filter', await tab.press('Enter', { selector: 'nav', has: `Found ${round}` }));
  await page.locator('h1', { hasText: 'Found' }).waitFor();

  await page.getByLabel('Add a project to').first().click();
  await page.getByLabel('Name').fill(`Plan ${round}`);
  record('Adding a project', await tab.press('Enter', { selector: 'nav', has: `Plan ${round}` }));
  await page.locator('h1', { hasText: 'Plan' }).waitFor();
  await link('All tasks').click();
  await page.locator('h1', { hasText: 'All tasks' }).waitFor();
}
