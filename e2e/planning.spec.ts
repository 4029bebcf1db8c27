import { expect } from '@playwright/test';
import { expectAccessible } from './support/accessibility.ts';
import { disconnect } from './support/connection.ts';
import { phone, test } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';
import { addTasks, day, expectStored, goTo, taskLink, taskList, taskPanel, tick, toast } from './tasks-support.ts';

/** A project with two sections, and a chain of three tasks in which the last starts too early. */
async function addLaunch(api, spaceId) {
  const project = await api('POST', '/api/projects', { name: 'Launch', spaceId });
  const design = await api('POST', `/api/projects/${project.id}/sections`, { name: 'Design' });
  const build = await api('POST', `/api/projects/${project.id}/sections`, { name: 'Build' });
  const add = (title, section, fields) =>
    api('POST', '/api/tasks', { title, projectId: project.id, sectionId: section.id, ...fields });
  const sketch = await add('Sketch the pages', design, { start: day(-1), due: day(2), status: 'InProgress' });
  const copy = await add('Write the copy', design, { start: day(3), due: day(8), blockedBy: [sketch.id] });
  const code = await add('Code the pages', build, { start: day(7), due: day(14), blockedBy: [copy.id], estimate: 480 });
  const domain = await add('Buy the domain', build);
  return { project, design, build, sketch, copy, code, domain };
}

/** The headings and tasks of the list, in order. */
function outline(page) {
  return taskList(page).locator('h2, a');
}

async function storedOrder(api, { id }) {
  const { tasks } = await api('GET', `/api/tasks?sectionId=${id}&sort=manual`);
  return tasks.map(({ title }) => title);
}

async function choose(page, field, option) {
  await page.getByRole('button', { name: 'Filter and sort' }).click();
  await page.getByRole('dialog').getByRole('button', { name: field }).click();
  await page.getByRole('option', { name: option }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function fromMenu(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function dragBy(page, locator, dx) {
  const { x, y } = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y, { steps: 3 });
  await page.mouse.up();
}

test('a project is laid out offline in sections, by mouse and keys, and arrives as it was left', async ({
  page,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/);
  const { project, design, build, sketch, code, domain } = await addLaunch(api);
  await goTo(page, 'Launch');
  await expect(outline(page)).toHaveText(['Design', sketch.title, 'Write the copy', 'Build', code.title, domain.title]);
  await expect(taskList(page).getByText('Holds up 1')).toHaveCount(2);
  await expectAccessible(page, 'sections');
  const reconnect = await disconnect(page);

  await taskLink(page, domain.title).dragTo(taskLink(page, sketch.title), { targetPosition: { x: 20, y: 2 } });
  await expect(toast(page)).toContainText('Task moved to Design');
  await expect(taskPanel(page)).toBeHidden();
  await taskLink(page, 'Write the copy').focus();
  await page.keyboard.press('Alt+ArrowDown');
  await expect(outline(page)).toHaveText(['Design', domain.title, sketch.title, 'Build', 'Write the copy', code.title]);
  await page.keyboard.press('Alt+ArrowDown');
  await expect(taskLink(page, 'Write the copy')).toBeFocused();
  await page.keyboard.press('Alt+ArrowUp');
  await expect(outline(page).last()).toHaveText(code.title);
  await page.keyboard.press('ControlOrMeta+z');

  await page.getByRole('button', { name: 'Add a section' }).click();
  await page.getByLabel('Name').fill('Test');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Add a task to Test' }).click();
  await page.keyboard.type('Try every link for 45 min\n');
  await expect(taskLink(page, 'Try every link')).toBeVisible();
  await page.keyboard.type('Try it on a phone\n');
  await expectAccessible(page, 'add-in-place');
  await page.keyboard.press('Escape');
  await page.getByRole('heading', { name: 'Test' }).dragTo(page.getByRole('heading', { name: 'Build' }));

  await page.keyboard.press('q');
  const dialog = page.getByRole('dialog', { name: 'New task' });
  await dialog.getByRole('textbox', { name: 'Task' }).fill('Pick the fonts /Design for 2 hours');
  await expect(dialog.locator('mark')).toHaveText(['/Design', 'for 2 hours']);
  await expectAccessible(page, 'quick-add-section');
  await page.keyboard.press('Enter');
  const [inDesign, inTest, inBuild] = [
    [domain.title, sketch.title, 'Pick the fonts'],
    ['Try every link', 'Try it on a phone'],
    [code.title, 'Write the copy'],
  ];
  const laidOut = ['Design', ...inDesign, 'Test', ...inTest, 'Build', ...inBuild];
  await expect(outline(page)).toHaveText(laidOut);

  await reconnect();
  await expect.poll(() => storedOrder(api, design)).toEqual(inDesign);
  const { sections } = await api('GET', `/api/projects/${project.id}/sections`);
  expect(sections.map(({ name }) => name)).toEqual(['Design', 'Test', 'Build']);
  expect([await storedOrder(api, sections[1]), await storedOrder(api, build)]).toEqual([inTest, inBuild]);
  await expect(outline(page)).toHaveText(laidOut);

  await fromMenu(page, 'More for Test', 'Delete section');
  await expect(outline(page)).toHaveText([...inTest, 'Design', ...inDesign, 'Build', ...inBuild]);
  await toast(page).getByRole('button', { name: 'Undo' }).click();
  await expect(outline(page)).toHaveText(laidOut);

  await choose(page, 'Group by', 'Status');
  await page.reload();
  await expect(taskList(page).getByRole('heading')).toHaveText(['To do', 'In progress']);

  await page.getByRole('radio', { name: 'Board' }).click();
  await choose(page, 'Columns', 'Sections');
  const column = page.getByRole('region', { name: 'Test', exact: true });
  await taskLink(page, domain.title).dragTo(column);
  await expect(column.getByRole('link')).toHaveText([...inTest, domain.title]);
  await expect.poll(() => storedOrder(api, sections[1])).toEqual([...inTest, domain.title]);
  await expectAccessible(page, 'section-board');
});

test('a plan is rescheduled on the timeline, copied as a template and archived', async ({
  page,
  member: { api },
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/);
  const { project, copy, code, domain } = await addLaunch(api);
  await goTo(page, 'Launch');
  await page.getByRole('radio', { name: 'Timeline' }).click();
  const tooEarly = page.getByRole('img', { name: 'Starts before “Write the copy” is due' });
  await expect(tooEarly).toBeVisible();
  await expectAccessible(page, 'timeline');

  const dayWidth = 32;
  await dragBy(page, page.locator(`[data-drag="both:${code.id}"]`), 2 * dayWidth);
  await expectStored(api, code, { start: day(9), due: day(16) });
  await expect(tooEarly).toBeHidden();
  await dragBy(page, page.locator(`[data-drag="due:${copy.id}"]`), 3 * dayWidth);
  await expectStored(api, copy, { start: day(3), due: day(11) });
  await expect(tooEarly).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expectStored(api, copy, { due: day(8) });

  await taskLink(page, domain.title).focus();
  for (const keys of ['ArrowRight', 'ArrowRight', 'Alt+Shift+ArrowLeft', 'Shift+ArrowRight'])
    await page.keyboard.press(keys);
  await expectStored(api, domain, { start: day(0), due: day(2) });

  const reconnect = await disconnect(page);
  await fromMenu(page, 'More for this list', 'Duplicate project');
  await page.getByLabel('Name').fill('Relaunch');
  await page.getByLabel('First date').fill(day(29));
  await expectAccessible(page, 'duplicate-project');
  await page.getByRole('dialog').getByRole('button', { name: 'Duplicate' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Relaunch' })).toBeVisible();
  await expect(taskList(page).getByRole('heading')).toHaveText(['Design', 'Build']);
  await taskLink(page, code.title).focus();
  await page.keyboard.press('Alt+ArrowUp');
  await expect(toast(page)).toContainText('Task moved to Design');
  await reconnect();
  await expect
    .poll(() => api('GET', '/api/tasks?q=Code&sort=start'))
    .toMatchObject({ tasks: [{ start: day(9) }, { start: day(39), due: day(46), blocked: true }] });
  const [, relaunch] = (await api('GET', '/api/projects')).projects;
  const { sections } = await api('GET', `/api/projects/${relaunch.id}/sections`);
  await expect.poll(() => storedOrder(api, sections[0])).toEqual(['Sketch the pages', copy.title, code.title]);

  const navigation = page.getByRole('navigation', { name: 'Main' });
  await navigation.getByRole('link', { name: 'Launch', exact: true }).click();
  await fromMenu(page, 'More for this list', 'Archive project');
  await expect(navigation.getByRole('link', { name: 'Launch', exact: true })).toBeHidden();
  await navigation.getByRole('button', { name: 'Archived projects' }).click();
  await expect(navigation.getByRole('list', { name: 'Archived projects' })).toHaveText('Launch');
  await expect
    .poll(() => api('GET', '/api/projects'))
    .toMatchObject({ projects: [{ id: project.id, archived: true }, {}] });
});

test('teammates link tasks, estimate them and mention each other', async ({ page, otherPage, realm }) => {
  const team = await realm.createOrganization();
  const api = await signIn(page, await realm.createUser({ lastName: 'Author', organizations: [team] }));
  const otherApi = await signIn(otherPage, await realm.createUser({ lastName: 'Reader', organizations: [team] }));
  const other = await otherApi('GET', '/api/me');
  const spaceId = other.spaces.find(({ kind }) => kind === 'organization').id;
  const [print, proof, standUp] = await addTasks(api, [
    { title: 'Print the posters', spaceId, due: day(5), labels: ['print'] },
    { title: 'Read the proofs', spaceId, due: day(0), estimate: 60, assigneeId: other.id, labels: ['a, b'] },
    { title: 'Stand-up', spaceId, due: day(0), repeat: 'FREQ=DAILY' },
  ]);
  await goTo(page, team.name);
  await taskLink(page, print.title).click();
  const panel = taskPanel(page);
  await panel.getByRole('button', { name: 'Start, estimate, dependencies' }).click();
  await panel.getByRole('button', { name: /^Start/ }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Today/ })
    .first()
    .click();
  await panel.getByRole('button', { name: /^Estimate/ }).click();
  await page.keyboard.type('1h30');
  await page.getByRole('menuitemradio', { name: '1 h 30 min' }).click();
  await panel.getByRole('button', { name: 'Add a task that this waits for' }).click();
  await page.getByRole('menuitemradio', { name: proof.title }).click();
  await expectStored(api, print, { start: day(0), estimate: 90, blockedBy: [proof.id], blocked: true });

  const field = panel.getByRole('textbox', { name: 'Write a comment' });
  await field.pressSequentially('Ready when you are, @rea');
  await expect(page.getByRole('option')).toHaveText(['TTest Reader']);
  await expectAccessible(page, 'mention');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Control+Enter');
  await expect
    .poll(async () => (await otherApi('GET', '/api/notifications')).notifications.map(({ kind }) => kind))
    .toContain('mentioned');
  await panel.getByRole('button', { name: 'Edit the comment' }).click();
  await page.keyboard.type('. Thanks!');
  await panel.getByRole('button', { name: 'Save' }).click();
  await expect
    .poll(() => api('GET', `/api/tasks/${print.id}/comments`))
    .toMatchObject({ comments: [{ text: 'Ready when you are, @Test Reader. Thanks!', mentions: [other.id] }] });
  await expect(panel.locator('mark')).toHaveText('@Test Reader');
  await panel.getByRole('tab', { name: 'History' }).click();
  await expect(panel.getByRole('list', { name: 'Changes' })).toContainText('Waits for: none → “Read the proofs”');

  await taskLink(panel.getByRole('list', { name: 'Waits for' }), proof.title).click();
  await expect(panel.getByRole('list', { name: 'Holds up' }).getByRole('link')).toHaveText([print.title]);
  await page.keyboard.press('Escape');
  await goTo(page, 'Overview');
  await expect(page.getByRole('region', { name: 'Estimated work' })).toContainText('2 h 30 min in open tasks');
  await expectAccessible(page, 'overview-estimates');
  await goTo(page, 'Today');
  const estimates = page.getByRole('list', { name: 'Estimates' }).getByRole('listitem');
  await expect(estimates).toHaveText(['2 h 30 min estimated', 'Unassigned 1 h 30 min', 'Test Reader 1 h']);
  await expectAccessible(page, 'today-estimates');

  await taskLink(page, standUp.title).click();
  await panel.getByRole('button', { name: /^Repeat/ }).click();
  await page.getByRole('button', { name: 'Skip this date' }).click();
  await expectStored(api, standUp, { due: day(1) });

  await goTo(page, 'All tasks');
  await page.getByRole('button', { name: 'Filter and sort' }).click();
  await page.getByRole('button', { name: 'Any Label' }).click();
  for (const name of ['a, b', 'print']) await page.getByRole('menuitemcheckbox', { name }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(taskList(page).getByRole('link')).toHaveText([proof.title, print.title]);
  await choose(page, 'Blocked', 'No');
  await expect(taskList(page).getByRole('link')).toHaveText([proof.title]);
  await tick(page, `Complete ${proof.title}`);
  await expect(taskList(page).getByRole('link')).toHaveText([print.title]);
  await choose(page, 'Status', 'Any');
  await page.getByRole('button', { name: 'Filter and sort' }).click();
  await page.getByRole('textbox', { name: 'Completed after' }).fill(day(-1));
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Save as a filter' }).click();
  await page.getByLabel('Name').fill('Done');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Done' })).toBeVisible();
  await expect(taskList(page).getByRole('link')).toHaveText([proof.title]);
  await expect
    .poll(() => api('GET', '/api/filters'))
    .toMatchObject({ filters: [{ filter: { label: ['a, b', 'print'], blocked: false, completedAfter: day(-1) } }] });
});

test.describe('on a phone', () => {
  test.use(phone);

  test('a finger drags a task and a bar after holding them', async ({ page, context, member: { api } }) => {
    const { project, design, sketch, copy, domain } = await addLaunch(api);
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    async function holdAndDrag(from, to) {
      await touch('touchStart', from);
      await expect(page.locator('html')).toHaveAttribute('data-dragging');
      await touch('touchMove', to);
      await touch('touchEnd');
    }

    await page.goto(`/projects/${project.id}`);
    await expect(taskLink(page, domain.title)).toBeVisible();
    await expectAccessible(page, 'phone-sections');
    const heading = page.getByRole('heading', { name: 'Design' });
    await holdAndDrag(await centreOf(taskLink(page, domain.title)), await centreOf(heading));
    await expect.poll(() => storedOrder(api, design)).toEqual([domain.title, sketch.title, copy.title]);

    await page.getByRole('radio', { name: 'Timeline' }).tap();
    const bar = await centreOf(page.locator(`[data-drag="both:${sketch.id}"]`));
    await expectAccessible(page, 'phone-timeline');
    await holdAndDrag(bar, { ...bar, x: bar.x - 32 });
    await expectStored(api, sketch, { start: day(-2), due: day(1) });
  });
});
