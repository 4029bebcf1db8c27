import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startTestRemit } from '../../test/remit.ts';
import { allTools } from '../tools/registry.ts';

let remit;
beforeAll(async () => {
  remit = await startTestRemit({ CORS_ORIGINS: 'https://app.example.com' });
});
afterAll(() => remit.stop());

async function connect({ credentials }, mode = 'auto') {
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  await client.connect(
    new StreamableHTTPClientTransport(new URL('/mcp', remit.url), { requestInit: { headers: credentials } }),
  );
  onTestFinished(() => client.close());
  return client;
}

const accept = { accept: 'application/json, text/event-stream' };
const toolCall = (name, args) => ({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: args } });

describe.each([{ pin: '2026-07-28' }, 'legacy'])('the official client, speaking %j', (mode) => {
  test("lists the assistant's tools with their hints", async () => {
    const client = await connect(await remit.signIn(), mode);
    const { tools } = await client.listTools();
    expect(tools).toMatchObject(
      allTools.map(({ name, schema, hints }) => ({ name, inputSchema: schema, annotations: hints })),
    );
    const namesWith = (hint) => tools.filter(({ annotations }) => annotations[hint]).map(({ name }) => name);
    expect(namesWith('readOnlyHint')).toEqual([
      'find_tasks',
      'get_task',
      'get_summary',
      'look_up',
      'plan',
      'report',
      'intake',
    ]);
    expect(namesWith('destructiveHint')).toEqual(['update_tasks', 'delete_tasks', 'manage_project', 'undo_change']);
  });

  test('creates, deletes without being asked, and undoes, with an API key', async () => {
    const person = await remit.signIn();
    const { key } = (await person.post('/api/keys', { name: 'Editor', scopes: ['tasks:read', 'tasks:write'] })).body;
    const client = await connect({ credentials: { authorization: `Bearer ${key}` } }, mode);
    const created = await client.callTool({
      name: 'create_tasks',
      arguments: { tasks: [{ title: 'Milk', due: '', priority: 'high' }] },
    });
    expect(JSON.parse(created.content[0].text)).toEqual(created.structuredContent);
    const [{ id }] = created.structuredContent.tasks;

    await client.callTool({ name: 'delete_tasks', arguments: { ids: [id] } });
    expect((await person.get(`/api/tasks/${id}`)).status).toBe(404);
    await client.callTool({ name: 'undo_change' });
    expect((await person.get(`/api/tasks/${id}`)).body).toMatchObject({ title: 'Milk', priority: 'High' });
    const { history } = (await person.get(`/api/tasks/${id}/history`)).body;
    expect(history.map(({ via }) => via)).toEqual(['mcp', 'mcp', 'mcp']);
  });

  test("gets an error result for another person's task", async () => {
    const { id } = (await (await remit.signIn()).post('/api/tasks', { title: 'Secret' })).body;
    const client = await connect(await remit.signIn(), mode);
    expect(await client.callTool({ name: 'get_task', arguments: { id } })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('TaskNotFound') }],
    });
  });
});

test('a stranger is pointed to the metadata, which names the issuer', async () => {
  const { status, headers } = await remit.anonymous.post('/mcp', toolCall('get_summary'), accept);
  expect(status).toBe(401);
  const { pathname } = new URL(/resource_metadata="([^"]+)"/.exec(headers.get('www-authenticate'))[1]);
  expect((await remit.anonymous.get(pathname)).body).toMatchObject({
    resource: `http://localhost:${remit.environment.PORT}/mcp`,
    authorization_servers: [remit.issuer.url],
    scopes_supported: ['tasks:read', 'tasks:write'],
  });
});

test.each([{ scope: 'tasks:read' }, { roles: ['viewer'] }])(
  'with %j, a write gets 403 and the missing scope',
  async (access) => {
    const reader = await remit.signIn(access);
    expect((await (await connect(reader)).listTools()).tools).toHaveLength(7);
    const write = toolCall('create_tasks', { tasks: [{ title: 'No' }] });
    for (const body of [write, [toolCall('get_summary'), write]]) {
      const { status, headers } = await reader.post('/mcp', body, accept);
      expect(status).toBe(403);
      expect(headers.get('www-authenticate')).toMatch(
        /error="insufficient_scope".*scope="tasks:write".*resource_metadata=/,
      );
    }
  },
);

test.each([
  ['https://app.example.com', 200],
  ['https://elsewhere.example.com', 403],
  ['null', 403],
])('a page at %s gets %i', async (origin, status) => {
  const person = await remit.signIn();
  expect((await person.post('/mcp', toolCall('get_summary'), { ...accept, origin })).status).toBe(status);
});

test.each(['{', '{}', '[]', 'null', '"text"', '{"jsonrpc":"2.0","id":1,"method":7}'])('%s gets 400', async (body) => {
  const person = await remit.signIn();
  expect((await person.post('/mcp', body, { ...accept, 'content-type': 'application/json' })).status).toBe(400);
});
