import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { query } from '../../test/databases.ts';
import { organization, startServer, startTestRemit } from '../../test/remit.ts';
import { startSmtp } from '../../test/smtp.ts';

let smtp: Awaited<ReturnType<typeof startSmtp>>;
let remit: Awaited<ReturnType<typeof startTestRemit>>;
let replica: Awaited<ReturnType<typeof startServer>>;

beforeAll(async () => {
  smtp = await startSmtp();
  remit = await startTestRemit({ SMTP_URL: smtp.url, PUBLIC_URL: 'https://remit.example.com' });
  const { PORT, ...shared } = remit.environment;
  replica = await startServer(shared);
});
afterAll(async () => {
  await replica.stop();
  await remit.stop();
  await smtp.stop();
});

/** Unlike `expect.poll`, this works in tests that run at once. */
const eventually = (read, value) => vi.waitFor(async () => expect(await read()).toEqual(value), { timeout: 20_000 });
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
const create = async (person, task) => (await person.post('/api/tasks', task)).body;
const mailTo = (person, box = smtp.accepted) => box.filter(({ recipients }) => recipients.includes(person.me.email));
const subjectsTo = (person) => mailTo(person).map(({ subject }) => subject);
const inboxOf = async (person) => (await person.get('/api/notifications')).body;
const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);

/** Once this holds, nothing more will come of the tasks that are due by then. */
async function untilSettled(person, taskIds) {
  const owing = `select 1 from tasks where id = any($2) and least(remind_at, announce_at) < now() + interval '1 minute'
                 union all select 1 from notifications where person_id = $1 and mail_at is not null`;
  await eventually(() => sql(owing, [person.me.id, taskIds]), []);
}

describe.concurrent('with two replicas', () => {
  test('each reminder comes once: live, in the list and by mail', async () => {
    const person = await remit.signIn();
    const stream = await person.stream('/api/notifications/events');
    const titles = ['A', 'B', 'C', 'D', 'E', 'F'];
    const tasks = await Promise.all(
      titles.map((title) => create(person, { title, due: inSeconds(605), remindBefore: 10 })),
    );
    await untilSettled(
      person,
      tasks.map(({ id }) => id),
    );

    expect(subjectsTo(person).sort()).toEqual(titles.map((title) => `Reminder: ${title}`));
    const live = () => stream.events.flatMap(({ notification }) => notification?.title ?? []).sort();
    await eventually(live, titles);
    stream.close();
    const { notifications, unread } = await inboxOf(person);
    expect(unread).toBe(6);
    for (const { createdAt, taskId } of notifications) {
      const due = Date.parse(tasks.find(({ id }) => id === taskId).due);
      expect(Date.parse(createdAt)).toBeGreaterThanOrEqual(due - 600_000);
    }

    await (await remit.signIn()).post('/api/notifications/read', {});
    await person.post('/api/notifications/read', { ids: [notifications[0].id] });
    expect((await inboxOf(person)).unread).toBe(5);
  });

  test('a comment reaches those it mentions, the creator and the assignee, each once and as they have chosen', async () => {
    const organizations = [organization()];
    const names = ['Author', 'Creator', 'Assignee', 'Guest', 'Quiet'];
    const people = await Promise.all(names.map((name) => remit.signIn({ name, organizations })));
    const [author, creator, assignee, guest, quiet] = people;
    const { id } = await create(creator, {
      title: 'Plan',
      spaceId: organizations[0].id,
      assigneeId: assignee.me.id,
      status: 'Completed',
    });
    await quiet.patch('/api/notifications/preferences', { mentions: false });
    const path = `/api/tasks/${id}/comments`;
    const mentions = [author, assignee, quiet].map(({ me }) => me.id);
    const { body: comment } = await author.post(path, { text: 'Look\nhere', mentions });
    await author.patch(`${path}/${comment.id}`, { text: 'Look\nhere', mentions: [...mentions, guest.me.id] });
    const untilQueued = () => eventually(() => sql('select 1 from pending_notifications where task_id = $1', [id]), []);
    await untilQueued();
    await creator.patch('/api/notifications/preferences', { comments: false });
    await author.post(path, { text: 'Again' });
    await untilQueued();

    const inboxes = await Promise.all(people.map(inboxOf));
    expect(inboxes.map(({ notifications }) => notifications.map(({ kind, body }) => `${kind}: ${body}`))).toEqual([
      [],
      ['commented: Author commented: Look here'],
      ['commented: Author commented: Again', 'mentioned: Author mentioned you: Look here'],
      ['mentioned: Author mentioned you: Look here'],
      [],
    ]);
    await eventually(() => subjectsTo(guest), ['You were mentioned: Plan']);
  });

  test('it follows rescheduling, and is not sent for done, trashed or past tasks', async () => {
    const person = await remit.signIn();
    const soon = (title) => create(person, { title, due: inSeconds(5) });
    const tasks = await Promise.all(['Done', 'Trashed', 'Postponed'].map(soon));
    await person.patch(`/api/tasks/${tasks[0].id}`, { status: 'Completed' });
    await person.delete(`/api/tasks/${tasks[1].id}`);
    await person.patch(`/api/tasks/${tasks[2].id}`, { due: inSeconds(3600) });
    await person.post('/api/import', 'Title,Due\nImported,2020-01-01 09:00\n');
    const { id } = await create(person, { title: 'Brought forward', due: inSeconds(3600) });
    await person.patch(`/api/tasks/${id}`, { due: inSeconds(5) });

    await untilSettled(person, [id, ...tasks.map((task) => task.id)]);
    expect(subjectsTo(person)).toEqual(['Reminder: Brought forward']);
  });

  test('a repeating task reminds of its next date', async () => {
    const person = await remit.signIn();
    const due = inSeconds(6 - 86_400);
    const { id } = await create(person, { title: 'Daily', due, repeat: 'FREQ=DAILY' });
    await person.patch(`/api/tasks/${id}`, { status: 'Completed' });
    await eventually(() => subjectsTo(person), ['Reminder: Daily']);
  });

  test('an assignee is told, and hears no more once they have left the organization', async () => {
    const organizations = [organization()];
    const [lead, member] = [await remit.signIn({ organizations }), await remit.signIn({ organizations })];
    const { id } = await create(lead, { title: 'Secret', spaceId: lead.me.spaces[1].id, assigneeId: member.me.id });
    await eventually(() => subjectsTo(member), ['Assigned to you: Secret']);

    const departed = await remit.signIn({ sub: member.sub });
    await lead.patch(`/api/tasks/${id}`, { due: inSeconds(3) });
    await untilSettled(member, [id]);
    expect(subjectsTo(member)).toHaveLength(1);
    expect(await inboxOf(departed)).toEqual({ notifications: [], unread: 0 });
  });

  test("a teammate's task that an admin moves to their personal space reminds the admin", async () => {
    const acme = organization();
    const member = await remit.signIn({ organizations: [acme] });
    const admin = await remit.signIn({ organizations: [{ ...acme, admin: true }] });
    const { id } = await create(member, { title: 'Taken over', spaceId: acme.id });
    await admin.patch(`/api/tasks/${id}`, { spaceId: admin.me.spaces[0].id, due: inSeconds(5) });
    await eventually(() => subjectsTo(admin), ['Reminder: Taken over']);
  });

  test("the digest finds a person's task among many of their team's", async () => {
    const organizations = [organization()];
    const [person, teammate] = [await remit.signIn({ organizations }), await remit.signIn({ organizations })];
    const spaceId = organizations[0].id;
    await teammate.post(
      `/api/import?spaceId=${spaceId}`,
      `Title,Due\n${'Old,2019-01-01\nNew,2021-01-01\n'.repeat(200)}`,
    );
    await create(person, { title: 'Mine', due: '2020-01-01', spaceId });
    await person.patch('/api/notifications/preferences', { digestHour: new Date().getUTCHours() });
    await eventually(async () => (await inboxOf(person)).notifications[0]?.body, '1 task is due or overdue');
  });

  test('a title adds no header and no HTML', async () => {
    const person = await remit.signIn();
    const { id } = await create(person, {
      title: 'Hi\r\nBcc: other@example.com\r\n\r\n<b>bold</b>',
      due: inSeconds(3),
    });
    await untilSettled(person, [id]);

    const [mail] = mailTo(person);
    expect(mail).toMatchObject({
      recipients: [person.me.email],
      subject: 'Reminder: Hi Bcc: other@example.com <b>bold</b>',
    });
    expect(mail.headers.map(({ key }) => key)).not.toContain('bcc');
    expect(mail.headers.find(({ key }) => key === 'content-type').value).toMatch(/^text\/plain/);
    expect(mail.text).toContain(`https://remit.example.com/tasks?task=${id}`);
  });

  test('mail can be turned off, which leaves the in-app notification', async () => {
    const person = await remit.signIn();
    const { body } = await person.patch('/api/notifications/preferences', { email: false });
    expect(body).toMatchObject({ email: false, digestHour: null, mentions: true, emailAvailable: true });
    await untilSettled(person, [(await create(person, { title: 'Quiet', due: inSeconds(3) })).id]);
    expect([(await inboxOf(person)).unread, subjectsTo(person)]).toEqual([1, []]);
  });

  test('the digest comes at the person’s own hour, once a day', async () => {
    // A zone where it is early in the day, so that no test run straddles its midnight.
    const offset = ((8 - new Date().getUTCHours() + 36) % 24) - 12;
    const timeZone = `Etc/GMT${offset > 0 ? '-' : '+'}${Math.abs(offset)}`;
    const person = await remit.signIn({ preferences: { timeZone } });
    await create(person, { title: 'Overdue', due: '2020-01-01' });
    await create(person, { title: 'Far off', due: '2090-01-01' });
    async function choose(digestHour) {
      await person.patch('/api/notifications/preferences', { digestHour });
      const waiting = 'select 1 from reminder_preferences where person_id = $1 and digest_check_at <= now()';
      await eventually(() => sql(waiting, [person.me.id]), []);
      await untilSettled(person, []);
      return mailTo(person);
    }

    expect(await choose(11)).toEqual([]);
    expect(await choose(8)).toMatchObject([{ text: expect.stringMatching(/^- Overdue \(Jan 1, 2020\)\n.*\n\n-- /) }]);
    expect(await choose(7)).toHaveLength(1);
  });
});

test('mail waits out an SMTP outage under one Message-ID, unless its task is done meanwhile', async () => {
  const person = await remit.signIn();
  smtp.refuseWith = 451;
  const [kept, done] = await Promise.all(['Kept', 'Done'].map((title) => create(person, { title, due: inSeconds(2) })));
  await eventually(() => new Set(mailTo(person, smtp.refused).map(({ subject }) => subject)).size, 2);
  await person.patch(`/api/tasks/${done.id}`, { status: 'Completed' });
  smtp.refuseWith = undefined;
  await untilSettled(person, [kept.id]);

  const { messageId } = smtp.refused.find(({ subject }) => subject === 'Reminder: Kept');
  expect(mailTo(person)).toMatchObject([{ subject: 'Reminder: Kept', messageId }]);
});

test('a reminder that was delivered but not settled, as after a crash, is not delivered again', async () => {
  const person = await remit.signIn();
  const { id, due } = await create(person, { title: 'Once', due: inSeconds(2) });
  await untilSettled(person, [id]);
  await sql('update tasks set remind_at = $1 where id = $2', [due, id]);
  await untilSettled(person, [id]);
  expect([(await inboxOf(person)).unread, subjectsTo(person)]).toEqual([1, ['Reminder: Once']]);
});

test('a reminder that falls due while every server is down comes after the restart', async () => {
  const first = await startTestRemit({ SMTP_URL: smtp.url });
  const person = await first.signIn();
  const { due } = await create(person, { title: 'Missed', due: inSeconds(3) });
  await first.stop();
  await eventually(() => new Date().toISOString() > due, true);

  const second = await startServer(first.environment);
  await eventually(() => subjectsTo(person), ['Reminder: Missed']);
  await second.stop();
});

test('a notification is mailed in its reader’s language, and is worded anew when that changes', async () => {
  const person = await remit.signIn();
  await person.patch('/api/me', { locale: 'de-DE', timeZone: 'Europe/Berlin' });
  const { id } = await create(person, { title: 'Miete', due: inSeconds(2) });
  await untilSettled(person, [id]);
  expect(subjectsTo(person)).toEqual(['Erinnerung: Miete']);
  await sql(
    `insert into notifications (person_id, key, kind, space_id, title, body, wording) values
     ($1, 'old', 'digest', $2, 'Your tasks for today', '2 tasks are due or overdue', null),
     ($1, 'new', 'digest', $2, '', null, $3)`,
    [
      person.me.id,
      person.me.spaces[0].id,
      { id: '{due, plural, one {# task is} other {# tasks are}} due or overdue', values: { due: 1 } },
    ],
  );
  await person.patch('/api/me', { locale: 'es-ES' });
  await eventually(
    async () => (await inboxOf(person)).notifications.map(({ title, body }) => [title, body]),
    [
      ['Tus tareas de hoy', '1 tarea vence hoy o ya ha vencido'],
      ['Tus tareas de hoy', '2 tasks are due or overdue'],
      ['Miete', expect.stringMatching(/^Vence: \d+ [a-z]+ \d{4}, \d+:\d\d$/)],
    ],
  );
});
