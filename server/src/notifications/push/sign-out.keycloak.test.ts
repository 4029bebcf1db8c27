import { afterAll, beforeAll, expect, test } from 'vitest';
import { withToken } from '../../../test/credentials.ts';
import { query } from '../../../test/databases.ts';
import { createRealm } from '../../../test/keycloak.ts';
import { startPushService } from '../../../test/push-service.ts';
import { startServer } from '../../../test/remit.ts';
import { idOfClient } from '../../cli/realm/plan.ts';

let service;
let realm;
let remit;
beforeAll(async () => {
  [service, realm] = [await startPushService(), await createRealm()];
  remit = await startServer({ ...realm.variables, OUTBOUND_ALLOW: '127.0.0.1' });
});
afterAll(async () => {
  await remit.stop();
  await realm.remove();
  service.stop();
});

const patiently = { timeout: 60_000 };

async function subscribe(user) {
  const session = await realm.signIn(user);
  const client = withToken(remit.url, session.token);
  const browser = await service.subscribe(client);
  const stored = 'select from push_subscriptions where endpoint = $1';
  const exists = async () =>
    (await query(remit.environment.DATABASE_URL, stored, [browser.subscription.endpoint])).length === 1;
  return { session, client, browser, exists };
}

const sessionsOf = (user) => realm.admin.get(`/users/${user.id}/sessions`);

test('reminders still arrive after the session has expired, until an admin signs the person out', async ({
  onTestFinished,
}) => {
  const acme = await realm.createOrganization();
  const user = await realm.createUser({ organizations: [acme] });
  const { ssoSessionMaxLifespan } = await realm.admin.get('');
  const restore = () => realm.admin.put('', { ssoSessionMaxLifespan });
  onTestFinished(restore);
  await realm.admin.put('', { ssoSessionMaxLifespan: 15 });
  const { session, client, browser, exists } = await subscribe(user);
  const { body: me } = await client.get('/api/me');
  await expect.poll(() => sessionsOf(user), patiently).toEqual([]);
  // A tab that was left open tries to refresh, and then takes its old cookie to Keycloak.
  await expect(session.refresh()).rejects.toMatchObject({ error: 'invalid_grant' });
  await restore();
  await realm.signIn(user, { browser: session.browser });

  const lead = withToken(remit.url, (await realm.signIn(await realm.createUser({ organizations: [acme] }))).token);
  await lead.post('/api/tasks', { title: 'In the morning', spaceId: acme.id, assigneeId: me.id });
  await expect.poll(browser.titles, patiently).toEqual(['In the morning']);

  await realm.admin.post(`/users/${user.id}/logout`);
  await expect.poll(exists, patiently).toBe(false);
});

test.each([
  ['disabled', (user) => realm.admin.put(`/users/${user.id}`, { enabled: false })],
  ['deleted', (user) => realm.admin.delete(`/users/${user.id}`)],
])('a subscription ends when the account is %s', async (_, act) => {
  const user = await realm.createUser();
  const [theirs, others] = [await subscribe(user), await subscribe(await realm.createUser())];
  await act(user);
  await expect.poll(theirs.exists, patiently).toBe(false);
  expect(await others.exists()).toBe(true);
});

test.each(['with', 'without'])('%s back-channel logout, a subscription ends with its session', async (mode) => {
  if (mode === 'without') {
    const path = `/clients/${await idOfClient(realm.admin, 'remit-web')}`;
    await realm.admin.put(path, { ...(await realm.admin.get(path)), attributes: { 'backchannel.logout.url': '' } });
  }
  const user = await realm.createUser();
  const endedByAdmin = await subscribe(user);
  const [{ id }] = await sessionsOf(user);
  const [signedOut, kept] = [await subscribe(user), await subscribe(user)];
  await signedOut.session.signOut();
  await realm.admin.delete(`/sessions/${id}`);
  await expect.poll(() => Promise.all([signedOut.exists(), endedByAdmin.exists()]), patiently).toEqual([false, false]);
  expect(await kept.exists()).toBe(true);
});

test('every subscription ends when an admin signs everyone out', async () => {
  const { exists } = await subscribe(await realm.createUser());
  await realm.admin.post('/logout-all');
  await expect.poll(exists, patiently).toBe(false);
});
