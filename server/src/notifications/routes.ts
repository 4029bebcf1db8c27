import type { Principal } from '../../../core/src/api/rights.ts';
import type { NotificationEvent, NotificationPreferences } from '../../../core/src/api/schemas/notifications.ts';
import type { Bus } from '../db/bus.ts';
import { openEventStream } from '../http/event-stream.ts';
import { type Route, route } from '../http/route.ts';
import type { Directory } from '../identity/directory.ts';
import { type Inbox, presentNotification } from './inbox.ts';
import { loadPreferences, savePreferences } from './preferences.ts';
import type { NotificationDb } from './tables.ts';

interface RouteDeps {
  db: NotificationDb;
  bus: Bus;
  inbox: Inbox;
  directory: Directory;
  sendsMail: boolean;
  stopping: AbortSignal;
}

export function notificationRoutes({ db, bus, inbox, directory, sendsMail, stopping }: RouteDeps): Route[] {
  async function preferencesOf({ person }: Principal): Promise<NotificationPreferences> {
    return { ...(await loadPreferences(db, person.id)), emailAvailable: sendsMail && person.email !== null };
  }

  return [
    route('GET /api/notifications', ({ principal, query }) => inbox.list(principal, query.limit)),
    route('POST /api/notifications/read', ({ principal, body }) => inbox.markRead(principal.person.id, body.ids)),
    route('GET /api/notifications/events', ({ ctx, principal }) => {
      const stream = openEventStream(ctx);
      const send: (event: NotificationEvent) => void = stream.send;
      const over = AbortSignal.any([stream.ended, stopping, directory.watch(principal, stream.ended)]);
      if (over.aborted) return stream.close();
      const stopListening = inbox.changes.subscribe(({ personId, added }) => {
        if (personId !== principal.person.id) return;
        const mayShow = added && principal.spaces.some(({ id }) => id === added.spaceId);
        send(
          mayShow
            ? { type: 'notification', notification: presentNotification(added.notification, principal.person) }
            : { type: 'changed' },
        );
      });
      const stopGapListener = bus.onGap(() => send({ type: 'changed' }));
      over.addEventListener('abort', () => {
        stopListening();
        stopGapListener();
        stream.close();
      });
      send({ type: 'changed' });
    }),
    route('GET /api/notifications/preferences', ({ principal }) => preferencesOf(principal)),
    route('PATCH /api/notifications/preferences', async ({ principal, body }) => {
      await savePreferences(db, principal.person.id, body);
      return preferencesOf(principal);
    }),
  ];
}
