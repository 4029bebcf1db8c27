import { describe, expect, test } from 'vitest';
import { useScriptedRemit } from '../../../test/chat.ts';
import { organization } from '../../../test/remit.ts';
import { call } from '../../../test/scripted-model.ts';
import { outputs } from '../outputs.ts';

const world = useScriptedRemit();
const day = (days) => Temporal.Now.plainDateISO('UTC').add({ days }).toString();
const titles = ({ tasks }) => tasks.map(({ title }) => title);

async function use(person, name, args) {
  const reply = await person.say('Go', call(name, args), 'No JSON.');
  const { note, ...result } = reply.results[0];
  expect(outputs[name].parse(result)).toEqual(result);
  return { ...result, confirmation: reply.confirmation };
}

describe('the planner', () => {
  test('puts a blocker first, gives reasons, and offers to move what does not fit', async () => {
    const person = await world.person();
    const data = await person.add('Get [data]', { estimate: 30 });
    await person.add('Report', { due: day(0), priority: 'High', estimate: 60, blockedBy: [data.id] });
    const filing = await person.add('Filing', { due: day(-2), estimate: 90 });
    await person.add('Later', { start: day(3), priority: 'High' });

    const plan = await use(person, 'plan', { horizon: 'day', hours: 2 });
    expect(titles(plan)).toEqual(['Get [data]', 'Report', 'Filing']);
    expect(plan.text).toContain('takes 1 h 30 min of 2 h');
    expect(plan.text).toContain(String.raw`1. [Get \[data\]](/tasks?task=${data.id}): [Report]`);
    expect(plan.text).toMatch(/Does not fit\*\*\n\n- \[Filing\].*overdue since.*could move to/);
    expect(plan.confirmation).toMatchObject({ taskIds: [filing.id], items: [{ optional: true }] });
    expect((await person.read(filing)).due).toBe(day(-2));
    await person.decide(plan, true);
    expect((await person.read(filing)).due > day(0)).toBe(true);
    expect(titles(await use(person, 'plan', { horizon: 'next' }))[0]).toBe('Get [data]');
  });

  test("leaves out a teammate's work, and says what waits for it", async () => {
    const organizations = [organization()];
    const [person, other] = [await world.person({ organizations }), await world.person({ organizations })];
    const spaceId = person.sharedSpaceId;
    const theirs = await other.add('Theirs', { spaceId, due: day(0) });
    await other.add('Mine', { spaceId, due: day(0), assigneeId: person.me.id, blockedBy: [theirs.id] });
    const plan = await use(person, 'plan', { horizon: 'week' });
    expect(titles(plan)).toEqual(['Mine']);
    expect(plan.text).toMatch(/Waiting for other tasks.*waits for \[Theirs\]/s);
  });
});

describe('the reporter', () => {
  test('counts a completed repeat as done, and keeps to the period and the project', async () => {
    const person = await world.person();
    const { body: project } = await person.post('/api/projects', { name: 'Garden' });
    const water = await person.add('Water', { due: day(0), repeat: 'FREQ=WEEKLY', projectId: project.id });
    await person.patch(`/api/tasks/${water.id}`, { status: 'Completed' });
    await person.add('Books', { status: 'Completed' });
    const bill = await person.add('Bill', { due: day(3) });
    await person.patch(`/api/tasks/${bill.id}`, { due: day(0) });

    expect(titles(await use(person, 'report', { kind: 'review' }))).toEqual(['Water', 'Books']);
    expect(titles(await use(person, 'report', { kind: 'standup' }))).toEqual(['Water', 'Books', 'Bill']);
    expect(titles(await use(person, 'report', { kind: 'changes', until: day(-1) }))).toEqual([]);
    expect((await use(person, 'report', { kind: 'changes' })).text).toContain(`${bill.id}): added, moved to today`);
    const status = await use(person, 'report', { kind: 'status', project: 'garden' });
    expect(status.text).toContain('**Status of Garden**\n\nOne task is open.');
    expect(titles(status)).toEqual(['Water']);
  });
});

describe('intake', () => {
  test('drafts with dates and assignees, points out a duplicate, and adds only what stays ticked', async () => {
    const organizations = [organization()];
    const [person, priya] = [
      await world.person({ organizations }),
      await world.person({ organizations, name: 'Priya Nair' }),
    ];
    await person.add('Book venue');
    const text =
      'I need to order badges by tomorrow. TODO: book the venue. Priya to draft the brief. Tom will call the bank.';
    const drafted = await use(person, 'intake', { text });
    expect(titles(drafted)).toEqual(['Book venue']);
    expect(drafted.confirmation.items).toMatchObject([
      { title: 'Order badges', note: 'due tomorrow', optional: true, sharedWith: null },
      { title: 'Draft the brief', note: 'for Priya Nair', sharedWith: 'acme' },
      { title: 'Tom: call the bank' },
    ]);
    expect(await person.titles()).toEqual(['Book venue']);

    const path = `/api/Chat/confirmations/${drafted.confirmation.id}`;
    expect((await person.post(path, { approve: true, without: [3] })).status).toBe(400);
    const { body } = await person.post(path, { approve: true, without: [2] });
    expect(body.changes.map(({ task }) => task)).toMatchObject([
      { title: 'Order badges', due: day(1) },
      { title: 'Draft the brief', assigneeId: priya.me.id },
    ]);
  });
});
