import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { apiClient } from '../../test/client.ts';
import { query } from '../../test/databases.ts';
import { startOtlpReceiver } from '../../test/otlp-receiver.ts';
import { startTestRemit } from '../../test/remit.ts';
import { call, startScriptedModel } from '../../test/scripted-model.ts';
import { freePort } from '../cli/local/ports.ts';

const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
const callerSpanId = '00f067aa0ba902b7';
const words = 'confidential';

describe('after a day in miniature', () => {
  let receiver, model, logs, metrics, secrets, requestId, publicMetrics;

  async function liveThrough(remit) {
    const member = await remit.signIn();
    const say = (headers) => member.post('/api/Chat/send', { message: `Add ${words} work` }, headers);
    model.script(
      [call('create_tasks', { tasks: [{ title: words }] }), call(`${words}_tool`), call('plan')],
      `Added ${words} work.`,
    );
    requestId = (await say({ traceparent: `00-${traceId}-${callerSpanId}-01` })).headers.get('x-request-id');
    model.script({ status: 400, body: { error: { code: 'content_filter', message: words } } });
    await say();
    model.script({ status: 401, body: { error: { message: `${words} ${model.variables.OPENAI_API_KEY}` } } });
    await say();

    const { key } = (await member.post('/api/keys', { name: words, scopes: ['tasks:read'] })).body;
    const script = apiClient(remit.url, { authorization: `Bearer ${key}` });
    await script.get(`/api/tasks?q=${words}`);
    await script.post('/api/tasks', { title: words });
    await script.post(
      '/mcp',
      { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'get_summary' } },
      {
        accept: 'application/json, text/event-stream',
      },
    );
    const feed = new URL((await member.post('/api/feed')).body.url).pathname;
    await remit.anonymous.get(feed);
    await remit.anonymous.get(`${feed}/misspelt`);
    await remit.anonymous.get('/api/me', { authorization: `Bearer ${member.token}x` });
    await member.post('/api/tasks', `{"title": ${words}}`);

    // PostgreSQL quotes the row in `detail` for the first of these, and the value in its message for the second.
    for (const check of ["title <> 'confidential'", 'title::int > 0']) {
      const constrain = `drop constraint if exists broken, add constraint broken check (${check}) not valid`;
      await query(remit.environment.DATABASE_URL, `alter table tasks ${constrain}`);
      await member.post('/api/tasks', { title: words });
    }
    secrets = [words, member.token.split('.')[2], key, feed.split('/')[3], model.variables.OPENAI_API_KEY];
  }

  beforeAll(async () => {
    [receiver, model] = await Promise.all([startOtlpReceiver(), startScriptedModel()]);
    const METRICS_PORT = String(await freePort());
    const remit = await startTestRemit({ ...model.variables, OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url, METRICS_PORT });
    try {
      await liveThrough(remit);
      metrics = (await apiClient(`http://127.0.0.1:${METRICS_PORT}`).get('/metrics')).body;
      publicMetrics = (await remit.anonymous.get('/metrics')).bytes.toString();
      logs = remit.logs;
    } finally {
      await remit.stop();
    }
  });
  afterAll(() => {
    receiver.stop();
    model.stop();
  });

  const childrenOf = ({ id }) => receiver.spans.filter(({ parentId }) => parentId === id);

  test("a turn is one trace, from the caller's span down to SQL", () => {
    const [request] = childrenOf({ id: callerSpanId });
    expect(request).toMatchObject({
      traceId,
      name: 'POST /api/Chat/send',
      attributes: { 'http.response.status_code': 200, 'remit.request.id': requestId },
    });
    const turn = childrenOf(request).find(({ name }) => name === 'invoke_agent Remit');
    const steps = childrenOf(turn).filter(({ attributes }) => attributes['gen_ai.operation.name']);
    expect(steps).toMatchObject([
      { name: 'chat scripted', attributes: { 'gen_ai.usage.input_tokens': 100, 'gen_ai.usage.output_tokens': 10 } },
      { name: 'execute_tool create_tasks', hasFailed: false },
      { name: 'execute_tool unknown', hasFailed: true, attributes: { 'error.type': 'UnknownTool' } },
      { name: 'execute_tool plan', hasFailed: false },
      { name: 'chat scripted', attributes: { 'gen_ai.provider.name': 'openai', 'gen_ai.request.model': 'scripted' } },
    ]);
    expect(childrenOf(steps[3])).toMatchObject([{ name: 'invoke_agent planner', hasFailed: false }]);
    expect(childrenOf(steps[1]).map(({ attributes }) => attributes)).toContainEqual({
      'db.system.name': 'postgresql',
      'db.operation.name': 'INSERT',
      'db.query.text': expect.stringMatching(/^insert into "tasks"/),
    });
    expect(logs).toContainEqual(expect.objectContaining({ requestId, traceId, route: '/api/Chat/send' }));
  });

  test('every trace begins with a request', () => {
    const roots = receiver.spans.filter(({ parentId }) => !parentId);
    expect(new Set(roots.map(({ attributes }) => attributes['http.request.method']))).toEqual(new Set(['GET', 'POST']));
  });

  test.each([
    'remit_request_duration_seconds_count{method="POST",route="/api/Chat/send",status="502"} 1',
    'remit_request_duration_seconds_count{method="GET",route="/api/feeds/{secret}/calendar.ics",status="200"} 1',
    'remit_request_duration_seconds_count{method="GET",route="other",status="404"} 1',
    'remit_refusals_total{reason="InvalidToken"} 1',
    'remit_turn_duration_seconds_count{outcome="ok"} 1',
    'remit_turn_duration_seconds_count{outcome="ModelFailed"} 1',
    'remit_tool_calls_total{tool="create_tasks",outcome="ok"} 1',
    'remit_tool_calls_total{tool="get_summary",outcome="ok"} 1',
    'remit_tool_calls_total{tool="unknown",outcome="UnknownTool"} 1',
    'remit_model_tokens_total{model="scripted",type="input"} 200',
    'remit_model_tokens_total{model="scripted",type="output"} 20',
    'remit_safety_blocks_total{reason="ContentPolicyViolation"} 1',
  ])('the metrics hold %s', (line) => {
    expect(metrics.split('\n')).toContain(line);
  });

  test('the public port serves no metrics', () => {
    expect(publicMetrics).not.toContain('remit_request');
  });

  test('a failed statement is logged with its code and where it arose', () => {
    expect(logs.filter(({ status }) => status === 500).map(({ err }) => err)).toMatchObject([
      { code: '23514', table: 'tasks', constraint: 'broken', stack: expect.stringContaining('server/src/') },
      { code: '22P02', message: 'invalid input syntax for type integer…' },
    ]);
  });

  test('no log line, span or metric holds a token, a key, a secret URL or what someone wrote', () => {
    const everything = [JSON.stringify(logs), Buffer.concat(receiver.bodies), metrics].join('\n');
    expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
  });
});

test('a collector that is down costs a warning and nothing else', async () => {
  const remit = await startTestRemit({ OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await freePort()}` });
  expect((await remit.anonymous.get('/alive')).status).toBe(200);
  await remit.stop();
  expect(remit.logs.filter(({ msg }) => msg === 'Traces could not be sent')).toHaveLength(1);
});

test('OpenTelemetry is loaded only once a setting asks for it', () => {
  const script = `
    let isLoaded = false;
    (await import('node:module')).registerHooks({
      resolve(specifier, context, next) {
        // pg-boss and the MCP library import the bare API, which does nothing without an SDK.
        isLoaded ||= specifier.startsWith('@opentelemetry/') && specifier !== '@opentelemetry/api';
        return next(specifier, context);
      },
    });
    await import('../app.ts');
    const { startTelemetry } = await import('./start.ts');
    for (const settings of [{}, { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:4318' }]) {
      await startTelemetry(settings);
      console.log(String(isLoaded));
    }`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: import.meta.dirname });
  expect(output.toString()).toBe('false\ntrue\n');
});
