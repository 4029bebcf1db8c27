import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { apiClient } from '../../../test/client.ts';
import { startServer } from '../../../test/remit.ts';
import { onEveryStore } from '../../../test/stores.ts';

onEveryStore('what other features build on', (stack) => {
  const principalOf = (person) => stack.remit.identity.directory.principalFor(person.me.id);
  const pendingFor = async (person, now) =>
    (await stack.remit.tasks.pendingReminders(now, 1000)).filter((reminder) => reminder.personId === person.me.id);

  test('a review sees all that a write did, and can take it back', async () => {
    const person = await stack.person();
    const parent = await person.add('Parent');
    await person.add('Child', { parentId: parent.id });
    const review = (changes) => {
      throw new Error(changes.map((change) => `${change.action} ${change.task.title}`).join(', '));
    };
    const removal = stack.remit.tasks.remove(await principalOf(person), [parent], { review });
    await expect(removal).rejects.toThrow('deleted Parent, deleted Child');
    expect(await person.titles()).toEqual(['Child', 'Parent']);
    expect(await person.history(parent)).toHaveLength(1);
  });

  test('a large import takes children before parents, repeats nothing, and is undone as one', async () => {
    const person = await stack.person();
    const principal = await principalOf(person);
    const tasks = Array.from({ length: 1100 }, (_, index) => ({
      uid: randomUUID(),
      title: `Task ${index}`,
      project: 'Moved in',
    }));
    Object.assign(tasks[0], { parentUid: tasks[1099].uid, labels: ['first'], comments: [{ text: 'Remark' }] });
    tasks[1].parentUid = tasks[1].uid;
    tasks[2].repeat = 'FREQ=SECONDLY';

    const rehearsal = await stack.remit.tasks.import(principal, tasks, { dryRun: true });
    expect(await person.titles()).toEqual([]);
    const outcome = await stack.remit.tasks.import(principal, tasks, {});
    expect(outcome).toEqual({ ...rehearsal, changeId: expect.any(String) });
    expect(outcome).toMatchObject({ created: 1100, warnings: [{ index: 1 }, { index: 2 }] });
    const [[child]] = await Array.fromAsync(stack.remit.tasks.export(principal, { q: 'remark', label: 'first' }));
    expect(child).toMatchObject({ parentUid: tasks[1099].uid, project: 'Moved in', comments: [{ text: 'Remark' }] });
    const searched = await Array.fromAsync(stack.remit.tasks.export(principal, { q: 'task', sort: '-createdAt' }));
    const ids = searched.flat().map((task) => task.id);
    expect([ids.length, ids]).toEqual([1100, [...new Set(ids)].sort((a, b) => b - a)]);
    expect(await stack.remit.tasks.import(principal, tasks, {})).toMatchObject({ created: 0, changeId: null });

    expect((await person.undo(outcome.changeId)).body.undone).toBe(1101);
    expect(await person.titles()).toEqual([]);
    expect((await person.get('/api/projects')).body.projects).toEqual([]);
  });

  test('a reminder follows its task, and is pending until it is sent', async () => {
    const person = await stack.person({ preferences: { timeZone: 'Europe/Berlin' } });
    await person.add('Long past', { due: '2020-01-01' });
    const task = await person.add('Call', { due: '2031-03-01', remindBefore: 30, repeat: 'FREQ=DAILY' });
    expect(await pendingFor(person, '2031-03-01T07:29:59.999Z')).toEqual([]);
    const [first] = await pendingFor(person, '2031-03-01T07:30:00.000Z');
    await person.edit(task, { status: 'Completed' });
    await stack.remit.tasks.markReminderSent(first);
    const [second] = await pendingFor(person, '2032-01-01T00:00:00.000Z');
    expect(second).toMatchObject({ kind: 'due', taskId: task.id, at: '2031-03-02T07:30:00.000Z' });
    await stack.remit.tasks.markReminderSent(second);
    await person.edit(task, { title: 'Call back' });
    expect(await pendingFor(person, '2032-01-01T00:00:00.000Z')).toEqual([]);
  });

  test('an assignee is notified unless they assigned themselves, or the task is done', async () => {
    const { member, teammate, spaceId } = await stack.team();
    await teammate.add('Own', { spaceId, assigneeId: teammate.me.id });
    const task = await member.add('Given', { spaceId, assigneeId: teammate.me.id });
    expect(await pendingFor(teammate, new Date().toISOString())).toMatchObject([{ kind: 'assigned', taskId: task.id }]);
    await member.edit(task, { status: 'Completed' });
    expect(await pendingFor(teammate, new Date().toISOString())).toEqual([]);
  });

  test("erasing a personal space leaves the team's tasks", async () => {
    const { member, spaceId } = await stack.team();
    const personal = await member.add('Personal', { projectId: (await member.addProject('Home')).id });
    await member.edit(await member.add('Private draft'), { spaceId, title: 'Shared' });
    await stack.remit.tasks.erasePersonalSpace(member.me.id, personal.spaceId);
    expect(await member.titles()).toEqual(['Shared']);
    expect((await member.get('/api/projects')).body.projects).toEqual([]);
    expect((await member.get(`/api/spaces/${personal.spaceId}/history`)).body.history).toEqual([]);
  });

  test("live updates reach another replica, one for a batch, and only in the follower's spaces", async () => {
    const { PORT, ...shared } = stack.remit.environment;
    const replica = await startServer(shared);
    onTestFinished(() => replica.stop());
    const { member, teammate, spaceId } = await stack.team();
    const { events } = await apiClient(replica.url, teammate.credentials).stream('/api/events');
    await member.add('Private');
    const ids = [(await member.add('One', { spaceId })).id, (await member.add('Two', { spaceId })).id];
    await member.post('/api/tasks/bulk/delete', { ids });
    const changes = [[ids[0]], [ids[1]], ids].map((taskIds) => ({ type: 'changed', spaceIds: [spaceId], taskIds }));
    await expect.poll(() => events, { timeout: 10_000 }).toEqual([{ type: 'ready' }, ...changes]);
  });

  test('a long undo tells its own person how far it is, and the summary follows it', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const [own, others] = [await member.stream('/api/events'), await teammate.stream('/api/events')];
    const kept = await member.add('Kept', { spaceId, due: '2020-01-01', estimate: 30 });
    const day = (index) => new Date(Date.UTC(2020, 0, index)).toISOString().slice(0, 10);
    const file = Array.from({ length: 1100 }, (_, index) => `Task ${index} due:${day(index)}`).join('\n');
    const { changeId } = (await member.post(`/api/import?filename=todo.txt&spaceId=${spaceId}`, file)).body;
    const summary = async () => (await member.get('/api/tasks/summary')).body;
    for (const _ of ['merges the totals', 'reads them merged']) {
      expect(await summary()).toMatchObject({ total: 1101, overdue: 1101, inToday: 1101 });
    }

    await member.undo(changeId);
    await expect.poll(() => own.events).toContainEqual({ type: 'undoing', changeId, done: 1000, total: 1100 });
    expect(others.events.map(({ type }) => type)).not.toContain('undoing');
    await member.edit(kept, { assigneeId: teammate.me.id });
    const estimates = [{ assigneeId: teammate.me.id, openMinutes: 30, todayMinutes: 30 }];
    expect(await summary()).toMatchObject({ total: 1, overdue: 1, estimates });
  });
});
