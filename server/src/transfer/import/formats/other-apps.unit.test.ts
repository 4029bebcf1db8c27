import { describe, expect, test } from 'vitest';
import { lines, read } from '../../../../test/import-files.ts';

describe('tables in other languages', () => {
  test.each([
    [
      'Tipo de Incidencia,Clave de incidencia,Resumen,Estado,Fecha de vencimiento',
      'Tarea',
      'Finalizada',
      '20/mar/27 12:00 a. m.',
    ],
    ["Type de ticket,Clé de ticket,Résumé,État,Date d'échéance", 'Tâche', 'Terminé(e)', '20/mars/27 12:00 AM'],
    ['Vorgangstyp,Vorgangsschlüssel,Zusammenfassung,Status,Fälligkeitsdatum', 'Aufgabe', 'Fertig', '20/Mrz/27 00:00'],
    ['Tipo de item,Chave da item,Resumo,Status,Data limite', 'Tarefa', 'Concluído', '20/mar/27 12:00 AM'],
    ['Issuetype,Issuecode,Samenvatting,Status,Vervaldatum', 'Taak', 'Gereed', '20/mrt./27 00:00'],
  ])('Jira: %s', async (header, type, done, due) => {
    const file = lines('Export', '', header, `${type},A-1,Fence,${done},${due}`, ',,,,', `${type},A-2,Gate,,`);
    for (const bytes of [Buffer.from(file), Buffer.from(`\uFEFF${file.replaceAll(',', ';')}`, 'utf16le')]) {
      expect(await read(bytes)).toMatchObject({
        format: 'jira-csv',
        tasks: [{ title: 'Fence', status: 'Completed', due: '2027-03-20' }, { title: 'Gate' }],
      });
    }
  });

  test.each(['Non résolue', 'No resuelta', 'Não resolvida'])('Jira: "%s" is not done', async (resolution) => {
    const { tasks } = await read(lines('Issue key,Summary,Status,Resolution', `A-1,Fence,To Do,${resolution}`));
    expect(tasks).toMatchObject([{ title: 'Fence', status: 'Pending' }]);
  });

  test.each([
    'Nom de tâche,Progression,Échéance,Checklist\nLaptop,Terminées,18/01/2027,Update;Encrypt',
    'Task Name,Progress,Due Date,Checklist Items\nLaptop,Completed,01/18/2027,Update;Encrypt',
    'Aufgabenname,Status,Fälligkeitsdatum,Checklistenpunkte\nLaptop,Erledigt,18.01.2027,Update;Encrypt',
    'Taaknaam,Voortgang,Einddatum,Controlelijstitems\nLaptop,Voltooid,18-01-2027,Update;Encrypt',
  ])('Planner: %s', async (file) => {
    expect((await read(file)).tasks).toMatchObject([
      { title: 'Laptop', status: 'Completed', due: '2027-01-18', description: '- [ ] Update\n- [ ] Encrypt' },
    ]);
  });

  test.each([
    ['nl', 'elke dinsdag', 'FREQ=WEEKLY;BYDAY=TU'],
    ['nl', 'elke 6 weken', 'FREQ=WEEKLY;INTERVAL=6'],
    ['de', 'jeden Montag und Freitag um 9 Uhr', 'FREQ=WEEKLY;BYDAY=MO,FR'],
    ['de', 'jeden 15.', 'FREQ=MONTHLY;BYMONTHDAY=15'],
    ['de', 'alle 3 Tage', 'FREQ=DAILY;INTERVAL=3'],
    ['fr', 'tous les mardis à 9h', 'FREQ=WEEKLY;BYDAY=TU'],
    ['fr', 'tous les 15 du mois', 'FREQ=MONTHLY;BYMONTHDAY=15'],
    ['fr', 'tous les jours', 'FREQ=DAILY'],
    ['es', 'cada 2 meses', 'FREQ=MONTHLY;INTERVAL=2'],
    ['es', 'cada 3 de marzo', 'FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=3'],
    ['pt_BR', 'toda segunda-feira', 'FREQ=WEEKLY;BYDAY=MO'],
    ['pt', 'todo dia 10', 'FREQ=MONTHLY;BYMONTHDAY=10'],
    ['pt', 'todos os dias', 'FREQ=DAILY'],
    ['pt', 'a cada! 3 dias', 'FREQ=DAILY;INTERVAL=3'],
    ['de', 'jeden! 3 Tage', 'FREQ=DAILY;INTERVAL=3'],
    ['fr', 'chaque dernier jour', 'FREQ=MONTHLY;BYMONTHDAY=-1'],
    ['es', 'cada último día', 'FREQ=MONTHLY;BYMONTHDAY=-1'],
  ])('Todoist in %s: %s', async (language, date, repeat) => {
    const { tasks } = await read(lines('TYPE,CONTENT,INDENT,DATE,DATE_LANG', `task,Water,1,${date},${language}`));
    expect(tasks).toMatchObject([{ repeat }]);
  });
});

describe('the mapping', () => {
  const file = lines('Tyyppi,Otsikko,Tila', 'Task,Fence,Valmis', 'Task,Gate,Avoin', 'Task,Roof,Peruttu');

  test('a data row is not taken for the header, and the title is asked for', async () => {
    await expect(read(file)).rejects.toThrow('no title column');
    expect(await read(file, { mapping: {} })).toMatchObject({
      tasks: [],
      mapping: { headers: ['Tyyppi', 'Otsikko', 'Tila'], questions: ['Which column holds the titles?'] },
    });
  });

  test('chosen columns and statuses are used, and other statuses asked about', async () => {
    const mapping = {
      columns: { title: 'Otsikko', status: 'Tila' },
      statuses: { Valmis: 'done', Peruttu: 'cancelled' },
    };
    expect(await read(file, { mapping })).toMatchObject({
      tasks: [
        { title: 'Fence', status: 'Completed' },
        { title: 'Gate', status: undefined },
      ],
      skipped: [{ row: 4, reason: 'It is cancelled.' }],
      mapping: { questions: [expect.stringContaining('"Avoin"')] },
    });
    await expect(read(file, { mapping: { columns: { title: 'Otsikko', due: 'Pvm' } } })).rejects.toThrow('"Pvm"');
  });

  test('a description that serves as the title is a question', async () => {
    const { mapping } = await read(lines('Otsikko,Description,Status', 'Fence,Two coats,Done'));
    expect(mapping.questions).toEqual(['Does the column "Description" hold the titles?']);
  });
});

test("Linear's dates are days, and its cancelled issues are left out", async () => {
  const day = 'Fri Feb 26 2027 00:00:00 GMT+0000 (GMT)';
  const file = lines(
    'ID,Title,Status,Canceled,Due Date',
    `1,Keys,Todo,,${day}`,
    `2,Band,Nope,${day},`,
    '3,Again,Duplicate,,',
  );
  expect((await read(file, { timeZone: 'America/Denver' })).tasks).toMatchObject([
    { title: 'Keys', due: '2027-02-26' },
  ]);
});

test("ClickUp's tags, priorities and checklists are kept", async () => {
  const file = lines(
    'Task Name,Tags,Priority,Checklists,Space Name',
    'Flyers,"[print,spring]",2,"{""Steps"":[""Fold""]}",A',
    'Stand,[],3,{},A',
  );
  expect((await read(file)).tasks).toMatchObject([
    { labels: ['print', 'spring'], priority: 'High', description: '### Steps\n- [ ] Fold' },
    { labels: [], priority: 'Medium', description: '' },
  ]);
});

test('a Markdown checklist keeps its dates and nesting, and a code fence is no task', async () => {
  const file = lines(
    '# Garden',
    '## Spring',
    '- [ ] Turn the compost #outside ⏫ 🔁 every week on Saturday 📅 2027-03-06',
    '  With the long fork',
    '\t* [x] Find the fork ✅ 2026-11-01',
    '- [-] Buy a goat',
    '```md',
    '- [ ] An example',
    '```',
    '1. [/] Sow [due:: 2027-04-20]',
  );
  const { format, byTitle } = await read(file);
  expect([format, ...Object.keys(byTitle)]).toEqual(['markdown', 'Turn the compost', 'Find the fork', 'Sow']);
  expect(Object.values(byTitle)).toMatchObject([
    {
      project: 'Garden',
      section: 'Spring',
      labels: ['outside'],
      priority: 'High',
      due: '2027-03-06',
      repeat: 'FREQ=WEEKLY;BYDAY=SA',
      description: 'With the long fork',
    },
    { parent: 'Turn the compost', status: 'Completed' },
    { status: 'InProgress', due: '2027-04-20' },
  ]);
});

test("Vikunja's projects, repeats, subtasks and checklists are kept", async () => {
  const description =
    '<ul data-type="taskList"><li data-checked="true" data-type="taskItem"><label><input type="checkbox"></label><div><p>Oil &amp; rag</p></div></li></ul>';
  const tasks = [
    { id: 1, title: 'Chain', description, due_date: '2027-02-10T17:00:00Z', repeat_after: 1_209_600, priority: 4 },
    { id: 2, title: 'Tyres', done: true, due_date: '0001-01-01T00:00:00Z', related_tasks: { parenttask: [{ id: 1 }] } },
  ];
  const { byTitle, warnings } = await read(JSON.stringify([{ title: 'Bike', is_archived: false, tasks }]));
  expect(warnings).toEqual([]);
  expect(byTitle).toMatchObject({
    Chain: { project: 'Bike', priority: 'High', repeat: 'FREQ=WEEKLY;INTERVAL=2', description: '- [x] Oil & rag' },
    Tyres: { status: 'Completed', due: undefined, parent: 'Chain' },
  });
});

test('a Wekan board is not taken for a Trello one', async () => {
  const board = {
    _format: 'wekan-board-1.0.0',
    title: 'Shed',
    lists: [{ _id: 'L', title: 'Soon' }],
    cards: [
      { _id: 'C', title: 'Roof', listId: 'L', dueAt: '2027-04-09T10:00:00.000Z' },
      { title: 'Old', archived: true },
    ],
    checklists: [{ _id: 'K', cardId: 'C', title: 'Buy' }],
    checklistItems: [{ checklistId: 'K', title: 'Felt', isFinished: true }],
  };
  expect((await read(JSON.stringify(board))).tasks).toMatchObject([
    {
      title: 'Roof',
      project: 'Shed',
      section: 'Soon',
      due: '2027-04-09T10:00:00.000Z',
      description: '### Buy\n- [x] Felt',
    },
  ]);
});

test('Markdown: a quoted task is no subtask, and only bare marks close a fence', async () => {
  const { tasks } = await read(lines('- [ ] Sow', '> - [ ] Weed', '```', '```js', '- [ ] Code', '```', '- [ ] Dig'));
  expect(tasks.map(({ title }) => title)).toEqual(['Sow', 'Weed', 'Dig']);
  expect(tasks.filter(({ parentUid }) => parentUid)).toEqual([]);
});
