import { expect, test } from 'vitest';
import { lines } from '../../test/import-files.ts';
import { onEveryStore } from '../../test/stores.ts';

onEveryStore('importing a plan', (stack) => {
  async function imported(file, filename = '') {
    const person = await stack.person();
    const { body: report } = await person.post(`/api/import?filename=${filename}`, file);
    const { projects, tasks } = (await person.get('/api/export')).body;
    const titleOf = (id) => tasks.find((task) => task.id === id).title;
    const inOrder = (await person.list({ sort: 'manual', limit: 200 })).tasks.map(({ id }) => {
      const task = tasks.find((each) => each.id === id);
      return { ...task, blockedBy: task.blockedBy.map(titleOf) };
    });
    return { person, report, projects, tasks: inOrder };
  }

  test("Todoist's sections stay in order, the empty ones too, and a duration is an estimate", async () => {
    const file = lines(
      'TYPE,CONTENT,PRIORITY,INDENT,DURATION,DURATION_UNIT',
      'meta,view_style=board,,,,',
      'task,Loose,4,1,,',
      'section,Someday,,,,',
      'section,Kitchen,,,,',
      'task,Paint,4,1,90,minute',
      'task,Buy paint,4,2,,',
      'task,Tile,4,1,,',
    );
    const { report, projects, tasks } = await imported(file, 'Home.csv');
    expect(report.warnings).toEqual([]);
    expect(projects).toMatchObject([{ name: 'Home', boardColumns: 'section', sections: ['Someday', 'Kitchen'] }]);
    expect(tasks).toMatchObject([
      { title: 'Loose', section: null },
      { title: 'Paint', section: 'Kitchen', estimate: 90, labels: [] },
      { title: 'Buy paint', section: 'Kitchen' },
      { title: 'Tile' },
    ]);
  });

  test("Trello's lists are sections, and its cards keep their order and starts", async () => {
    const lists = [
      { id: 'b', name: 'Doing', pos: 200 },
      { id: 'a', name: 'To do', pos: 30 },
    ];
    const cards = [
      { id: '1', name: 'Second', idList: 'a', pos: 16_384, start: '2031-03-01T08:00:00.000Z' },
      { id: '2', name: 'First', idList: 'a', pos: 512.5, start: '2031-03-09T08:00:00Z', due: '2031-03-02T08:00:00Z' },
    ];
    const { report, projects, tasks } = await imported(JSON.stringify({ name: 'Board', lists, cards }));
    expect(report.warnings).toEqual(['Row 2: Not kept: the start date, which is after the due date.']);
    expect(projects).toMatchObject([{ sections: ['To do', 'Doing'] }]);
    expect(tasks).toMatchObject([
      { title: 'First', section: 'To do', start: null, due: '2031-03-02T08:00:00.000Z' },
      { title: 'Second', start: '2031-03-01T08:00:00.000Z' },
    ]);
  });

  const todo = (...properties) => ['BEGIN:VTODO', ...properties, 'END:VTODO'];
  test.each(
    Object.entries({
      Asana: lines(
        'Task ID,Name,Completed At,Start Date,Estimated time,Blocked By (Dependencies),Blocking (Dependencies)',
        '1,Ship,,2031-03-01,1:30,"Build, then test",',
        '2,"Build, then test",,,,,Ship',
      ),
      Jira: lines(
        'Summary,Issue key,Custom field (Start date),Original estimate,Inward issue link (Relates),Outward issue link (Blocks)',
        'Ship,A-1,2031-03-01,5400,,',
        '"Build, then test",A-2,,,,A-1',
      ),
      'a spreadsheet': lines(
        'ID;Task;Start date;Estimate;Depends on',
        '1;Ship;2031-03-01;1h 30m;2',
        '2;Build, then test;;;',
      ),
      iCalendar: lines(
        'BEGIN:VCALENDAR',
        ...todo(
          'UID:1',
          'SUMMARY:Ship',
          'DTSTART;VALUE=DATE:20310301',
          'ESTIMATED-DURATION:PT1H30M',
          'RELATED-TO;RELTYPE=DEPENDS-ON:2',
        ),
        ...todo('UID:2', 'SUMMARY:Build\\, then test', 'DTSTART:20310301T090000Z', 'DUE:20310301T090000Z'),
        'END:VCALENDAR',
      ),
    }),
  )('%s gives starts, estimates and dependencies', async (_, file) => {
    const { report, tasks } = await imported(file);
    expect(report.warnings).toEqual([]);
    expect(tasks).toMatchObject([
      { title: 'Ship', start: '2031-03-01', estimate: 90, blockedBy: ['Build, then test'], blocked: true },
      { start: null, estimate: null, blockedBy: [], blocked: false },
    ]);
  });

  test("Taskwarrior's wait is a start, and a finished dependency does not block", async () => {
    const { tasks } = await imported(
      JSON.stringify([
        { uuid: 'a', description: 'Ship', status: 'pending', wait: '20310301T090000Z', depends: 'b' },
        { uuid: 'b', description: 'Build', status: 'completed' },
      ]),
    );
    expect(tasks[0]).toMatchObject({ start: '2031-03-01T09:00:00.000Z', blockedBy: ['Build'], blocked: false });
  });

  test('a cycle is broken, and what cannot be kept is reported', async () => {
    const { report, tasks } = await imported(
      lines('ID,Task,Depends on,Estimate,Section', '1,A,2,,', '2,B,"1, 9",3,Later', '3,C,3,,'),
    );
    expect(report.warnings).toEqual([
      'Row 3: Not kept: the estimate "3".',
      'Row 3: Not kept: the dependency on "9", which is not imported.',
      'Rows 3-4: Not kept: a dependency that would make a cycle.',
    ]);
    expect(tasks).toMatchObject([{ blockedBy: ['B'] }, { blockedBy: [], labels: ['Later'] }, { blockedBy: [] }]);
  });

  test('sections past the limit become labels', async () => {
    const rows = Array.from({ length: 101 }, (_, index) => `Task ${index},Big,Section ${index}`);
    const { report, projects, tasks } = await imported(lines('Task,Project,Section', ...rows));
    expect(report.warnings).toEqual([expect.stringMatching(/^Row 102: .* at most 100 sections/)]);
    expect(projects[0].sections).toHaveLength(100);
    expect(tasks.at(-1)).toMatchObject({ section: null, labels: ['Section 100'] });
  });
});
