import { z } from 'zod';
import { pageSizeParameter, text } from '../input.ts';
import {
  CreatedFeed,
  CreatedKey,
  FeedStatus,
  FileCookie,
  KeyList,
  KeyQuery,
  Me,
  NewKey,
  OrganizationList,
  Preferences,
} from '../schemas/account.ts';
import {
  MarkRead,
  type NotificationEvent,
  NotificationList,
  NotificationPreferences,
  NotificationPreferencesPatch,
  PushEndpoint,
  PushKey,
  PushSubscription,
} from '../schemas/notifications.ts';
import { tagged } from './endpoint.ts';

export const accountEndpoints = {
  ...tagged('Account', {
    'GET /api/feed': {
      summary: 'Says whether the caller has a calendar feed address, and when it was last used',
      needs: 'keys',
      response: FeedStatus,
    },
    'POST /api/feed': {
      summary: 'Creates a secret address for the calendar feed, in place of any earlier one',
      needs: 'keys',
      credentials: ['bearer'],
      status: 201,
      response: CreatedFeed,
    },
    'DELETE /api/feed': {
      summary: "Revokes the calendar feed's secret address",
      needs: 'keys',
    },
    'POST /api/file-cookie': {
      summary: 'Sets a cookie with which the browser can read attachments, and do nothing else',
      needs: 'tasks:read',
      credentials: ['bearer'],
      response: FileCookie,
    },
    'DELETE /api/file-cookie': {
      summary: 'Ends the cookie for attachments',
      needs: 'sign-in',
      credentials: ['bearer'],
    },
    'POST /api/keys': {
      summary: "Creates an API key with some of the caller's rights",
      needs: 'keys',
      credentials: ['bearer'],
      body: NewKey,
      status: 201,
      response: CreatedKey,
    },
    'GET /api/keys': {
      summary: "Lists the caller's API keys",
      needs: 'keys',
      query: KeyQuery,
      response: KeyList,
    },
    'DELETE /api/keys/{id}': {
      summary: "Revokes one of the caller's API keys",
      needs: 'keys',
      params: z.object({ id: text(64) }),
    },
    'GET /api/me': {
      summary: 'Who the caller is, and what they may do',
      needs: 'sign-in',
      response: Me,
    },
    'PATCH /api/me': {
      summary: "Sets the caller's time zone or locale",
      needs: 'sign-in',
      credentials: ['bearer'],
      body: Preferences,
      response: Me,
    },
    'GET /api/organizations': {
      summary: "Lists the caller's organizations, or for support all of them",
      needs: 'tasks:read',
      response: OrganizationList,
    },
  }),
  ...tagged('Notifications', {
    'GET /api/notifications': {
      summary: 'List your newest notifications',
      needs: 'tasks:read',
      query: z.object({ limit: pageSizeParameter.default(50) }),
      response: NotificationList,
    },
    'POST /api/notifications/read': {
      summary: 'Mark notifications as read',
      needs: 'tasks:read',
      credentials: ['bearer'],
      body: MarkRead,
    },
    'GET /api/notifications/events': {
      summary: 'Follow your notifications as server-sent events',
      needs: 'tasks:read',
      produces: ['text/event-stream'],
      event: z.custom<NotificationEvent>(),
    },
    'GET /api/notifications/preferences': {
      summary: 'Read how you are reminded',
      needs: 'tasks:read',
      response: NotificationPreferences,
    },
    'PATCH /api/notifications/preferences': {
      summary: 'Choose how you are reminded',
      needs: 'tasks:read',
      credentials: ['bearer'],
      body: NotificationPreferencesPatch,
      response: NotificationPreferences,
    },
    'GET /api/push/key': {
      summary: "Read the server's public key for web push",
      needs: 'tasks:read',
      response: PushKey,
    },
    'POST /api/push/subscribe': {
      summary: 'Send your reminders to a browser by web push, or renew that. Also needs the right `keys`',
      needs: 'tasks:read',
      credentials: ['bearer'],
      body: PushSubscription,
    },
    'POST /api/push/unsubscribe': {
      summary: 'Stop sending your reminders to a browser',
      needs: 'sign-in',
      credentials: ['bearer'],
      body: PushEndpoint,
    },
  }),
};
