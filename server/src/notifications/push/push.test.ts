import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { query } from '../../../test/databases.ts';
import { createBrowserKeys, startPushService } from '../../../test/push-service.ts';
import { organization, startServer, startTestRemit } from '../../../test/remit.ts';
import { startSmtp } from '../../../test/smtp.ts';
import { PushSubscriptions } from './subscriptions.ts';

let service;
let smtp;
let remit;
let replica;

beforeAll(async () => {
  [service, smtp] = [await startPushService(), await startSmtp()];
  remit = await startTestRemit({
    OUTBOUND_ALLOW: '127.0.0.1',
    SMTP_URL: smtp.url,
    PUBLIC_URL: 'https://remit.example.com',
  });
  const { PORT, ...shared } = remit.environment;
  replica = await startServer(shared);
});
afterAll(async () => {
  await replica.stop();
  await remit.stop();
  await smtp.stop();
  service.stop();
});

const eventually = (read, value) => vi.waitFor(async () => expect(await read()).toEqual(value), { timeout: 30_000 });
const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);
const endpointsOf = async ({ me }) =>
  (await sql('select endpoint from push_subscriptions where person_id = $1 order by id', [me.id])).map(
    ({ endpoint }) => endpoint,
  );

/** A lead assigns tasks to a member, which notifies them with no wait for a due time. */
async function team() {
  const organizations = [organization()];
  const [lead, member] = [await remit.signIn({ organizations }), await remit.signIn({ organizations })];
  const assign = async (title, fields) =>
    (await lead.post('/api/tasks', { title, spaceId: organizations[0].id, assigneeId: member.me.id, ...fields })).body;
  return { lead, member, assign, organizations };
}

/** Waits until the person has this many notifications, and nothing more will be pushed for them. */
function untilSettled({ me }, count) {
  const waiting = `select exists (select from push_deliveries where notification_id = notifications.id) as waiting
                   from notifications where person_id = $1`;
  return eventually(() => sql(waiting, [me.id]), Array(count).fill({ waiting: false }));
}

describe.concurrent('with two replicas', () => {
  test('both give the same key', async () => {
    const { credentials } = await remit.signIn();
    const [first, second] = await Promise.all(
      [remit, replica].map(({ anonymous }) => anonymous.get('/api/push/key', credentials)),
    );
    expect(first.body.publicKey).toHaveLength(87);
    expect(second.body).toEqual(first.body);
  });

  test('each kind of reminder reaches each of the person’s browsers once, signed and encrypted', async () => {
    const { lead, member, assign } = await team();
    const [laptop, phone, leads] = await Promise.all([member, member, lead].map(service.subscribe));
    const assigned = await assign('<b>Überweisung</b> 🎉', { due: '2020-01-01' });
    await member.patch('/api/notifications/preferences', { digestHour: new Date().getUTCHours() });
    await untilSettled(member, 2);
    const due = new Date(Date.now() + 5000).toISOString();
    const { body: own } = await member.post('/api/tasks', { title: '🎉'.repeat(500), due });
    await untilSettled(member, 3);

    const { notifications } = (await member.get('/api/notifications')).body;
    expect(notifications.map(({ taskId }) => taskId).sort()).toEqual([assigned.id, own.id, null].sort());
    for (const { accepted } of [laptop, phone]) {
      expect(accepted.map(({ message }) => message).sort((a, b) => b.id - a.id)).toEqual(
        notifications.map(({ id, taskId, title, body }) => ({ id, taskId, title, body })),
      );
    }
    for (const { headers, claims, bytes } of laptop.accepted) {
      expect(Number(headers.ttl)).toBeGreaterThan(0);
      expect(Number(headers.ttl)).toBeLessThanOrEqual(4 * 3600);
      expect(claims.sub).toBe('https://remit.example.com');
      expect(bytes).toBeLessThan(3000);
    }
    expect(leads.accepted).toEqual([]);
  });

  test('404 and 410 end a subscription, and other refusals only the message', async () => {
    const { member, assign } = await team();
    const browsers = [];
    for (const status of [404, 410, 400, 307])
      browsers.push(Object.assign(await service.subscribe(member), { status }));
    await assign('Refused');
    await untilSettled(member, 1);
    expect(browsers.map(({ refused }) => refused.length)).toEqual([1, 1, 1, 1]);
    expect(await endpointsOf(member)).toEqual(browsers.slice(2).map(({ subscription }) => subscription.endpoint));
  });

  test('a message waits out an outage, unless it is done, read or too old by then', async () => {
    const { member, assign } = await team();
    const browser = Object.assign(await service.subscribe(member), { status: 503 });
    const [, done, read, old] = await Promise.all(['Kept', 'Done', 'Read', 'Old'].map((title) => assign(title)));
    await eventually(() => new Set(browser.refused.map(({ message }) => message.id)).size, 4);
    await member.patch(`/api/tasks/${done.id}`, { status: 'Completed' });
    const { message } = browser.refused.find((push) => push.message.taskId === read.id);
    await member.post('/api/notifications/read', { ids: [message.id] });
    await sql("update notifications set created_at = now() - interval '5 hours' where task_id = $1", [old.id]);
    const waiting =
      'select task_id from push_deliveries join notifications on id = notification_id where person_id = $1';
    await eventually(async () => (await sql(waiting, [member.me.id])).length, 1);
    browser.status = 201;
    await untilSettled(member, 4);
    expect(browser.titles()).toEqual(['Kept']);
  });

  test('Retry-After is honoured', async () => {
    const { member, assign } = await team();
    Object.assign(await service.subscribe(member), { status: 429, headers: { 'retry-after': '3000' } });
    await assign('Later');
    const postponed = `select attempts from push_deliveries join notifications on id = notification_id
                       where person_id = $1 and attempt_at > now() + interval '45 minutes'`;
    await eventually(() => sql(postponed, [member.me.id]), [{ attempts: 1 }]);
  });

  test('someone who has lost the task is not sent what was waiting', async () => {
    const { member, assign } = await team();
    const browser = Object.assign(await service.subscribe(member), { status: 503 });
    await assign('Secret');
    await eventually(() => browser.refused.length > 0, true);
    await remit.signIn({ sub: member.sub });
    await untilSettled(member, 1);
    expect(await endpointsOf(member)).toHaveLength(1);
  });

  test('a silent push service holds up no other, and no mail', async ({ onTestFinished }) => {
    const silent = await startPushService();
    onTestFinished(silent.stop);
    const [stuck, other] = [await team(), await team()];
    const browser = Object.assign(await silent.subscribe(stuck.member), { status: 'silent' });
    const healthy = await service.subscribe(other.member);
    for (let count = 0; count < 100; count++) await stuck.assign(`Stuck ${count}`);
    await eventually(() => browser.refused.length >= 8, true);

    await other.assign('Through');
    await eventually(healthy.titles, ['Through']);
    await eventually(() => smtp.accepted.some(({ subject }) => subject === 'Assigned to you: Through'), true);
    expect(browser.refused.length).toBeLessThan(100);
    await stuck.member.post('/api/push/unsubscribe', { endpoint: browser.subscription.endpoint });
  });

  test('a browser moves to whoever subscribes in it next, without what was waiting', async () => {
    const [before, after] = [await team(), await team()];
    const browser = await service.subscribe(before.member);
    Object.assign(browser, { status: 429, headers: { 'retry-after': '3000' } });
    await before.assign('Waiting');
    await eventually(() => browser.refused.length, 1);
    await after.member.post('/api/push/subscribe', browser.subscription);
    browser.status = 201;
    await Promise.all([before.assign('For the first'), after.assign('For the second')]);
    await Promise.all([untilSettled(before.member, 2), untilSettled(after.member, 1)]);
    expect(browser.titles()).toEqual(['For the second']);
  });

  test('a token for one organization subscribes to no other', async () => {
    const { member, assign, organizations } = await team();
    const scope = 'openid tasks:read keys organization:globex';
    const narrow = await remit.signIn({ sub: member.sub, scope, organizations: [organization('globex')] });
    const browser = await service.subscribe(narrow);
    const full = await service.subscribe(await remit.signIn({ sub: member.sub, organizations }));
    await assign('At Acme');
    await untilSettled(member, 1);
    expect([browser.titles(), full.titles()]).toEqual([[], ['At Acme']]);
  });

  test('only its owner can unsubscribe a browser', async () => {
    const [person, other] = [await remit.signIn(), await remit.signIn()];
    const { endpoint } = (await service.subscribe(person)).subscription;
    await other.post('/api/push/unsubscribe', { endpoint });
    expect(await endpointsOf(person)).toEqual([endpoint]);
    await person.post('/api/push/unsubscribe', { endpoint });
    expect(await endpointsOf(person)).toEqual([]);
  });

  test('a logout token ends the subscription of that session only', async () => {
    const person = await remit.signIn();
    await service.subscribe(person);
    const kept = await service.subscribe(await remit.signIn({ sub: person.sub }));
    const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
    const claims = { sub: person.sub, sid: decodeJwt(person.token).sid, typ: 'Logout', aud: 'remit-web', events };
    const token = await remit.issuer.sign(claims, { typ: 'logout+jwt' });
    expect((await remit.anonymous.post('/api/logout/backchannel', `logout_token=${token}`)).status).toBe(200);
    expect(await endpointsOf(person)).toEqual([kept.subscription.endpoint]);
  });

  test('a person keeps their 20 latest browsers, and erasure removes them', async () => {
    const person = await remit.signIn();
    const endpoints = [];
    for (let count = 0; count < 21; count++) endpoints.push((await service.subscribe(person)).subscription.endpoint);
    expect(await endpointsOf(person)).toEqual(endpoints.slice(1));
    await person.delete('/api/me/data');
    expect(await endpointsOf(person)).toEqual([]);
  });

  test('a subscription that is not renewed for 30 days is dropped', async () => {
    const person = await remit.signIn();
    const { subscription: renewed } = await service.subscribe(person);
    await service.subscribe(person);
    await sql("update push_subscriptions set renewed_at = now() - interval '31 days' where person_id = $1", [
      person.me.id,
    ]);
    await person.post('/api/push/subscribe', renewed);
    const pool = new pg.Pool({ connectionString: remit.environment.DATABASE_URL });
    await using db = new Kysely({ dialect: new PostgresDialect({ pool }) });
    await new PushSubscriptions(db).dropUnused();
    expect(await endpointsOf(person)).toEqual([renewed.endpoint]);
  });

  test('the personal-data download names the service, and not the secret address', async () => {
    const person = await remit.signIn();
    const { subscription } = await service.subscribe(person);
    // The zip is not compressed.
    const { body } = await person.get('/api/me/data');
    expect(body).toContain(`"service": "${service.origin}"`);
    expect(body).not.toContain(subscription.endpoint);
  });

  test('a bad subscription is refused, with the cause', async () => {
    const person = await remit.signIn();
    const good = { endpoint: `${service.origin}/${randomUUID()}`, keys: createBrowserKeys().keys };
    for (const [change, message] of [
      [{ endpoint: 'file:///push' }, 'endpoint: must be an http or https URL'],
      [{ endpoint: 'https://[' }, 'endpoint: must be an http or https URL'],
      [{ keys: { ...good.keys, auth: 'short' } }, 'keys.auth: must be 16 bytes in base64url'],
      [{ keys: { ...good.keys, p256dh: 'B'.repeat(87) } }, 'keys.p256dh: must be a public key on the curve P-256'],
    ]) {
      expect(await person.post('/api/push/subscribe', { ...good, ...change })).toMatchObject({
        status: 400,
        body: { message },
      });
    }
  });
});

test('without OUTBOUND_ALLOW a private address is refused, by number at once and by name when sending', async ({
  onTestFinished,
}) => {
  const guarded = await startTestRemit();
  onTestFinished(guarded.stop);
  const person = await guarded.signIn();
  await expect(service.subscribe(person)).rejects.toThrow(/400: endpoint: 127.0.0.1 is a private.*OUTBOUND_ALLOW/);

  const { subscription } = service.addBrowser();
  const endpoint = subscription.endpoint.replace('127.0.0.1', 'localhost');
  await person.post('/api/push/subscribe', { ...subscription, endpoint });
  await person.post('/api/tasks', { title: 'Overdue', due: '2020-01-01' });
  await person.patch('/api/notifications/preferences', { digestHour: new Date().getUTCHours() });
  const causes = () =>
    guarded.logs.filter(({ msg }) => msg === 'A push message was not sent').map(({ err }) => err.type);
  await eventually(causes, ['AddressRefusedError']);
  expect(JSON.stringify(guarded.logs)).not.toContain(new URL(endpoint).pathname);
});
