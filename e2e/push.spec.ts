import { expect } from '@playwright/test';
import { startPushService } from '../server/test/push-service.ts';
import { expectAccessible } from './support/accessibility.ts';
import { test as base } from './support/fixtures.ts';
import { signIn } from './support/sign-in.ts';

/** Runs in the page. A real subscription would call the browser vendor's push service. */
function replacePushManager({ endpoint, keys }) {
  const bytesOf = (text) => Uint8Array.fromBase64(text, { alphabet: 'base64url' }).buffer;
  PushManager.prototype.getSubscription = async () =>
    localStorage.testPushKey && {
      endpoint,
      options: { applicationServerKey: bytesOf(localStorage.testPushKey) },
      getKey: (name) => bytesOf(keys[name]),
      unsubscribe: async () => delete localStorage.testPushKey,
    };
  PushManager.prototype.subscribe = function ({ applicationServerKey }) {
    localStorage.testPushKey = applicationServerKey;
    return this.getSubscription();
  };
  window.shownByTab = [];
  window.Notification = new Proxy(Notification, { construct: (_, [title]) => [window.shownByTab.push(title)] });
}

const test = base.extend({
  /** This browser, as a push service on loopback sees it. */
  pushed: async ({ context }, use) => {
    const service = await startPushService();
    const pushed = service.addBrowser();
    await context.grantPermissions(['notifications']);
    await context.addInitScript(replacePushManager, pushed.subscription);
    await use(pushed);
    service.stop();
  },
});
test.use({ serviceWorkers: 'allow' });

const label = 'Notify me here even when Remit is closed';
const answerTo = (page, action) => page.waitForResponse(`**/api/push/${action}`).then((reply) => reply.status());
const isSubscribed = (page) => page.evaluate(() => 'testPushKey' in localStorage);
const shownByWorker = (page) =>
  page.evaluate(async () => (await (await navigator.serviceWorker.ready).getNotifications()).map(({ title }) => title));

async function turnOn(page, user, pushed) {
  const api = await signIn(page, user, '/settings/reminders');
  pushed.publicKey = (await api('GET', '/api/push/key')).publicKey;
  await page.getByText(label).click();
  await expect(page.getByText('Saved')).toBeVisible();
  return api;
}

/** Hands a message to the service worker, as the browser does once it has decrypted it. */
async function deliver(page, message) {
  const devtools = await page.context().newCDPSession(page);
  const registered = new Promise((resolve) => {
    devtools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations: [first] }) => first && resolve(first));
  });
  await devtools.send('ServiceWorker.enable');
  const { registrationId, scopeURL } = await registered;
  const data = JSON.stringify(message);
  await devtools.send('ServiceWorker.deliverPushMessage', { origin: new URL(scopeURL).origin, registrationId, data });
}

test('a pushed reminder is shown once, a click opens its task, and signing out ends push', async ({
  page,
  otherPage,
  context,
  realm,
  pushed,
}) => {
  const organizations = [await realm.createOrganization()];
  const user = await realm.createUser({ organizations });
  const api = await turnOn(page, user, pushed);
  await expectAccessible(page, 'push-settings');
  const lead = await signIn(otherPage, await realm.createUser({ organizations }));
  const assigneeId = (await api('GET', '/api/me')).id;
  const task = await lead('POST', '/api/tasks', {
    title: 'Order <b>lunch</b>',
    spaceId: organizations[0].id,
    assigneeId,
  });
  await expect(page.getByRole('button', { name: 'Notifications, 1 unread' })).toBeVisible();
  await expect.poll(pushed.titles).toEqual([task.title]);

  const [{ message }] = pushed.accepted;
  await deliver(page, message);
  await expect.poll(() => shownByWorker(page)).toEqual([task.title]);
  expect(await page.evaluate(() => window.shownByTab)).toEqual([]);

  await context.serviceWorkers()[0].evaluate(async () => {
    const [notification] = await self.registration.getNotifications();
    // Only the browser's own events may call `waitUntil`.
    dispatchEvent(Object.assign(new NotificationEvent('notificationclick', { notification }), { waitUntil() {} }));
  });
  await expect(page).toHaveURL(`/tasks?task=${task.id}`);
  await expect.poll(async () => (await api('GET', '/api/notifications')).unread).toBe(0);
  await expect.poll(() => shownByWorker(page)).toEqual([]);

  await deliver(page, message);
  await expect.poll(() => shownByWorker(page)).toEqual([task.title]);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByLabel('Username or email')).toBeVisible();
  await signIn(page, user, '/settings/reminders');
  expect([await isSubscribed(page), await shownByWorker(page)]).toEqual([false, []]);
  await expect(page.getByRole('checkbox', { name: label })).not.toBeChecked();
});

test('push moves to the next person who signs in, who can turn it off', async ({ page, context, realm, pushed }) => {
  await turnOn(page, await realm.createUser(), pushed);
  await context.clearCookies();
  const renewed = answerTo(page, 'subscribe');
  const api = await signIn(page, await realm.createUser(), '/settings/reminders');
  expect(await renewed).toBe(204);
  await api('POST', '/api/tasks', { title: 'Overdue', due: '2020-01-01' });
  const { timeZone } = await api('GET', '/api/me');
  await api('PATCH', '/api/notifications/preferences', { digestHour: Temporal.Now.zonedDateTimeISO(timeZone).hour });
  await expect.poll(pushed.titles).toEqual(['Your tasks for today']);

  await expect(page.getByRole('checkbox', { name: label })).toBeChecked();
  const ended = answerTo(page, 'unsubscribe');
  await page.getByText(label).click();
  expect([await ended, await isSubscribed(page)]).toEqual([204, false]);
});

test('push ends when someone with no access signs in', async ({ page, context, realm, pushed, consoleErrors }) => {
  consoleErrors.allow(/403.*\/api\/push\/key/);
  await turnOn(page, await realm.createUser(), pushed);
  await context.clearCookies();
  await signIn(page, await realm.createUser({ roles: [] }));
  await expect.poll(() => isSubscribed(page)).toBe(false);
});
