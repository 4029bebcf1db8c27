import { afterEach, expect, test, vi } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

afterEach(() => vi.useRealTimers());

/** Sets the clock to 21:00 there, when it is already the next day in UTC. */
function eveningInNewYork() {
  const timeZone = 'America/New_York';
  const today = Temporal.Now.plainDateISO(timeZone).add({ days: 1 });
  const day = (days) => today.add({ days }).toString();
  const at = (days, plainTime) => today.add({ days }).toZonedDateTime({ timeZone, plainTime }).toInstant().toString();
  vi.setSystemTime(at(0, '21:00'));
  return { timeZone, day, at };
}

onEveryStore('finding tasks', (stack) => {
  test('each filter narrows the list, and no filter lists everything, newest first', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const project = await member.addProject('Launch', spaceId);
    const plan = await member.add('Plan', { projectId: project.id, priority: 'High', assigneeId: member.me.id });
    await member.add('Draft', { parentId: plan.id, status: 'InProgress', assigneeId: teammate.me.id });
    await member.add('Shop', { labels: ['Errand', 'errand'], status: 'Completed' });
    await member.trash(await member.add('Gone'));
    const cases = [
      [{}, ['Shop', 'Draft', 'Plan']],
      [{ ids: `${plan.id},999999` }, ['Plan']],
      [{ spaceId }, ['Draft', 'Plan']],
      [{ projectId: project.id }, ['Draft', 'Plan']],
      [{ projectId: 'none' }, ['Shop']],
      [{ parentId: plan.id }, ['Draft']],
      [{ parentId: 'none' }, ['Shop', 'Plan']],
      [{ status: 'Pending' }, ['Plan']],
      [{ status: 'InProgress,Completed' }, ['Shop', 'Draft']],
      [{ priority: 'High' }, ['Plan']],
      [{ label: 'ERRAND' }, ['Shop']],
      [{ assigneeId: 'me' }, ['Plan']],
      [{ assigneeId: teammate.me.id }, ['Draft']],
      [{ trashed: true }, ['Gone']],
    ];
    for (const [query, titles] of cases) expect(await member.titles(query), JSON.stringify(query)).toEqual(titles);
    expect((await member.get('/api/labels')).body.labels).toEqual([{ name: 'Errand', openTasks: 0 }]);
  });

  test("at 21:00 in New York, today is still the person's today, and includes what is overdue", async () => {
    const { timeZone, day, at } = eveningInNewYork();
    const person = await stack.person({ preferences: { timeZone } });
    const dues = {
      yesterday: day(-1),
      today: day(0),
      noon: at(0, '12:00'),
      tonight: at(0, '23:59'),
      midnight: at(1, '00:00'),
      tomorrow: day(1),
      someday: null,
    };
    for (const [title, due] of Object.entries(dues)) await person.add(title, { due });
    await person.add('done', { due: day(-9), status: 'Completed' });
    const cases = [
      [{ view: 'overdue' }, ['yesterday', 'noon']],
      [{ view: 'today' }, ['yesterday', 'today', 'noon', 'tonight']],
      [{ view: 'upcoming' }, ['tomorrow', 'midnight']],
      [{ view: 'undated' }, ['someday']],
      [{ dueAfter: day(-1), dueBefore: day(1) }, ['today', 'noon', 'tonight']],
      [{ dueAfter: dues.tonight }, ['tomorrow', 'midnight']],
    ];
    for (const [query, titles] of cases) {
      expect((await person.titles(query)).sort(), JSON.stringify(query)).toEqual(titles.sort());
    }
    expect((await person.get('/api/tasks/summary')).body).toEqual({
      total: 8,
      byStatus: { Pending: 7, InProgress: 0, Completed: 1 },
      byPriority: { Low: 0, Medium: 7, High: 0 },
      overdue: 2,
      dueToday: 2,
      inToday: 4,
      completionPercent: 12,
      estimates: [],
    });
  });

  test('sorts by due date, priority and title across spaces', async () => {
    const { member, spaceId } = await stack.team();
    await member.add('banana', { priority: 'Low', due: '2031-01-02', spaceId });
    await member.add('Cherry', { priority: 'High' });
    await member.add('Äpfel', { due: '2031-01-01T10:00:00Z', status: 'Completed' });
    expect(await member.titles({ sort: 'due' })).toEqual(['Äpfel', 'banana', 'Cherry']);
    expect(await member.titles({ sort: 'priority' })).toEqual(['Cherry', 'Äpfel', 'banana']);
    expect(await member.titles({ sort: '-title' })).toEqual(['Cherry', 'banana', 'Äpfel']);
  });

  test.each(['createdAt', '-createdAt', 'due', '-due', 'priority', 'title', '-updatedAt'])(
    'pages by %s neither skip nor repeat while others write',
    async (sort) => {
      const { member, teammate, spaceId } = await stack.team();
      const ids = [];
      for (let index = 0; index < 10; index++) {
        const fields = { due: index % 3 ? '2031-01-01' : null, spaceId: index % 2 ? spaceId : undefined };
        ids.push((await member.add(`Task ${index % 4}`, fields)).id);
      }
      const seen = [];
      let page = await member.list({ sort, limit: 3 });
      let intruder;
      for (; ; page = await member.list({ sort, limit: 3, cursor: page.nextCursor })) {
        seen.push(...page.tasks.map((task) => task.id));
        if (!page.nextCursor) break;
        if (intruder) await teammate.trash(intruder);
        intruder = await teammate.add('Task 0', { spaceId, due: '2030-01-01', priority: 'High' });
      }
      expect(seen.filter((id) => ids.includes(id)).sort()).toEqual(ids.sort());
    },
  );

  test('refuses a bad page size, cursor or filter', async () => {
    const person = await stack.person();
    await Promise.all([person.add('One'), person.add('Two')]);
    const { nextCursor } = await person.list({ limit: 1 });
    const forged = Buffer.from('["-createdAt","soon",1]').toString('base64url');
    const queries = [
      'limit=201',
      'limit=0',
      'cursor=x',
      `cursor=${forged}`,
      `cursor=${nextCursor}&sort=due`,
      'q=%00',
      'status=Done',
    ];
    for (const query of queries) expectRefusal(await person.get(`/api/tasks?${query}`), 400, query.split('=')[0]);
  });

  test('search ignores case and accents, takes words in any order, and treats symbols as text', async () => {
    const person = await stack.person();
    const titles = [
      'Café menu review',
      'Купить молоко и ёлку',
      '准备季度报告',
      '100% done',
      '100 things',
      'snake_case',
      'snakeXcase',
      `O'Brien's "big" day \\`,
      'Straße 🎉',
      'שָׁלוֹם',
      'هٰذَا كتــاب',
    ];
    for (const title of titles) await person.add(title);
    const cases = {
      'REVIEW cafe': [0],
      caf: [0],
      view: [],
      'cafe milk': [],
      'МОЛО елку': [1],
      报告: [2],
      季度报: [2],
      告报: [],
      '%': [3],
      '100%': [3],
      100: [3, 4],
      _: [5],
      snake_c: [5],
      "o'brien": [7],
      '"big"': [7],
      '\\': [7],
      strasse: [8],
      '🎉': [8],
      '🎈': [],
      שלום: [9],
      'هذا كتاب': [10],
      "'); drop table tasks; --": [],
      '[a-z] & !(x:*': [],
    };
    for (const [q, found] of Object.entries(cases)) {
      expect(await person.titles({ q, sort: 'createdAt' }), q).toEqual(found.map((index) => titles[index]));
    }
  });

  test('search follows the description and the comments as they change', async () => {
    const person = await stack.person();
    const task = await person.add('Trip', { description: 'Book the ferry' });
    const comment = await person.comment(task, 'Bring passports');
    await person.edit(task, { description: 'Book the train' });
    expect(await person.titles({ q: 'passport train trip' })).toEqual(['Trip']);
    expect(await person.titles({ q: 'ferry' })).toEqual([]);
    await person.delete(`/api/tasks/${task.id}/comments/${comment.id}`);
    expect(await person.titles({ q: 'passport' })).toEqual([]);
  });

  test('search follows a task, its subtasks and its comments into another space, and back on undo', async () => {
    const { member: person } = await stack.team();
    const spaceId = person.me.spaces[1].id;
    const task = await person.add('Trip');
    await person.comment(await person.add('Pack', { parentId: task.id }), 'Trip passports');
    const { changeId } = await person.edit(task, { spaceId });
    expect(await person.titles({ q: 'trip', spaceId, sort: 'createdAt' })).toEqual(['Trip', 'Pack']);
    await person.undo(changeId);
    expect(await person.titles({ q: 'trip', spaceId: task.spaceId, sort: 'createdAt' })).toEqual(['Trip', 'Pack']);
  });

  test("the overview counts completions on the person's days, a repeat's included", async () => {
    const { timeZone, day } = eveningInNewYork();
    const person = await stack.person({ preferences: { timeZone } });
    const project = await person.addProject('Home');
    const repeating = await person.add('Daily', { repeat: 'FREQ=DAILY', projectId: project.id });
    for (const task of [repeating, repeating, await person.add('Once')])
      await person.edit(task, { status: 'Completed' });
    expect((await person.get('/api/tasks/overview?days=2')).body).toEqual({
      completions: [
        { day: day(-1), count: 0 },
        { day: day(0), count: 3 },
      ],
      openByProject: [{ projectId: project.id, count: 1 }],
    });
  });

  test("saved filters are their owner's alone", async () => {
    const [person, other] = [await stack.person(), await stack.person()];
    const { body: saved } = await person.post('/api/filters', { name: 'Urgent', filter: { priority: 'High' } });
    const renamed = { name: 'Hot', filter: { priority: ['High'], view: 'today' } };
    expect((await other.put(`/api/filters/${saved.id}`, renamed)).status).toBe(404);
    expect((await other.delete(`/api/filters/${saved.id}`)).status).toBe(404);
    await person.put(`/api/filters/${saved.id}`, renamed);
    expect((await person.get('/api/filters')).body.filters).toEqual([{ id: saved.id, ...renamed }]);
    expectRefusal(await person.post('/api/filters', { name: 'Bad', filter: { colour: 'red' } }), 400, /colour/);
    await person.delete(`/api/filters/${saved.id}`);
    expect((await person.get('/api/filters')).body.filters).toEqual([]);
  });
});
