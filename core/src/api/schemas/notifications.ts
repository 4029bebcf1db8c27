import { z } from 'zod';
import { Id } from '../../tasks/values.ts';
import { Instant, text } from '../input.ts';

export const NotificationKind = z.enum(['due', 'assigned', 'digest', 'mentioned', 'commented', 'unblocked', 'webhook']);
export type NotificationKind = z.infer<typeof NotificationKind>;

export const Notification = z
  .object({
    id: Id,
    kind: NotificationKind,
    taskId: Id.nullable().describe('Null for a digest, and for a webhook that was switched off'),
    title: z.string().describe("The task's title at the time, or the digest's headline"),
    body: z.string().describe('One line of plain text, such as when it is due'),
    createdAt: Instant,
    readAt: Instant.nullable(),
  })
  .meta({ id: 'Notification' });
export type Notification = z.infer<typeof Notification>;

export const NotificationList = z.object({
  notifications: z.array(Notification).describe('Newest first'),
  unread: z.int(),
});
export type NotificationList = z.infer<typeof NotificationList>;

export const MarkRead = z.strictObject({ ids: z.array(Id).max(200).optional().describe('All of them by default') });

/** What `/api/notifications/events` sends. On `changed`, which also comes first, read the list afresh. */
export type NotificationEvent = { type: 'changed' } | { type: 'notification'; notification: Notification };

const Choices = z.strictObject({
  email: z.boolean().describe('Whether notifications also come by e-mail'),
  digestHour: z.int().min(0).max(23).nullable().describe("The digest's hour in the person's zone; null for none"),
  mentions: z.boolean().describe('Whether to be told of being mentioned'),
  comments: z.boolean().describe('Whether to be told of comments on tasks that the person made or is assigned'),
  unblocked: z.boolean().describe('Whether to be told when the last task that one of theirs waits for is completed'),
});

export const NotificationPreferencesPatch = Choices.partial();
export type NotificationPreferencesPatch = z.output<typeof NotificationPreferencesPatch>;

export const NotificationPreferences = Choices.extend({
  emailAvailable: z.boolean().describe('Whether this server sends mail, and the person has an address'),
});
export type NotificationPreferences = z.infer<typeof NotificationPreferences>;

export const PushKey = z.object({ publicKey: z.string().describe('The `applicationServerKey`, in base64url') });

export const PushEndpoint = z.strictObject({
  endpoint: text(2048).regex(/^https?:\/\/[!-~]+$/, 'must be an http or https URL'),
});

/** What a browser's `PushSubscription.toJSON()` gives. */
export const PushSubscription = PushEndpoint.extend({
  expirationTime: z.number().nullish().describe('Ignored'),
  keys: z.strictObject({
    p256dh: z.string().regex(/^[\w-]{87}=?$/, 'must be 65 bytes in base64url'),
    auth: z.string().regex(/^[\w-]{22}(==)?$/, 'must be 16 bytes in base64url'),
  }),
});
export type PushSubscription = z.output<typeof PushSubscription>;

/** The JSON in a push message. */
export type PushMessage = Pick<Notification, 'id' | 'taskId' | 'title' | 'body'>;
