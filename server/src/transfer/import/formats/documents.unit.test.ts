import { describe, expect, test } from 'vitest';
import { lines, read } from '../../../../test/import-files.ts';

test('Trello: cards, with their lists, checklists and comments', async () => {
  const comment = (text, date) => ({ type: 'commentCard', date, data: { text, card: { id: 'c1' } } });
  const { format, tasks, skipped } = await read(
    JSON.stringify({
      name: 'Garden',
      lists: [{ id: 'l1', name: 'Spring' }],
      labels: [{ id: 'g', name: '', color: 'green' }],
      checklists: [{ idCard: 'c1', name: 'Seeds', checkItems: [{ name: 'Peas', state: 'complete' }] }],
      actions: [comment('Second', '2027-01-02T00:00:00.000Z'), { type: 'createCard' }, comment('First', null)],
      cards: [
        { id: 'c1', name: 'Sow', idList: 'l1', idLabels: ['g'], due: '2027-03-01T11:00:00.000Z', dueComplete: true },
        { id: 'c2', name: 'Dig', closed: true },
        null,
      ],
    }),
  );
  expect(format).toBe('trello-json');
  expect(tasks).toMatchObject([
    {
      project: 'Garden',
      status: 'Completed',
      due: '2027-03-01T11:00:00.000Z',
      section: 'Spring',
      labels: ['green'],
      description: '### Seeds\n- [x] Peas',
      comments: [{ text: 'First' }, { text: 'Second' }],
    },
  ]);
  expect(skipped.map(({ row }) => row)).toEqual([2, 3]);
});

test('Trello: the report names a card in an archived list, and dates in a checklist', async () => {
  const checklists = [{ idCard: 'c1', checkItems: [{ name: 'Peas', due: '2027-03-01T11:00:00.000Z' }] }];
  const cards = [{ id: 'c1', name: 'Sow', idList: 'l1' }];
  const { warnings } = await read(JSON.stringify({ lists: [{ id: 'l1', closed: true }], checklists, cards }));
  expect(warnings).toEqual([
    'Row 1: Its list is archived, but the card is not, so it is kept.',
    'Row 1: Not kept: the dates of checklist items.',
  ]);
});

test("Remit's JSON: a first date that cannot be stored costs only itself", async () => {
  const task = { title: 'Run', repeat: 'FREQ=DAILY', repeatStart: `2031-01-01T09:00:00.${'1'.repeat(20)}` };
  const { tasks } = await read(JSON.stringify({ format: 'remit', version: 1, tasks: [task] }));
  expect(tasks).toMatchObject([{ repeat: 'FREQ=DAILY', repeatStart: undefined }]);
});

describe('Taskwarrior', () => {
  const series = { description: 'Water', recur: '2w', due: '20270104T080000Z' };
  const records = [
    { uuid: 'a', description: 'Fix tap', status: 'waiting', priority: 'H', until: '20270301T000000Z', tags: ['home'] },
    { uuid: 'b', description: 'Gone', status: 'deleted' },
    { ...series, uuid: 'c', status: 'recurring' },
    { ...series, uuid: 'd', status: 'pending', parent: 'c' },
  ];

  test('a series goes on in one task, after the instances that exist', async () => {
    const { format, tasks, skipped, warnings } = await read(JSON.stringify(records));
    expect(format).toBe('taskwarrior-json');
    expect(tasks).toMatchObject([
      { status: 'Pending', priority: 'High', labels: ['home'] },
      { repeat: 'FREQ=WEEKLY;INTERVAL=2', due: '2027-01-18T08:00:00.000Z' },
      { repeat: undefined, due: '2027-01-04T08:00:00.000Z' },
    ]);
    expect(skipped).toEqual([{ row: 2, reason: 'It was deleted.' }]);
    expect(warnings).toEqual(['Row 1: Not kept: the field "until".']);
  });

  test('a series keeps the day of its template past a short month', async () => {
    const template = { uuid: 'a', description: 'Rent', recur: 'monthly', due: '20270131T080000Z', status: 'recurring' };
    const { tasks } = await read(
      JSON.stringify([template, { ...template, uuid: 'b', parent: 'a', status: 'pending' }]),
    );
    expect(tasks[0]).toMatchObject({ due: '2027-02-28T08:00:00.000Z', repeatStart: '2027-01-31T09:00:00' });
  });

  test.each(['\n', ',\n', '\r\n'])('one object to a line, ending in %j', async (ending) => {
    const file = records.map((record) => JSON.stringify(record) + ending).join('');
    expect(await read(file)).toEqual(await read(JSON.stringify(records)));
  });
});

test('Google Tasks: days, subtasks and repeats', async () => {
  const items = [
    { id: 'b', title: 'Stamps', parent: 'a', status: 'completed', completed: '2027-01-02T10:00:00.123456Z' },
    { id: 'a', title: 'Post', due: '2027-03-01T00:00:00.000Z', starred: true },
    { id: 'c', title: 'Run', task_recurrence_id: 'r', scheduled_time: [{ start: '2027-03-01T23:00:00Z' }] },
    { id: 'd', title: '' },
  ];
  const recurrences = [{ id: 'r', schedule: { interval: { daily: {}, interval_multiplier: 2 } } }];
  const file = JSON.stringify({ kind: 'tasks#taskLists', items: [{ title: 'Errands', items, recurrences }] });
  const { format, byTitle, skipped } = await read(file);
  expect(format).toBe('google-tasks-json');
  expect(byTitle).toMatchObject({
    Stamps: { parent: 'Post', status: 'Completed', completedAt: '2027-01-02T10:00:00.123Z' },
    Post: { due: '2027-03-01', priority: 'High', project: 'Errands' },
    Run: { due: '2027-03-02', repeat: 'FREQ=DAILY;INTERVAL=2' },
  });
  expect(skipped).toEqual([{ row: 4, reason: 'It has no title.' }]);
});

test('todo.txt: marks anywhere in the line, and colons that are not keys', async () => {
  const { format, tasks } = await read(
    lines(
      '(A) 2027-01-01 +Home Call at 10:30 about https://example.com/a @phone due:2027-03-01 rec:+2w t:2027-02-20',
      '',
      'x 2027-01-05 2027-01-02 Sweep pri:C rec:3d',
      'xylophone practice',
    ),
  );
  expect(format).toBe('todo.txt');
  expect(tasks).toMatchObject([
    {
      title: 'Call at 10:30 about https://example.com/a',
      priority: 'High',
      project: 'Home',
      labels: ['phone'],
      due: '2027-03-01',
      repeat: 'FREQ=WEEKLY;INTERVAL=2',
      repeatAfterCompletion: false,
      start: '2027-02-20',
    },
    { title: 'Sweep', row: 3, status: 'Completed', priority: 'Low', repeatAfterCompletion: true },
    { title: 'xylophone practice', status: 'Pending' },
  ]);
});

describe('iCalendar', () => {
  const calendar = (...parts) => lines('BEGIN:VCALENDAR', ...parts.flat(), 'END:VCALENDAR');
  const todo = (...properties) => ['BEGIN:VTODO', ...properties, 'END:VTODO'];
  const windowsZone = [
    ...['BEGIN:VTIMEZONE', 'TZID:Tokyo Standard Time', 'BEGIN:STANDARD', 'DTSTART:16010101T000000'],
    ...['TZOFFSETFROM:+0900', 'TZOFFSETTO:+0900', 'END:STANDARD', 'END:VTIMEZONE'],
  ];

  test.each([
    ['DUE;VALUE=DATE:20270301', '2027-03-01'],
    ['DUE:20270301', '2027-03-01'],
    ['DUE:20270301T090000Z', '2027-03-01T09:00:00.000Z'],
    ['DUE:20270301T090000', '2027-03-01T08:00:00.000Z'],
    ['DUE;TZID=/mozilla.org/20050126_1/America/New_York:20270301T090000', '2027-03-01T14:00:00.000Z'],
    ['DUE;TZID=Tokyo Standard Time:20270301T090000', '2027-03-01T00:00:00.000Z'],
    ['DTSTART:20270301T090000Z\nDURATION:PT2H', '2027-03-01T11:00:00.000Z'],
  ])('%j is due %s', async (property, due) => {
    expect((await read(calendar(todo('SUMMARY:Go', property), windowsZone))).tasks).toMatchObject([{ due }]);
  });

  test.each([
    ['TRIGGER:-PT15M', 75],
    ['TRIGGER;RELATED=END:-PT15M', 15],
    ['TRIGGER:P', undefined],
  ])('%s, an hour from start to due, reminds %s minutes before', async (trigger, remindBefore) => {
    const times = ['DTSTART:20270301T080000Z', 'DUE:20270301T090000Z'];
    const { tasks } = await read(calendar(todo('SUMMARY:Go', ...times, 'BEGIN:VALARM', trigger, 'END:VALARM')));
    expect(tasks).toMatchObject([{ remindBefore }]);
  });

  test('links, alarms and folded lines are kept, and a damaged line costs only itself', async () => {
    const alarm = ['BEGIN:VALARM', 'DESCRIPTION:Alarm', 'TRIGGER:-PT15M', 'END:VALARM'];
    const { byTitle, skipped, warnings } = await read(
      calendar(
        'X-WR-CALNAME:Chores',
        todo('UID:b', 'SUMMARY:Rin', ' se\\, dry', 'RELATED-TO:a', 'CATEGORIES:x,y', 'not a property', 'PRIORITY:9'),
        todo('UID:a', 'SUMMARY:Wash', 'DUE:20270301T090000Z', 'RRULE:FREQ=WEEKLY;BYDAY=MO,TH ', ...alarm),
        todo('UID:a', 'SUMMARY:Wash', 'RECURRENCE-ID:20270301T090000Z', 'STATUS:COMPLETED'),
      ),
    );
    expect(byTitle).toMatchObject({
      'Rinse, dry': { parent: 'Wash', labels: ['x', 'y'], priority: 'Low', project: 'Chores' },
      Wash: { repeat: 'FREQ=WEEKLY;BYDAY=MO,TH', remindBefore: 15, description: '', status: 'Pending' },
    });
    expect(skipped).toEqual([{ row: 3, reason: 'It is one occurrence of a repeating task.' }]);
    expect(warnings).toEqual(['Row 1: Not kept: the line "not a property".']);
  });
});
