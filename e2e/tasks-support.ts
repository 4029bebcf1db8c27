import { expect } from '@playwright/test';

/** A day counted from today, on the calendar of the browser under test. */
export function day(offset) {
  return Temporal.Now.plainDateISO('Europe/London').add({ days: offset }).toString();
}

export async function addTasks(api, tasks) {
  const added = [];
  for (const task of tasks) added.push(await api('POST', '/api/tasks', task));
  return added;
}

export function taskLink(scope, title) {
  return scope.getByRole('link', { name: title, exact: true });
}

export function taskList(page) {
  return page.getByRole('list', { name: 'Tasks', exact: true });
}

export function taskPanel(page) {
  return page.getByRole('region', { name: 'Task details' });
}

export function toast(page) {
  return page.getByRole('region', { name: 'Status messages' });
}

/** The box itself is hidden under its drawing, so a person presses its label. */
export function tick(scope, name) {
  return scope.getByRole('checkbox', { name, exact: true }).locator('xpath=ancestor::label').click();
}

export async function goTo(page, name) {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
  await expect(page.getByRole('heading', { level: 1, name })).toBeVisible();
}

export async function expectStored(api, { id }, fields) {
  await expect.poll(() => api('GET', `/api/tasks/${id}?trashed=true`)).toMatchObject(fields);
}

/** A week of work, with long titles and other scripts among it. */
export async function addBusyWeek(api) {
  const home = await api('POST', '/api/projects', { name: 'Home' });
  const launch = await api('POST', '/api/projects', { name: 'Website launch' });
  return addTasks(api, [
    { title: 'Send the invoice', due: day(-2), priority: 'High', labels: ['money'] },
    { title: 'Water the plants', due: day(0), repeat: 'FREQ=DAILY', projectId: home.id },
    {
      title: 'Review the pricing page',
      due: day(0),
      status: 'InProgress',
      projectId: launch.id,
      description: 'Check **every** tier.',
    },
    { title: '准备季度报告并发送给财务部门', due: day(0), priority: 'Low', labels: ['报告', 'money', 'office'] },
    { title: 'مراجعة العقد مع المورد', due: day(1), projectId: launch.id },
    { title: 'Позвонить в сервисный центр', due: `${day(1)}T14:30:00Z` },
    {
      title: `Collect what everyone thinks of the new onboarding, ${'and then ask again, '.repeat(8)}until it is settled`,
      due: day(1),
      projectId: launch.id,
    },
    { title: 'Book the venue', due: day(1), priority: 'High', projectId: launch.id },
    { title: 'Fix the gate', projectId: home.id },
    { title: 'Renew the passport', status: 'Completed' },
  ]);
}
