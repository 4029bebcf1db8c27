import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectRefusal, onEveryStore } from '../../../test/stores.ts';

/** Calls a tool over MCP, and returns its result. */
async function tool(person, name, args) {
  const request = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: args } };
  const { body } = await person.post('/mcp', request, { accept: 'application/json, text/event-stream' });
  const { result } = typeof body === 'string' ? JSON.parse(/^data: (.*)/m.exec(body)[1]) : body;
  return result.structuredContent;
}

const update = (person, ...tasks) => tool(person, 'update_tasks', { tasks });
const dayAfter = (day, days) => Temporal.PlainDate.from(day).add({ days }).toString();

onEveryStore('simultaneous writes', (stack) => {
  test('tool calls that each add a label, and name the same new project, all take effect', async () => {
    const person = await stack.person();
    const { id } = await person.add('Report');
    const labels = [...'abcdef'];
    await Promise.all(labels.map((label) => update(person, { id, addLabels: [label], project: 'New' })));
    expect((await person.read({ id })).labels.sort()).toEqual(labels);
  });

  test('two edits of a task in one call build on each other', async () => {
    const person = await stack.person();
    const { id } = await person.add('Report', { due: '2031-03-03', labels: ['old'] });
    await update(person, { id, addLabels: ['a'], due: '5pm' }, { id, removeLabels: ['OLD'], due: '2 days later' });
    expect(await person.read({ id })).toMatchObject({ labels: ['a'], due: '2031-03-05T17:00:00.000Z' });
  });

  test('a move to a day keeps the stored time, and added labels keep to the limit', async () => {
    const person = await stack.person({ preferences: { timeZone: 'America/New_York' } });
    const labels = Array.from({ length: 50 }, (_, index) => `label ${index}`);
    const task = await person.add('Call', { due: '2027-03-12T14:00:00Z', labels });
    expect((await person.edit(task, { dueDay: '2027-03-15' })).due).toBe('2027-03-15T13:00:00.000Z');
    const patch = (body) => person.patch(`/api/tasks/${task.id}`, body);
    expectRefusal(await patch({ dueDay: '2027-03-16', due: null }), 400, /dueDay/);
    expectRefusal(await patch({ addLabels: ['one more'] }), 400, /at most 50/);
  });

  test('a date of a repeating task is completed once, wherever it was moved, until that is undone', async () => {
    const { member, teammate, spaceId } = await stack.team();
    const task = await member.add('Water plants', { spaceId, due: '2031-03-01', repeat: 'FREQ=WEEKLY' });
    const tick = { status: 'Completed', seenDue: task.due };
    await member.edit(task, { due: '2031-03-02' });
    const { changeId } = await teammate.edit(task, tick);
    expectRefusal(await member.patch(`/api/tasks/${task.id}`, tick), 409, /already been completed/);
    expect((await member.read(task)).due).toBe('2031-03-08');
    const redone = await teammate.undo((await teammate.undo(changeId)).body.changeId);
    expectRefusal(await member.patch(`/api/tasks/${task.id}`, tick), 409, /already been completed/);
    await teammate.undo(redone.body.changeId);
    expect((await member.edit(task, tick)).due).toBe('2031-03-08');
  });

  test("edits and new subtasks follow a task that is moving between the caller's spaces", async () => {
    const { member, spaceId } = await stack.team();
    const { id: projectId } = await member.addProject('Launch', spaceId);
    const task = await member.add('Plan');
    const labels = [...'abcdef'];
    await Promise.all([
      member.edit(task, { spaceId, projectId }),
      ...labels.map((label) => member.edit(task, { addLabels: [label] })),
      ...labels.map((title) => member.add(title, { parentId: task.id })),
    ]);
    expect((await member.read(task)).labels.sort()).toEqual(labels);
    expect(await member.titles({ parentId: task.id, projectId, sort: 'title' })).toEqual(labels);
  });

  test('a task that is restored while the trash is emptied either goes, or stays with its history', async () => {
    const person = await stack.person();
    for (let round = 0; round < 15; round++) {
      const task = await person.add('Old');
      await person.trash(task);
      const [restored] = await Promise.all([
        person.post(`/api/tasks/${task.id}/restore`),
        new Promise((resolve) => setTimeout(resolve, round)).then(() => stack.remit.tasks.emptyTrash('2099-01-01')),
      ]);
      const { body } = await person.get(`/api/tasks/${task.id}/history`);
      const actions = restored.status === 200 ? ['restored', 'deleted', 'created'] : undefined;
      expect(body.history?.map(({ action }) => action)).toEqual(actions);
    }
  });

  test("a filter's name and parameters are changed apart", async () => {
    const person = await stack.person();
    const { id } = (await person.post('/api/filters', { name: 'Old', filter: {} })).body;
    const patches = [{ name: 'New' }, { filter: { label: 'a' } }];
    await Promise.all(patches.map((patch) => person.patch(`/api/filters/${id}`, patch)));
    expect((await person.get('/api/filters')).body.filters).toEqual([Object.assign({ id }, ...patches)]);
  });

  /** Each write returns whether it was acknowledged, and names its effect by `label`, which is unique. */
  const patchOf = async (person, { id }, body) => (await person.patch(`/api/tasks/${id}`, body)).status === 200;
  const writes = {
    labelByRoute: async (person, task, label) => (await patchOf(person, task, { addLabels: [label] })) && { label },
    labelByTool: async (person, { id }, label) =>
      !(await update(person, { id, addLabels: [label] })).failed && { label },
    async labelAndUndo(person, task, label) {
      const { changeId } = await person.edit(task, { addLabels: [label] });
      return (await person.undo(changeId)).status !== 200 && { label };
    },
    async labelUndoAndRedo(person, task, label) {
      const undone = await person.undo((await person.edit(task, { addLabels: [label] })).changeId);
      return (undone.status !== 200 || (await person.undo(undone.body.changeId)).status === 200) && { label };
    },
    comment: async (person, task, label) => ({ comment: (await person.comment(task, label)).text }),
    postponeByTool: async (person, { id }) => !(await update(person, { id, due: '1 day later' })).failed && { days: 1 },
    tickByRoute: async (person, task) =>
      (await patchOf(person, task, { status: 'Completed', seenDue: task.due })) && { days: 1, isTick: true },
    tickByTool: async (person, { id, due }) =>
      !(await tool(person, 'complete_tasks', { ids: [id], seen: [{ id, due }] })).failed && { days: 1, isTick: true },
  };

  test('no acknowledged write is missing after a random mix by route, tool and undo', async () => {
    const { member, teammate, admin, spaceId } = await stack.team();
    const step = fc.record({ kind: fc.constantFrom(...Object.keys(writes)), who: fc.nat(2), which: fc.nat(1) });
    const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 30 }), async (steps) => {
      const fields = { spaceId, due: '2031-03-01', repeat: 'FREQ=DAILY' };
      const tasks = [await member.add('One', fields), await member.add('Two', fields)];
      const effects = await Promise.all(
        steps.map(({ kind, who, which }, index) =>
          writes[kind]([member, teammate, admin][who], tasks[which], `${index}`),
        ),
      );
      for (const [which, task] of tasks.entries()) {
        const own = effects.filter((effect, index) => effect && steps[index].which === which);
        const acknowledged = (key) => own.flatMap((effect) => effect[key] ?? []).sort();
        const { labels, due } = await member.read(task);
        const { comments } = (await member.get(`/api/tasks/${task.id}/comments`)).body;
        expect(labels.sort()).toEqual(acknowledged('label'));
        expect(comments.map(({ text }) => text).sort()).toEqual(acknowledged('comment'));
        expect(due).toBe(dayAfter(task.due, acknowledged('days').length));
        const wasTicked = steps.some((step) => step.which === which && step.kind.startsWith('tick'));
        expect(acknowledged('isTick')).toHaveLength(wasTicked ? 1 : 0);
      }
    });
    await fc.assert(property, { seed: 13, numRuns: 5, endOnFailure: true });
  });
});
