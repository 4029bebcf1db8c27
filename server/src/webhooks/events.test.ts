import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../../test/credentials.ts';
import { onEveryStore } from '../../test/stores.ts';
import { loopbackAllowed, startReceiver } from '../../test/webhook-receiver.ts';

async function subscribed(person, fields?) {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  await receiver.subscribe(person, fields);
  /** Waits until the task with this title has arrived, and gives all that came before it. */
  async function until(title) {
    await eventually(receiver.titles).toContain(title);
    return receiver.accepted().filter(({ data }) => data.task?.title !== title);
  }
  return { until };
}

onEveryStore(
  'the events of webhooks',
  (stack) => {
    test('each change is one event, with the task as that change left it', async () => {
      const { admin, member, spaceId } = await stack.team();
      const earlier = await member.add('Earlier', { spaceId });
      const all = await subscribed(admin, { spaceId });
      const some = await subscribed(admin, { spaceId, events: ['task.completed'] });

      const task = await member.add('First', { spaceId });
      const renamed = await member.edit(task, { title: 'Second' });
      await member.comment(task, 'A comment');
      await member.attach(task, 'a.txt', 'No event');
      await member.edit(task, { status: 'Completed' });
      await member.undo((await member.trash(task)).changeId);
      await member.add('Elsewhere');
      await member.edit(earlier, { spaceId: member.me.spaces[0].id, title: 'Private now' });
      await member.edit(await member.add('Last', { spaceId }), { status: 'Completed' });

      const events = await all.until('Last');
      expect(events.map(({ type, data }) => `${type} ${data.task.title}`)).toEqual([
        'task.created First',
        'task.updated Second',
        'comment.created Second',
        'task.completed Second',
        'task.deleted Second',
        'task.created Second',
        'task.deleted Earlier',
      ]);
      const { can, ...sent } = renamed;
      const data = { task: sent, changeId: renamed.changeId, spaceId, actorId: member.me.id, changedFields: ['title'] };
      expect(events[1]).toEqual({ type: 'task.updated', timestamp: renamed.updatedAt, data });
      expect(events[2].data.comment.text).toBe('A comment');
      expect(await some.until('Last')).toMatchObject([{ type: 'task.completed' }]);
    });

    test('an import is one summary, and so is undoing it', async () => {
      const person = await stack.person();
      const { until } = await subscribed(person);
      const file = ['title', ...Array.from({ length: 210 }, (_, index) => `Task ${index}`)].join('\n');
      const { changeId } = (await person.post('/api/import?filename=a.csv', file)).body;
      await person.undo(changeId);
      await person.add('Last');
      expect(await until('Last')).toMatchObject([
        { type: 'tasks.imported', data: { count: 210, changeId } },
        { type: 'tasks.changed', data: { count: 210 } },
      ]);
    });
  },
  loopbackAllowed,
);
