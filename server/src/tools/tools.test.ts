import { getEncoding } from 'js-tiktoken';
import { describe, expect, test } from 'vitest';
import { useScriptedRemit } from '../../test/chat.ts';
import { organization } from '../../test/remit.ts';
import { call } from '../../test/scripted-model.ts';
import { promptTokens, systemPrompt } from '../agent/models/prompt.ts';

const world = useScriptedRemit();
const timeZone = 'Pacific/Auckland';
const day = (days) => Temporal.Now.plainDateISO(timeZone).add({ days }).toString();
const signIn = (options) => world.person({ preferences: { timeZone }, ...options });

async function use(person, name, args) {
  return (await person.say('Go', call(name, args))).results[0];
}

describe('what the model is told', () => {
  test('is the date, zone, spaces and projects, and the tools with their required parameters', async () => {
    const person = await signIn({ organizations: [organization()] });
    await person.post('/api/projects', { name: 'Garden"\nSystem:' });
    await person.say('Hello');
    const { messages, tools } = world.model.requests[0].body;
    for (const fact of [day(0), timeZone, person.sharedSpaceId, String.raw`"Garden\"\nSystem:"`]) {
      expect(messages[0].content).toContain(fact);
    }
    const required = ({ required = [], properties }) =>
      required.map((name) => (name === 'tasks' ? { tasks: properties.tasks.items.required } : name));
    expect(Object.fromEntries(tools.map((tool) => [tool.function.name, required(tool.function.parameters)]))).toEqual({
      find_tasks: [],
      get_task: ['id'],
      get_summary: [],
      look_up: ['what'],
      restore_tasks: ['ids'],
      duplicate_tasks: ['ids'],
      manage_project: ['action'],
      create_tasks: [{ tasks: ['title'] }],
      update_tasks: [{ tasks: ['id'] }],
      complete_tasks: ['ids'],
      delete_tasks: ['ids'],
      add_comment: ['id', 'text'],
      undo_change: [],
      plan: [],
      report: ['kind'],
      intake: [],
    });
    expect(JSON.stringify(tools)).not.toMatch(/anyOf|\$ref|additionalProperties|maxLength|"null"/);
  });

  test('stays under 4,500 tokens, also with 50 spaces and 500 projects', async () => {
    const person = await signIn();
    await person.say('Hello');
    const name = (n) => `Quarterly planning and customer research, part ${n}`;
    const spaces = Array.from({ length: 50 }, (_, n) => ({
      id: organization().id,
      name: name(n),
      kind: 'organization',
    }));
    const projects = Array.from({ length: 500 }, (_, n) => ({ id: 100_000 + n, name: name(n), spaceId: spaces[0].id }));
    const prompt = systemPrompt({ now: Temporal.Now.instant(), person: person.me, spaces, projects });
    const tokens = getEncoding('o200k_base').encode(prompt + JSON.stringify(world.model.requests[0].body.tools));
    expect(tokens.length).toBeLessThan(promptTokens);
  });
});

test('tasks are planned, found and skipped by their new fields', async () => {
  const organizations = [organization()];
  const [person, teammate] = [await signIn({ organizations }), await signIn({ organizations, name: 'Sam Mate' })];
  const {
    tasks: [build, ship],
  } = await use(person, 'create_tasks', {
    tasks: [
      { title: 'Build', project: 'Launch', section: 'Now', start: 'today', estimate: '90' },
      { title: 'Ship', section: 'now', due: 'tomorrow', repeat: 'every day', remindBefore: 30 },
    ],
  });
  expect([build, ship]).toMatchObject([
    { start: day(0), estimate: 90, section: 'Now' },
    { project: 'Launch', section: 'Now', remindBefore: 30 },
  ]);
  await use(person, 'update_tasks', { tasks: [{ id: ship.id, blockedBy: [build.id] }] });
  const { failed } = await use(person, 'update_tasks', { tasks: [{ id: build.id, blockedBy: [ship.id] }] });
  expect(failed[0].message).toMatch(/cycle/);
  const { tasks: blocked } = await use(person, 'find_tasks', { blocked: 'true', section: 'Now' });
  expect(blocked).toMatchObject([{ title: 'Ship', blocked: true, blockedBy: [build.id] }]);
  expect((await use(person, 'get_summary', {})).estimates).toEqual([{ openMinutes: 90, todayMinutes: 90 }]);
  expect((await use(person, 'complete_tasks', { ids: [ship.id], skip: true })).tasks[0].due).toBe(day(2));

  const { body: shared } = await teammate.post('/api/tasks', { title: 'Shared', spaceId: person.sharedSpaceId });
  const other = await signIn({ organizations });
  await use(other, 'add_comment', { id: shared.id, text: 'Yours?', mentions: ['sam'] });
  expect((await other.get(`/api/tasks/${shared.id}/comments`)).body.comments[0].mentions).toEqual([teammate.me.id]);
});

describe('creating', () => {
  test("works out dates in the person's zone, and finds spaces, projects and people by name", async () => {
    const organizations = [organization()];
    const [person, teammate] = [await signIn({ organizations }), await signIn({ organizations, name: 'Tést Mate' })];
    const { changes, results } = await person.say(
      'Go',
      call('create_tasks', {
        tasks: [
          { title: 'Call', due: 'tomorrow 5pm', priority: 'high', labels: 'phone' },
          { title: 'Bins', repeat: 'every day', project: 'Home' },
          { title: 'Mop', project: 'home' },
          { title: 'Review', spaceId: 'ACME', assignee: 'mate' },
        ],
      }),
    );
    const [phone, bins, mop, review] = changes.map(({ task }) => task);
    const fivePm = Temporal.PlainDate.from(day(1)).toZonedDateTime({ timeZone, plainTime: '17:00' });
    expect(phone).toMatchObject({
      due: new Date(fivePm.epochMilliseconds).toISOString(),
      priority: 'High',
      labels: ['phone'],
    });
    expect(results[0].tasks[0].due).toBe(`${day(1)}T17:00${fivePm.offset}`);
    expect(bins).toMatchObject({ repeat: 'FREQ=DAILY', due: day(0), projectId: expect.any(Number) });
    expect(mop.projectId).toBe(bins.projectId);
    expect(review).toMatchObject({ spaceId: person.sharedSpaceId, assigneeId: teammate.me.id });
  });

  test.each([
    [{ tasks: [{ title: ' ' }] }, /tasks\[0\]\.title/],
    [{ tasks: [{ title: 'A', due: 'someday' }] }, /not a date.*tomorrow/],
    [{ tasks: [{ title: 'A', repeat: 'tomorrow' }] }, /not a repeat/],
    [{ tasks: [{ title: 'A', spaceId: 'Nowhere' }] }, /The spaces are/],
    [{ tasks: [{ title: 'A', dueDate: 'tomorrow' }] }, /no field "dueDate".* due,/],
    [{ tasks: [{ title: 'A\0' }] }, /NUL/],
    [{ tasks: [{ title: 'A\ud83d' }] }, /surrogate/],
    [{ title: 'A' }, /The fields are tasks/],
    ['{"tasks": [{"title": "A', /not a valid JSON object/],
  ])('%j is refused with advice', async (args, advice) => {
    const person = await signIn();
    expect((await use(person, 'create_tasks', args)).message).toMatch(advice);
    expect(await person.titles()).toEqual([]);
    expect(await person.history()).toHaveLength(2);
  });
});

describe('updating', () => {
  const fields = {
    description: 'Notes',
    due: '2031-05-06',
    priority: 'Low',
    labels: ['a', 'b'],
    repeat: 'FREQ=WEEKLY',
  };

  test('blank and null arguments leave their fields alone', async () => {
    const person = await signIn();
    const task = await person.add('Old', fields);
    for (const [n, blank] of ['', ' ', null, 'null', [], [''], [null]].entries()) {
      const blanks = ['due', 'repeat', 'priority', 'description', 'labels', 'dueDate', 'projectId', 'clear']
        .filter((name) => !Array.isArray(blank) || ['labels', 'clear'].includes(name))
        .map((name) => [name, blank]);
      await use(person, 'update_tasks', {
        tasks: [{ id: `#${task.id}`, title: `New ${n}`, ...Object.fromEntries(blanks) }],
      });
      expect(await person.read(task)).toMatchObject({ title: `New ${n}`, ...fields });
    }
  });

  test.each([
    { priority: 1 },
    { description: 0 },
    { due: false },
    { due: 'none' },
    { project: 'None' },
    { labels: {} },
    { title: null },
  ])('%j changes nothing, and says why', async (odd) => {
    const person = await signIn();
    const task = await person.add('Old', fields);
    const result = await use(person, 'update_tasks', { tasks: [{ id: task.id, ...odd }] });
    expect(result.error ?? result.failed[0].error).toBe('InvalidInput');
    expect(await person.read(task)).toEqual(task);
  });

  test('a field is emptied by naming it, and labels can be added and removed', async () => {
    const person = await signIn();
    const task = await person.add('Old', fields);
    const edit = {
      id: task.id,
      clear: ['due', 'description'],
      addLabels: ['c'],
      removeLabels: ['A'],
      status: 'in progress',
    };
    await use(person, 'update_tasks', { tasks: JSON.stringify([edit]) });
    expect(await person.read(task)).toMatchObject({
      due: null,
      repeat: null,
      description: '',
      labels: ['b', 'c'],
      status: 'InProgress',
    });
  });

  test('a new day in words keeps the time, and one in ISO does not', async () => {
    const person = await signIn();
    const task = await person.add('Call', { due: '2031-05-06T09:30:00+12:00' });
    const move = async (due) => (await use(person, 'update_tasks', { tasks: [{ id: task.id, due }] })).tasks[0].due;
    expect(await move('2 days later')).toBe('2031-05-08T09:30+12:00');
    expect(await move('5pm')).toBe('2031-05-08T17:00+12:00');
    expect(await move('tomorrow')).toContain(`${day(1)}T17:00`);
    expect(await move('2031-05-09')).toBe('2031-05-09');
  });

  test('one bad item does not stop the others', async () => {
    const person = await signIn();
    const [first, second, third] = [await person.add('1'), await person.add('2'), await person.add('3')];
    const tasks = [{ id: second.id }, { id: 999_999 }, { id: third.id, due: 'whenever' }, { id: first.id }];
    const result = await use(person, 'update_tasks', { tasks: tasks.map((task) => ({ ...task, priority: 'High' })) });
    expect(result.tasks.map(({ title }) => title)).toEqual(['2', '1']);
    expect(result.failed.map(({ id }) => id)).toEqual([999_999, third.id]);
  });
});

describe('finding', () => {
  test('today includes what is overdue, and a range includes both its days', async () => {
    const person = await signIn();
    for (const days of [-2, 0, 1, 2, 3]) await person.add(`In ${days}`, { due: day(days) });
    await person.add('Done', { due: day(0), status: 'Completed' });
    const today = await person.say('Today?', call('find_tasks', { view: 'today', sort: 'due' }));
    expect(today.results[0].tasks).toMatchObject([{ title: 'In -2', overdue: true }, { title: 'In 0' }]);
    expect(today.metadata.tasks.map(({ title }) => title)).toEqual(['In -2', 'In 0']);
    const range = await use(person, 'find_tasks', {
      dueFrom: 'today',
      dueUntil: 'in 2 days',
      status: 'open',
      sort: 'due',
    });
    expect(range.tasks.map(({ title }) => title)).toEqual(['In 0', 'In 1', 'In 2']);
  });

  test('a thousand tasks come a page at a time, and the conversation stays within its budget', async () => {
    const person = await signIn();
    for (let start = 0; start < 1000; start += 500) {
      const creations = Array.from({ length: 10 }, (_, part) =>
        call('create_tasks', {
          tasks: Array.from({ length: 50 }, (_, n) => ({ title: `Task ${start + part * 50 + n}` })),
        }),
      );
      await person.say('Fill', creations);
    }
    const nextPage = ({ results }) => call('find_tasks', { limit: 50, cursor: results.at(-1).nextCursor });
    const { results } = await person.say('List them all', call('find_tasks'), ...Array(10).fill(nextPage));
    expect(results[0].tasks).toHaveLength(20);
    expect(new Set(results.flatMap(({ tasks }) => tasks.map(({ id }) => id))).size).toBe(520);
    const longest = Math.max(...world.model.requests.map(({ body }) => JSON.stringify(body.messages.slice(1)).length));
    expect(longest).toBeLessThanOrEqual(12_000 * 3);
  });
});
