import pg from 'pg';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { eventually } from '../../test/credentials.ts';
import { organization, startTestRemit } from '../../test/remit.ts';
import { startSmtp } from '../../test/smtp.ts';
import { expectRefusal, withTaskCalls } from '../../test/stores.ts';
import { loopbackAllowed, startReceiver } from '../../test/webhook-receiver.ts';

const smtp = await startSmtp();
const remit = await startTestRemit({ ...loopbackAllowed, SMTP_URL: smtp.url });
const database = new pg.Pool({ connectionString: remit.environment.DATABASE_URL });
afterAll(() => Promise.all([remit.stop(), database.end(), smtp.stop()]));

async function receiverOf(person, settings = {}, fields?) {
  const receiver = Object.assign(await startReceiver(), settings);
  onTestFinished(receiver.stop);
  const { path } = await receiver.subscribe(person, fields);
  return Object.assign(receiver, { deliveries: async () => (await person.get(`${path}/deliveries`)).body.deliveries });
}

const signIn = async (options?) => withTaskCalls(await remit.signIn(options));
const webhooksOf = async (person) => (await person.get('/api/webhooks')).body.webhooks;

test('a failed delivery is tried again under the same id, and a silent receiver delays no other', async () => {
  const person = await signIn();
  const silent = await receiverOf(person, { status: 'silent' });
  const busy = await receiverOf(person, { status: 429, headers: { 'retry-after': '600' } });
  const flaky = await receiverOf(person, { status: 500 });
  await person.add('One');
  await eventually(flaky.deliveries).toMatchObject([{ state: 'pending', status: 500, title: 'One' }]);
  flaky.status = 204;
  await eventually(flaky.deliveries).toMatchObject([{ state: 'delivered' }]);
  expect(new Set(flaky.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  expect(flaky.titles()).toEqual(['One']);
  expect(await silent.deliveries()).toMatchObject([{ state: 'pending', attempts: 0 }]);
  expect(Date.parse((await busy.deliveries())[0].nextAttemptAt) - Date.now()).toBeGreaterThan(500_000);
  await person.delete('/api/me/data');
});

test('a receiver that fails for a day, or is gone, is switched off with a notice, and can be switched on', async () => {
  const person = await signIn();
  const [dead, gone] = [await receiverOf(person, { status: 503 }), await receiverOf(person, { status: 410 })];
  await person.add('Missed');
  await eventually(dead.deliveries).toMatchObject([{ status: 503 }]);
  const lastAttempt = 'update webhook_deliveries set attempts = 11, attempt_at = now() where webhook_id = $1';
  await database.query(lastAttempt, [dead.webhook.id]);
  await eventually(() => webhooksOf(person)).toMatchObject([{ disabledReason: 'failing' }, { disabledReason: 'gone' }]);
  expect((await person.get('/api/notifications')).body.notifications).toMatchObject([
    { kind: 'webhook' },
    { kind: 'webhook' },
  ]);
  await eventually(() => JSON.stringify(smtp.accepted)).toContain('accepted no delivery for a day');
  expect(JSON.stringify([smtp.accepted, remit.logs])).not.toContain('secret-path');

  await person.add('While off');
  dead.status = 204;
  await person.patch(dead.webhook.path, { enabled: true });
  const [missed] = await dead.deliveries();
  expect(missed.state).toBe('failed');
  expect((await person.post(`${dead.webhook.path}/deliveries/${missed.id}/resend`)).body.state).toBe('delivered');
  await person.add('After');
  await eventually(dead.titles).toEqual(['Missed', 'After']);
  expect(gone.requests).toHaveLength(1);
});

test('a test is sent at once, and a redirect is a failure that is not followed', async () => {
  const person = await signIn();
  const target = await receiverOf(person);
  const moved = await receiverOf(person, { status: 307, headers: { location: target.url } });
  expect((await person.post(`${moved.webhook.path}/test`)).body).toMatchObject({ state: 'failed', status: 307 });
  expect((await person.post(`${target.webhook.path}/test`)).body).toMatchObject({ state: 'delivered', attempts: 1 });
  expect(target.accepted()).toMatchObject([{ type: 'webhook.test' }]);
});

test('without OUTBOUND_ALLOW, a receiver on loopback is refused by number and by name', async () => {
  const guarded = await startTestRemit();
  onTestFinished(guarded.stop);
  const [person, receiver] = [await guarded.signIn(), await startReceiver()];
  onTestFinished(receiver.stop);
  const spaceId = person.me.spaces[0].id;
  expectRefusal(await person.post('/api/webhooks', { spaceId, url: receiver.url }), 400, /private address/);
  const { path } = await receiver.subscribe(person, { url: receiver.url.replace('127.0.0.1', 'localhost') });
  expect((await person.post(`${path}/test`)).body).toMatchObject({
    state: 'failed',
    error: expect.stringMatching(/private/),
  });
  expect(receiver.requests).toEqual([]);
});

test('nothing is remembered of a task once the trash is emptied', async () => {
  const person = await signIn();
  const receiver = await receiverOf(person);
  const [kept, gone] = [await person.add('Kept'), await person.add('Gone')];
  await person.trash(gone);
  await eventually(receiver.titles).toEqual(['Kept', 'Gone', 'Gone']);
  await remit.tasks.emptyTrash('2100-01-01T00:00:00.000Z');
  const remembered = () => database.query('select task_id from webhook_tasks where space_id = $1', [kept.spaceId]);
  await eventually(async () => (await remembered()).rows).toEqual([{ task_id: kept.id }]);
});

test('a space has at most 20, even when they are made at once', async () => {
  const person = await signIn();
  const receiver = await receiverOf(person);
  const add = (url) => person.post('/api/webhooks', { spaceId: person.me.spaces[0].id, url });
  for (const url of ['file:///a', 'http://[', 'example']) expectRefusal(await add(url), 400, /http or https URL/);
  const answers = await Promise.all(Array.from({ length: 22 }, () => add(receiver.url)));
  expect(answers.filter(({ body }) => body.error === 'TooManyWebhooks')).toHaveLength(3);
});

test("the download of your data has your webhooks without their secrets, and erasing it ends a team's too", async () => {
  const organizations = [{ ...organization(), admin: true }];
  const [person, colleague] = [await signIn({ organizations }), await signIn({ organizations })];
  const { url, webhook } = await receiverOf(person, {}, { spaceId: organizations[0].id });
  expect(await webhooksOf(colleague)).toMatchObject([{ url, owner: { id: person.me.id } }]);
  const seen = JSON.stringify([await webhooksOf(person), (await person.get('/api/me/data')).body]);
  expect([seen.split(url).length - 1, seen.includes(webhook.secret)]).toEqual([2, false]);
  await person.delete('/api/me/data');
  expect(await webhooksOf(colleague)).toEqual([]);
});
