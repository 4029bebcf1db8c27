import { expect, test } from 'vitest';
import { onEveryStore } from '../../../test/stores.ts';

onEveryStore('specialists over MCP', (stack) => {
  async function use(person, name, args) {
    const { body } = await person.post(
      '/mcp',
      { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: args } },
      { accept: 'application/json, text/event-stream' },
    );
    const message = typeof body === 'string' ? JSON.parse(body.slice(body.indexOf('{'))) : body;
    return message.result.structuredContent;
  }

  test("report from a project's journal, plan, and draft what is new", async () => {
    const { spaceId, member, teammate } = await stack.team();
    const { id: projectId } = (await member.post('/api/projects', { name: 'Launch', spaceId })).body;
    const { body: ship } = await member.post('/api/tasks', { title: 'Ship', projectId });
    await member.post('/api/tasks', { title: 'Dig', due: '2020-01-01' });
    await use(teammate, 'complete_tasks', { ids: [ship.id] });

    const changes = await use(member, 'report', { kind: 'changes', project: 'Launch' });
    expect(changes.text).toMatch(/\[Ship\].*completed by Teammate/);
    expect(changes.text).not.toContain('Dig');
    expect((await use(teammate, 'report', { kind: 'standup' })).text).toContain('[Ship]');
    expect((await use(member, 'plan', {})).text).toMatch(/\[Dig\].*overdue/);
    expect((await use(member, 'intake', { text: 'TODO: dig\nTODO: rake' })).drafts).toMatchObject([{ title: 'Rake' }]);
  });
});
