import { expect, test, vi } from 'vitest';
import { expectCopyEqual, follow } from '../../../test/follower.ts';
import { lines } from '../../../test/import-files.ts';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

const block = (person, task, blocker) => person.patch(`/api/tasks/${task.id}`, { addBlockedBy: [blocker.id] });

onEveryStore('dependencies', (stack) => {
  test('a task is blocked while a blocker is open, and the feed says when that changes', async () => {
    const person = await stack.person();
    const [a, b] = [await person.add('A'), await person.add('B')];
    const task = await person.add('Waiting', { blockedBy: [a.id, b.id, a.id] });
    expect(task).toMatchObject({ blockedBy: [a.id, b.id], blocked: true });
    const follower = follow(person);
    async function expectBlocked(isBlocked) {
      expect(await person.titles({ blocked: true })).toEqual(isBlocked ? ['Waiting'] : []);
      await expectCopyEqual(follower, person);
    }
    await person.edit(a, { status: 'Completed' });
    await expectBlocked(true);
    const { changeId } = await person.edit(b, { status: 'Completed' });
    await expectBlocked(false);
    await person.undo(changeId);
    await expectBlocked(true);
    await person.trash(b);
    await expectBlocked(false);
    await person.post(`/api/tasks/${b.id}/restore`);
    await expectBlocked(true);
    expect(await person.titles({ blockedBy: b.id })).toEqual(['Waiting']);
    expect(await person.history(task)).toHaveLength(1);
    expect(await person.edit(task, { removeBlockedBy: [b.id] })).toMatchObject({ blocked: false, version: 2 });
  });

  test('an erased blocker leaves the tasks that waited for it', async () => {
    const person = await stack.person();
    const blocker = await person.add('Blocker');
    const task = await person.add('Waiting', { blockedBy: [blocker.id] });
    await person.trash(blocker);
    const follower = follow(person);
    await follower.catchUp();
    await stack.remit.tasks.emptyTrash('2100-01-01T00:00:00.000Z');
    expect(await person.read(task)).toMatchObject({ blockedBy: [], blocked: false });
    await expectCopyEqual(follower, person);
  });

  test('a repeating blocker holds until its last date is done', async () => {
    const person = await stack.person();
    const blocker = await person.add('Twice', { due: '2031-03-01', repeat: 'FREQ=DAILY;COUNT=2' });
    const task = await person.add('Waiting', { blockedBy: [blocker.id] });
    for (const blocked of [true, false]) {
      await person.edit(blocker, { status: 'Completed' });
      expect(await person.read(task)).toMatchObject({ blocked });
    }
  });

  test('a blocker is a live task in the same space, and there are at most 100', async () => {
    const { member, spaceId } = await stack.team();
    const [task, shared, trashed] = [await member.add('A'), await member.add('B', { spaceId }), await member.add('C')];
    await member.trash(trashed);
    for (const blocker of [shared, trashed])
      expectRefusal(await block(member, task, blocker), 400, /blockedBy.*no task/);
    const blockedBy = Array.from({ length: 101 }, (_, index) => index + 1);
    expectRefusal(await member.patch(`/api/tasks/${task.id}`, { blockedBy }), 400, /blockedBy.*100/);
    expectRefusal(await member.patch(`/api/tasks/${task.id}`, { blocked: true }), 400, /blocked/);
  });

  test('a cycle is refused: directly, through the trash, and by an undo', async () => {
    const person = await stack.person();
    const a = await person.add('A');
    const b = await person.add('B', { blockedBy: [a.id] });
    const c = await person.add('C', { blockedBy: [b.id] });
    await person.trash(b);
    for (const blocker of [a, c]) expectRefusal(await block(person, a, blocker), 400, /cycle/);
    const { changeId } = await person.edit(c, { blockedBy: [] });
    await person.edit(a, { blockedBy: [c.id] });
    expectRefusal(await person.undo(changeId), 409, /wait for itself/);
  });

  test('of writers who race to close a ring, one is refused', async () => {
    const { member, teammate, spaceId } = await stack.team();
    for (const size of [2, 2, 3, 5]) {
      const ring = await Promise.all(Array.from({ length: size }, () => member.add('Link', { spaceId })));
      const answers = await Promise.all(
        ring.map((task, index) => block([member, teammate][index % 2], task, ring.at(index - 1))),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([...Array(size - 1).fill(200), 400]);
    }
  });

  test('a blocker that is completed while a task is made to wait for it leaves that task free', async () => {
    const { member, teammate, spaceId } = await stack.team();
    for (let round = 0; round < 5; round++) {
      const blocker = await member.add('Blocker', { spaceId });
      await Promise.all([
        member.add('Waiting', { spaceId, blockedBy: [blocker.id] }),
        teammate.edit(blocker, { status: 'Completed' }),
      ]);
    }
    expect(await member.titles({ blocked: true })).toEqual([]);
  });

  test('a cycle is found at the far end of a long chain', async () => {
    const person = await stack.person();
    const rows = Array.from({ length: 1100 }, (_, index) => `${index + 1},Step ${index + 1},${index || ''}`);
    await person.post('/api/import', lines('ID,Task,Depends on', ...rows));
    const [[first], [last]] = [
      (await person.list({ blocked: false })).tasks,
      (await person.list({ sort: '-manual' })).tasks,
    ];
    expect([first.title, last.title]).toEqual(['Step 1', 'Step 1100']);
    expectRefusal(await block(person, first, last), 400, /cycle/);
  });

  test('a move to another space cuts the links that would cross, and its undo mends them', async () => {
    const { member, spaceId } = await stack.team();
    const before = await member.add('Before');
    const task = await member.add('Moving', { blockedBy: [before.id] });
    const subtask = await member.add('Subtask', { parentId: task.id, blockedBy: [task.id] });
    const after = await member.add('After', { blockedBy: [subtask.id] });
    const { changeId } = await member.edit(task, { spaceId });
    const links = async () => (await member.list({ sort: 'manual' })).tasks.map(({ blockedBy }) => blockedBy);
    expect(await links()).toEqual([[], [], [task.id], []]);
    expect(await member.titles({ blocked: true })).toEqual(['Subtask']);
    const { body: undone } = await member.undo(changeId);
    expect(await links()).toEqual([[], [before.id], [task.id], [subtask.id]]);
    expect(await member.read(after)).toMatchObject({ blocked: true });
    await member.add('Newly waiting', { blockedBy: [task.id] });
    expectRefusal(await member.undo(undone.changeId), 409, /another space/);
  });

  test('completing the last blocker notifies the assignee once', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const blockers = [await member.add('A', { spaceId }), await member.add('B', { spaceId })];
    const blockedBy = blockers.map(({ id }) => id);
    const task = await teammate.add('Waiting', { spaceId, blockedBy, assigneeId: teammate.me.id });
    await member.add('Own', { spaceId, blockedBy });
    for (const blocker of blockers) await member.edit(blocker, { status: 'Completed' });
    const inboxOf = async (person) => (await person.get('/api/notifications')).body.notifications;
    const expected = [{ kind: 'unblocked', taskId: task.id, body: 'No longer blocked' }];
    await vi.waitFor(async () => expect(await inboxOf(teammate)).toMatchObject(expected), { timeout: 20_000 });
    expect(await inboxOf(member)).toEqual([]);
  });
});
