import { z } from 'zod';
import { pageSizeParameter } from '../../../core/src/api/input.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import {
  MarkRead,
  type NotificationEvent,
  NotificationList,
  Preferences,
  PreferencesPatch,
} from '../../../core/src/api/schemas/notifications.ts';
import type { Bus } from '../db/bus.ts';
import { openEventStream } from '../http/event-stream.ts';
import { type Route, route } from '../http/route.ts';
import type { Directory } from '../identity/directory.ts';
import type { Inbox } from './inbox.ts';
import { choicesOf, saveChoices } from './preferences.ts';
import type { ReminderDatabase } from './tables.ts';

const common = { tag: 'Notifications', needs: 'tasks:read' } as const;

interface RouteParts {
  db: ReminderDatabase;
  bus: Bus;
  inbox: Inbox;
  directory: Directory;
  sendsMail: boolean;
  stopping: AbortSignal;
}

export function reminderRoutes({ db, bus, inbox, directory, sendsMail, stopping }: RouteParts): Route[] {
  async function preferencesOf({ person }: Principal): Promise<Preferences> {
    return { ...(await choicesOf(db, person.id)), emailAvailable: sendsMail && person.email !== null };
  }

  return [
    route({
      ...common,
      method: 'GET',
      path: '/api/notifications',
      summary: 'List your newest notifications',
      query: z.object({ limit: pageSizeParameter.default(50) }),
      response: NotificationList,
      handle: ({ principal, query }) => inbox.list(principal, query.limit),
    }),
    route({
      ...common,
      method: 'POST',
      path: '/api/notifications/read',
      summary: 'Mark notifications as read',
      credentials: ['bearer'],
      body: MarkRead,
      handle: ({ principal, body }) => inbox.markRead(principal.person.id, body.ids),
    }),
    route({
      ...common,
      method: 'GET',
      path: '/api/notifications/events',
      summary: 'Follow your notifications as server-sent events',
      produces: ['text/event-stream'],
      handle({ ctx, principal }) {
        const stream = openEventStream(ctx);
        const send: (event: NotificationEvent) => void = stream.send;
        const over = AbortSignal.any([stream.ended, stopping, directory.watch(principal, stream.ended)]);
        if (over.aborted) return stream.close();
        const stopListening = inbox.changes.subscribe(({ personId, added }) => {
          if (personId !== principal.person.id) return;
          const mayShow = added && principal.spaces.some(({ id }) => id === added.spaceId);
          send(mayShow ? { type: 'notification', notification: added.notification } : { type: 'changed' });
        });
        const stopMending = bus.onGap(() => send({ type: 'changed' }));
        over.addEventListener('abort', () => {
          stopListening();
          stopMending();
          stream.close();
        });
        send({ type: 'changed' });
      },
    }),
    route({
      ...common,
      method: 'GET',
      path: '/api/notifications/preferences',
      summary: 'Read how you are reminded',
      response: Preferences,
      handle: ({ principal }) => preferencesOf(principal),
    }),
    route({
      ...common,
      method: 'PATCH',
      path: '/api/notifications/preferences',
      summary: 'Choose how you are reminded',
      credentials: ['bearer'],
      body: PreferencesPatch,
      response: Preferences,
      async handle({ principal, body }) {
        await saveChoices(db, principal.person.id, body);
        return preferencesOf(principal);
      },
    }),
  ];
}
