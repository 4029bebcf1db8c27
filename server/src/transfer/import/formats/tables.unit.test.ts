import { describe, expect, test } from 'vitest';
import { lines, read } from '../../../../test/import-files.ts';

describe('Todoist', () => {
  const header = 'TYPE,CONTENT,DESCRIPTION,PRIORITY,INDENT,AUTHOR,RESPONSIBLE,DATE,DATE_LANG,TIMEZONE';
  const file = lines(
    header,
    'section,Kitchen,,,,,,,,',
    'task,Paint @diy the wall,Two coats,1,1,,,2 Mar 2027 09:30,en,America/New_York',
    'note,Ask about the colour,,,,,,2027-01-05T10:00:00Z,,',
    'task,Buy tape,,4,2,,,9 Apr,en,',
    'task,Mail shop@example.com,,3,3,,,,,',
    ',,,,,,,,,',
    'task,Bins,,4,1,,,every monday,en,Europe/Berlin',
    'task,Blumen,,4,1,,,jeden zweiten Vollmond,de,Europe/Berlin',
  );

  test('keeps labels, sections, subtasks, comments and the row’s own zone', async () => {
    const { format, byTitle } = await read(file, { filename: 'Home [6Jf8VQXx] (1).csv' });
    expect(format).toBe('todoist-csv');
    expect(byTitle['Paint the wall']).toMatchObject({
      project: 'Home',
      section: 'Kitchen',
      labels: ['diy'],
      priority: 'High',
      due: '2027-03-02T14:30:00.000Z',
      comments: [{ text: 'Ask about the colour', createdAt: '2027-01-05T10:00:00.000Z' }],
    });
    expect(byTitle['Buy tape']).toMatchObject({ parent: 'Paint the wall', priority: 'Medium', due: '2027-04-09' });
    expect(byTitle['Mail shop@example.com']).toMatchObject({ parent: 'Buy tape', priority: 'Low' });
  });

  test.each([
    ['after 10 days', { repeat: 'FREQ=DAILY;INTERVAL=10', repeatAfterCompletion: true }],
    ['every 2, 15', { repeat: 'FREQ=MONTHLY;BYMONTHDAY=2,15', due: '2027-02-15' }],
  ])('reads %j as a repeat', async (date, task) => {
    expect((await read(lines(header, `task,Bins,,4,1,,,"${date}",en,`))).tasks).toMatchObject([task]);
  });

  test('keeps a repeat, or names it as lost', async () => {
    const { byTitle, warnings } = await read(file);
    expect(byTitle.Bins).toMatchObject({ repeat: 'FREQ=WEEKLY;BYDAY=MO', due: '2027-02-15', parent: undefined });
    expect(warnings).toContainEqual(expect.stringMatching(/^Row 9: "jeden zweiten Vollmond" could not be read/));
  });
});

test('TickTick: whole days, status codes, checklists and a child before its parent', async () => {
  const { format, byTitle, skipped } = await read(
    lines(
      '"Date: 2027-01-01+0000"',
      '"Status: \n0 Normal\n2 Completed"',
      'List Name,Title,Content,Due Date,Reminder,Repeat,Priority,Status,Timezone,Is All Day,taskId,parentId',
      'Trip,Pack,"▫Socks\n▪Hat",2027-03-01T23:00:00+0000,,,5.0,0,Europe/Berlin,true,1,2',
      'Trip,Leave,,2027-03-02T07:00:00+0000,-PT30M,RRULE:FREQ=DAILY;TT_SKIP=HOLIDAY,0,0,,false,2,',
      'Trip,Book,,2027-03-01T08:00:00+0000,,,1,2,,true,3,',
      'Trip,Cycle there,,,,,0,-1,,,4,',
    ),
  );
  expect(format).toBe('ticktick-csv');
  expect(byTitle).toMatchObject({
    Pack: { due: '2027-03-02', parent: 'Leave', priority: 'High', description: '- [ ] Socks\n- [x] Hat' },
    Leave: { due: '2027-03-02T07:00:00.000Z', repeat: 'FREQ=DAILY', remindBefore: 30, project: 'Trip' },
    Book: { due: '2027-03-01', status: 'Completed', priority: 'Low' },
  });
  expect(skipped).toEqual([{ row: 7, reason: 'It was abandoned.' }]);
});

test('Asana: a parent is the nearest task of that name, and an id counts once', async () => {
  const { format, tasks, skipped } = await read(
    lines(
      'Task ID,Completed At,Name,Tags,Projects,Parent task',
      '1,2027-01-02,Release,"web, app","Spring, Launches",',
      '2,,Release,,Autumn,',
      '3,,Write notes,,,Release',
      '3,,Write notes,,,Release',
    ),
  );
  expect(format).toBe('asana-csv');
  expect(tasks[0]).toMatchObject({ status: 'Completed', project: 'Spring', labels: ['web', 'app', 'Launches'] });
  expect(tasks[2].parentUid).toBe(tasks[1].uid);
  expect(skipped).toEqual([{ row: 5, reason: 'An earlier row has the same Task ID.' }]);
});

test('Asana: a subtask is in the project of its parent', async () => {
  const { tasks } = await read(
    lines(
      'Task ID,Completed At,Name,Projects,Parent task',
      '1,,Proofread,,Write',
      '2,,Write,,Release',
      '3,,Release,Spring,',
    ),
  );
  expect(tasks.map(({ project }) => project)).toEqual(['Spring', 'Spring', 'Spring']);
});

test('Jira: repeated headers, its own dates and custom statuses', async () => {
  const { format, byTitle, warnings } = await read(
    lines(
      'Summary,Issue key,Issue id,Parent,Status,Status Category,Due date,Labels,Labels,Comment,Sprint',
      'Add index,DB-2,102,101,Shipped,Done,03/Sep/27 12:00 AM,sql,speed,05/Jan/27 1:15 PM;abc;Slow; very slow,',
      'Tune,DB-1,101,,Baking,In Progress,,,,,Sprint 4',
    ),
  );
  expect(format).toBe('jira-csv');
  expect(byTitle['Add index']).toMatchObject({
    status: 'Completed',
    due: '2027-09-03',
    parent: 'Tune',
    labels: ['sql', 'speed'],
    comments: [{ text: 'Slow; very slow', createdAt: '2027-01-05T12:15:00.000Z' }],
  });
  expect(byTitle.Tune.status).toBe('InProgress');
  expect(warnings).toEqual(['Row 3: Not kept: the column "Sprint".']);
});

describe('a spreadsheet', () => {
  test('from Outlook', async () => {
    const { format, byTitle } = await read(
      lines(
        'Subject,Start Date,Due Date,Reminder On/Off,Date Completed,% Complete,Categories,Notes,Priority,Status',
        'File taxes,,4/15/2027,False,,0.500,Money;Home,Use the new form,High,In Progress',
        'Renew pass,,None,False,1/2/2027,1.000,,,Normal,Completed',
      ),
      { locale: 'en-GB' },
    );
    expect(format).toBe('spreadsheet');
    expect(byTitle).toMatchObject({
      'File taxes': { due: '2027-04-15', status: 'InProgress', priority: 'High', labels: ['Money', 'Home'] },
      'Renew pass': { due: undefined, status: 'Completed', completedAt: '2027-01-01T23:00:00.000Z' },
    });
  });

  test('in German, with a time and a repeat in columns of their own', async () => {
    const { tasks } = await read(
      lines('Aufgabe;Fällig am;Uhrzeit;Erledigt;Wiederholung', 'Müll;25.03.2027;7:30;;weekly'),
    );
    expect(tasks).toMatchObject([{ title: 'Müll', due: '2027-03-25T06:30:00.000Z', repeat: 'FREQ=WEEKLY' }]);
  });

  test('with hints in its headers, and numbers in its priorities', async () => {
    const { tasks, warnings } = await read(
      lines(
        'Task *,Due (dd/mm/yyyy),Priority [1-3],% Complete',
        'Plan,25/03/2027,P2 - High,100.00%',
        'Pack,,(3) Low,0.50',
      ),
    );
    expect(tasks).toMatchObject([
      { due: '2027-03-25', priority: 'High', status: 'Completed' },
      { priority: 'Low', status: 'InProgress' },
    ]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['March 1, 2027 9:00 AM (GMT+2)', '2027-03-01T07:00:00.000Z'],
    ['Mon Mar 01 2027 09:00:00 GMT+0200 (Eastern European Standard Time)', '2027-03-01T07:00:00.000Z'],
    ['March 1, 2027 → March 3, 2027', '2027-03-03'],
    ['Mo., 01.03.2027 09:00 Uhr', '2027-03-01T08:00:00.000Z'],
    ['lundi 1 mars 2027', '2027-03-01'],
    ['Thurs, March 4', '2027-03-04'],
    ['1 мар. 2027 г.', '2027-03-01'],
    ['2027-03-01T00:00:00.000', '2027-03-01'],
    ['3/15', '2027-03-15'],
    ['4.3.', '2027-03-04'],
    ['4.3', undefined],
  ])('with %j is due %s', async (date, due) => {
    expect((await read(lines('Title,Due', `Plan,"${date}"`))).tasks).toMatchObject([{ due }]);
  });

  test('of titles alone keeps their commas', async () => {
    expect(Object.keys((await read(lines('Task', 'Eggs, milk', 'Bread'))).byTitle)).toEqual(['Eggs, milk', 'Bread']);
  });

  test('has overlong text shortened, with the whole title kept in the description', async () => {
    const title = '😀'.repeat(501);
    const { tasks, warnings } = await read(lines('Title,Tags', `${title},${'x'.repeat(101)}`));
    expect(tasks).toMatchObject([
      { title: `${'😀'.repeat(499)}…`, description: title, labels: [`${'x'.repeat(99)}…`] },
    ]);
    expect(warnings).toEqual([
      'Row 2: The title was shortened to 500 characters.',
      'Row 2: A label was shortened to 100 characters.',
    ]);
  });
});
