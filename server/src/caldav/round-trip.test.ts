import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calendarOf, connectDevice, home, listOf, todo, vtodo, xml } from '../../test/caldav.ts';
import { onEveryStore } from '../../test/stores.ts';

const apple = '-//Apple Inc.//iOS 26.5//EN';
const alarm = (...lines) => ['BEGIN:VALARM', 'ACTION:DISPLAY', 'DESCRIPTION:Reminder', ...lines, 'END:VALARM'];

onEveryStore('tasks by CalDAV', (stack) => {
  async function device(given?) {
    const person = given ?? (await stack.person({ preferences: { timeZone: 'Europe/Berlin' } }));
    const dav = await connectDevice(stack.remit.url, person);
    const tasks = async () => (await person.list({ sort: 'title', order: 'asc' })).tasks;
    return { person, dav, list: dav.list, tasks };
  }

  test("an app's to-do comes back byte for byte, and an edit on the web changes only its own lines", async () => {
    const { person, dav, list, tasks } = await device();
    const place = alarm('TRIGGER;VALUE=DATE-TIME:19760401T005545Z', 'X-APPLE-PROXIMITY:ARRIVE');
    const kept = [
      'PRIORITY:3',
      'CATEGORIES:Home,a\\,b',
      'CATEGORIES:Größe',
      'X-APPLE-SORT-ORDER:-42',
      'X-PLACE;X-ADDRESS="1 Main St\\nTown":geo:1.5,2',
      'RELATED-TO;RELTYPE=SIBLING:other',
      'DESCRIPTION:One\\nTwo <&> 🙂',
    ];
    const dates = ['DTSTART;TZID=Asia/Tokyo:20900301T090000', 'DUE;TZID=Asia/Tokyo:20900302T090000'];
    const timed = alarm('TRIGGER;VALUE=DATE-TIME:20900301T233000Z');
    const text = todo('a@example.com', 'SUMMARY:Paint', ...kept, ...dates, ...place, ...timed);
    const path = `${list}ä%20b.ics`;
    const { headers } = await dav.save(path, text, { 'if-none-match': '*' });
    const read = await dav.get(path);
    expect([read.body, read.headers.get('etag')]).toEqual([text, headers.get('etag')]);
    const [task] = await tasks();
    expect(task).toMatchObject({
      priority: 'High',
      labels: ['Home', 'a,b', 'Größe'],
      description: 'One\nTwo <&> 🙂',
      start: '2090-03-01T00:00:00.000Z',
      due: '2090-03-02T00:00:00.000Z',
      remindBefore: 30,
    });

    await person.comment(task, 'No app can see this');
    expect((await dav.get(path, { 'if-none-match': headers.get('etag') })).status).toBe(304);
    await person.edit(task, { title: 'Paint; twice', due: '2090-03-05T00:00:00Z' });
    const shifted = 'TRIGGER;VALUE=DATE-TIME:20900304T233000Z';
    const expected = [
      ...kept,
      ...place,
      shifted,
      'SUMMARY:Paint\\; twice',
      'DUE:20900305T000000Z',
      'UID:a@example.com',
    ];
    expect((await dav.read(path)).split('\r\n')).toEqual(expect.arrayContaining(expected));
  });

  test('sending back what was read changes nothing, and a copy of it is the same task', async () => {
    const { person, dav, list } = await device();
    const date = fc.constantFrom('2090-03-25', '2090-03-26T01:30:00.000Z', '2090-10-29T22:15:00.000Z');
    const fields = fc.record({
      description: fc.string({ unit: 'grapheme', maxLength: 90 }),
      status: fc.constantFrom('Pending', 'InProgress'),
      priority: fc.constantFrom('Low', 'Medium', 'High'),
      start: fc.constantFrom(null, '2090-01-01', '2090-01-02T08:00:00.000Z'),
      due: date,
      repeat: fc.constantFrom(null, 'FREQ=WEEKLY;BYDAY=MO,FR', 'FREQ=MONTHLY;COUNT=3'),
      remindBefore: fc.constantFrom(null, 0, 45, 2880),
      estimate: fc.constantFrom(null, 90),
      labels: fc.subarray(['a, b', 'Ünï', 'x\\y']),
    });
    for (const given of fc.sample(fields, { seed: 4791, numRuns: 15 })) {
      const task = await person.add('Line, one; two', given);
      const text = await dav.read(`${list}${task.uid}.ics`);
      await dav.save(`${list}${task.uid}.ics`, text);
      expect(await person.read(task)).toEqual(task);

      const uid = randomUUID();
      await dav.save(`${list}${uid}.ics`, text.replace(task.uid, uid));
      const { start, ...exact } = given;
      expect(await person.add('Finds the copy', { uid })).toMatchObject({ ...exact, title: task.title });
    }
  });

  test('a PUT keeps what the app cannot express, and clears what it can', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const { dav } = await device(member);
    const project = await member.addProject('Shop', spaceId);
    const [section, parent] = [await member.addSection(project, 'Now'), await member.add('Parent', { spaceId })];
    const beyondApps = { assigneeId: teammate.me.id, sectionId: section.id, estimate: 30, blockedBy: [parent.id] };
    const beyondApple = { labels: ['red'], parentId: parent.id, start: '2090-01-01', status: 'InProgress' };
    const task = await member.add('Buy', { projectId: project.id, due: '2090-02-01', ...beyondApps, ...beyondApple });
    await member.comment(task, 'Kept');
    const path = `${listOf(project)}${task.uid}.ics`;
    const lines = ['SUMMARY:Bought', 'DUE;VALUE=DATE:20900203'];

    await dav.save(path, calendarOf(vtodo(task.uid, ...lines, 'DTSTART;VALUE=DATE:20900203'), apple));
    expect(await member.read(task)).toMatchObject({
      title: 'Bought',
      due: '2090-02-03',
      ...beyondApps,
      ...beyondApple,
    });
    expect(await dav.read(path)).toMatch(new RegExp(`CATEGORIES:red\r\nRELATED-TO;RELTYPE=PARENT:${parent.uid}`));
    const { headers } = await dav.save(path, todo(task.uid, ...lines));
    expect(await member.read(task)).toMatchObject({ ...beyondApps, labels: [], parentId: null, start: null });
    expect((await member.get(`/api/tasks/${task.id}/comments`)).body.comments).toHaveLength(1);
    await member.undo(headers.get('x-change-id'));
    expect(await member.read(task)).toMatchObject(beyondApple);
  });

  const on = (day, rule = 'FREQ=WEEKLY') => [
    'SUMMARY:Bins',
    ...['DTSTART', 'DUE'].map((name) => `${name};TZID=Europe/Berlin:2090${day}T090000`),
    ...(rule ? [`RRULE:${rule}`] : []),
  ];
  const occurrence = vtodo('a', 'RECURRENCE-ID;TZID=Europe/Berlin:20900321T090000', 'STATUS:COMPLETED');

  test.each([
    ['the next dates', [['a', todo('a', ...on('0328'))]]],
    ['a completion', [['a', todo('a', ...on('0321'), 'STATUS:COMPLETED')]]],
    [
      'a completed copy and the next dates',
      [
        ['b', calendarOf(vtodo('b', ...on('0321', ''), 'STATUS:COMPLETED'), apple)],
        ['a', calendarOf(vtodo('a', ...on('0328')), apple)],
      ],
    ],
    ['a completed occurrence', [['a', calendarOf([...occurrence, ...vtodo('a', ...on('0321'))])]]],
    ['that and the next dates', [['a', calendarOf([...vtodo('a', ...on('0328')), ...occurrence])]]],
  ])('a repeating task moves on once when an app sends %s, however often', async (_, files) => {
    const { person, dav, list, tasks } = await device();
    await dav.save(`${list}a.ics`, todo('a', ...on('0321')));
    const [task] = await tasks();
    const step = await person.add('Step', { parentId: task.id, status: 'Completed' });
    for (const [name, text] of [...files, ...files]) await dav.save(`${list}${name}.ics`, text);
    // Summer time has begun in between.
    expect(await person.read(task)).toMatchObject({ status: 'Pending', due: '2090-03-28T07:00:00.000Z' });
    expect((await person.history(task)).map(({ action }) => action)).toEqual(['completed', 'created']);
    expect((await person.read(step)).status).toBe('Pending');
    const text = await dav.read(`${list}a.ics`);
    expect(text).toContain('DUE;TZID=Europe/Berlin:20900328T090000');
  });

  test('another date is no completion, and a COUNT is what is left', async () => {
    const { person, dav, list, tasks } = await device();
    await dav.save(`${list}a.ics`, todo('a', ...on('0103', 'FREQ=WEEKLY;COUNT=3')));
    await dav.save(`${list}a.ics`, todo('a', ...on('0104', 'FREQ=WEEKLY;COUNT=3')));
    const [task] = await tasks();
    expect((await person.history(task)).map(({ action }) => action)).toEqual(['updated', 'created']);
    await person.edit(task, { status: 'Completed' });
    expect(await dav.read(`${list}a.ics`)).toMatch(
      /BEGIN:VTIMEZONE[\s\S]*20900110T090000\r\nRRULE:FREQ=WEEKLY;COUNT=2/,
    );
  });

  test('what is beyond Remit stays with the to-do', async () => {
    const { person, dav, list, tasks } = await device();
    const lines = [`SUMMARY:${'x'.repeat(600)}`, 'RRULE:FREQ=HOURLY', 'STATUS:CANCELLED', 'RELATED-TO:a'];
    await dav.save(`${list}a.ics`, todo('a', ...lines, 'DUE:20900101T100000'));
    const [task] = await tasks();
    expect(task).toMatchObject({ title: 'x'.repeat(500), repeat: null, status: 'Completed', parentId: null });
    expect(task.due).toBe('2090-01-01T09:00:00.000Z');
    await person.edit(task, { due: '2090-02-02' });
    expect((await dav.read(`${list}a.ics`)).split('\r\n')).toEqual(expect.arrayContaining(lines));
  });

  test.each(['DELETE, PUT', 'PUT, DELETE', 'MOVE'])('%s keeps a task, also into another space', async (steps) => {
    const { member, spaceId } = await stack.team();
    const { dav, list } = await device(member);
    const project = await member.addProject('Shared', spaceId);
    const task = await member.add('Travels');
    const subtask = await member.add('Follows', { parentId: task.id });
    await member.attach(task, 'a.txt', 'text');
    const [from, to] = [`${list}${task.uid}.ics`, `${listOf(project)}new.ics`];
    const [text, { token }] = [await dav.read(from), await dav.sync(list)];
    for (const step of steps.split(', ')) {
      if (step === 'DELETE') expect((await dav.delete(from)).status).toBe(204);
      else if (step === 'PUT') await dav.save(to, text, { 'if-none-match': '*' });
      else expect((await dav.call('MOVE', from, undefined, { destination: stack.remit.url + to })).status).toBe(201);
    }
    expect((await dav.delete(from)).status).toBe(404);
    expect(await member.read(subtask)).toMatchObject({ spaceId, projectId: project.id, parentId: task.id });
    expect((await member.get(`/api/tasks/${task.id}/attachments`)).body.attachments).toHaveLength(1);
    expect((await dav.sync(list, token)).responses).toMatchObject([{ status: 404 }, { status: 404 }]);
    expect(await dav.query(listOf(project))).toEqual([`${subtask.uid}.ics`, 'new.ics']);
    expect(await dav.read(to)).toContain('SUMMARY:Travels');
  });

  test.each([
    'PUT parent, PUT child, DELETE parent, DELETE child',
    'PUT parent, DELETE parent, DELETE child, PUT child',
    'DELETE parent, DELETE child, PUT parent, PUT child',
    'PUT child, DELETE child, PUT parent, DELETE parent',
    'MOVE parent, MOVE child',
    'MOVE child, MOVE parent',
  ])('an app moves a task and its subtask by %s', async (steps) => {
    const { member, spaceId } = await stack.team();
    const { dav, list } = await device(member);
    const project = await member.addProject('Shared', spaceId);
    for (const source of ['app', 'web']) {
      const parent = await member.add('Parent');
      const uid = randomUUID();
      const paths = { parent: `${list}${parent.uid}.ics`, child: `${list}${source === 'app' ? 'child' : uid}.ics` };
      if (source === 'app') await dav.save(paths.child, todo(uid, 'SUMMARY:Child', `RELATED-TO:${parent.uid}`));
      else await member.add('Child', { uid, parentId: parent.id });
      const texts = { parent: await dav.read(paths.parent), child: await dav.read(paths.child) };
      for (const [method, which] of steps.split(', ').map((step) => step.split(' '))) {
        const destination = `${listOf(project)}${source}-${which}.ics`;
        const { status } = await (method === 'PUT'
          ? dav.put(destination, texts[which], { 'if-none-match': '*' })
          : dav.call(method, paths[which], undefined, { destination, overwrite: 'F' }));
        expect(status, `${method} ${which} from the ${source}`).toBe(method === 'DELETE' ? 204 : 201);
      }
      const { tasks } = await member.list({ parentId: parent.id });
      expect(tasks).toMatchObject([{ uid, projectId: project.id }]);
      expect((await dav.put(`${listOf(project)}twin.ics`, texts.child)).status).toBe(409);
    }
    expect(await dav.query(list)).toEqual([]);
    expect(await dav.query(listOf(project))).toEqual([
      'app-child.ics',
      'app-parent.ics',
      'web-child.ics',
      'web-parent.ics',
    ]);
  });

  test('of several conditional writes at once, one wins', async () => {
    const { dav, list, tasks } = await device();
    const race = async (headers) => {
      const puts = [1, 2, 3, 4].map((n) => dav.put(`${list}a.ics`, todo('a', `SUMMARY:${n}`, `X-N:${n}`), headers));
      return (await Promise.all(puts)).map(({ status }) => status).sort();
    };
    expect(await race({ 'if-none-match': '*' })).toEqual([201, 412, 412, 412]);
    const etag = (await dav.get(`${list}a.ics`)).headers.get('etag');
    expect(await race({ 'if-match': etag })).toEqual([204, 412, 412, 412]);
    expect((await dav.delete(`${list}a.ics`, { 'if-match': etag })).status).toBe(412);
    expect(await tasks()).toHaveLength(1);
  });

  test('a list is made, renamed and deleted into the trash, and that can be undone', async () => {
    const { person, dav } = await device();
    const list = `${home}${randomUUID().toUpperCase()}/`;
    const props = '<displayname>Shop \uFFFD</displayname><A:calendar-color>#FF0000</A:calendar-color>';
    const make = () => dav.call('MKCALENDAR', list, xml('C:mkcalendar', `<set><prop>${props}</prop></set>`));
    expect([(await make()).status, (await make()).status]).toEqual([201, 405]);
    await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:Milk'));
    await dav.proppatch(list, '<displayname>R &amp; D</displayname><A:calendar-order>2</A:calendar-order>');
    expect((await dav.proppatch(list, '<displayname>No</displayname><getetag/>')).refused).toEqual({
      displayname: 424,
      getetag: 403,
    });
    const [{ found }] = await dav.propfind(list, '<displayname/><A:calendar-color/><A:calendar-order/>');
    expect(found).toEqual({ displayname: 'R & D', 'calendar-color': '#FF0000', 'calendar-order': '2' });

    const { headers } = await dav.delete(list);
    expect(await person.titles({ trashed: true })).toEqual(['Milk']);
    expect((await dav.call('PROPFIND', list)).status).toBe(404);
    expect((await person.undo(headers.get('x-change-id'))).status).toBe(200);
    expect(await dav.query(list)).toEqual(['a.ics']);
    await dav.delete(list);
    expect((await make()).status).toBe(201);
  });

  test('what apps sent is in the download of your data, and is erased with it', async () => {
    const { person, dav, list } = await device();
    await dav.save(`${list}a.ics`, todo('a', 'SUMMARY:A', 'LOCATION:Secret place'));
    await dav.proppatch(list, '<A:calendar-color>#00FF00</A:calendar-color>');
    const { token } = await dav.sync(list);
    expect((await person.get('/api/me/data')).body).toMatch(/#00FF00[\s\S]*LOCATION:Secret place/);
    await person.delete('/api/me/data');
    const again = await connectDevice(stack.remit.url, person);
    expect((await again.propfind(list, '<A:calendar-color/>', '1')).map(({ found }) => found)).toEqual([{}]);
    const sync = xml('sync-collection', `<sync-token>${token}</sync-token>`);
    expect((await again.call('REPORT', list, sync)).body).toContain('valid-sync-token');
  });
});
