import type { ColumnType, Generated, Kysely, Selectable } from 'kysely';
import type { NotificationKind } from '../../../core/src/api/schemas/notifications.ts';
import type { Message } from '../../../core/src/i18n/message.ts';

export interface NotificationsTable {
  id: Generated<number>;
  person_id: string;
  /** The same for every attempt to deliver one reminder, so that it is stored once. */
  key: string;
  kind: NotificationKind;
  space_id: string;
  task_id: number | null;
  /** The task's due date at the time. */
  due: string | null;
  /** The task's title at the time. Other notifications get their title from their kind. */
  title: string;
  /** In English. Only a row that was stored before there were translations has one. */
  body: string | null;
  /** The body, unless the kind and the due date say it all. */
  wording: ColumnType<Message | null, string | undefined, never>;
  created_at: Generated<string>;
  read_at: string | null;
  /** The next attempt to email it. Null if it is sent or needs no email. */
  mail_at: string | null;
  mail_attempts: Generated<number>;
}

export interface PreferencesTable {
  person_id: string;
  email: Generated<boolean>;
  digest_hour: number | null;
  mentions: Generated<boolean>;
  comments: Generated<boolean>;
  unblocked: Generated<boolean>;
  /** When to next check whether the digest is due. */
  digest_check_at: string | null;
}

interface PushSubscriptionsTable {
  id: Generated<number>;
  person_id: string;
  endpoint: string;
  /** The endpoint's origin, which identifies the push service. */
  origin: string;
  p256dh: string;
  auth: string;
  /** Null for all of the person's spaces. */
  space_ids: string[] | null;
  /** The sign-in that last renewed it. */
  session_id: string | null;
  signed_in_at: string;
  renewed_at: string;
}

/** A notification that is still to be pushed to one browser. */
export interface PushDelivery {
  subscription_id: number;
  notification_id: number;
  origin: string;
  attempt_at: string;
  attempts: number;
}

export type NotificationTables = {
  notifications: NotificationsTable;
  reminder_preferences: PreferencesTable;
  push_keys: { public_key: string; private_key: string };
  push_subscriptions: PushSubscriptionsTable;
  push_deliveries: PushDelivery;
};
export type PushSubscriptionRow = Selectable<PushSubscriptionsTable>;
export type NotificationDb = Kysely<NotificationTables>;
export type NotificationRow = Selectable<NotificationsTable>;
