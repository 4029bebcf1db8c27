import type { Generated, Kysely, Selectable } from 'kysely';
import type { DisabledReason, WebhookEvent, WebhookFormat } from '../../../core/src/api/schemas/webhooks.ts';
import type { FeedPosition } from '../tasks/feed/task-feed.ts';
import type { Payload } from './payload.ts';

export type WebhookTables = {
  webhooks: {
    id: Generated<string>;
    space_id: string;
    owner_id: string;
    url: string;
    secret: string;
    events: WebhookEvent[];
    format: WebhookFormat;
    disabled_reason: DisabledReason | null;
    /** The newest journal entry when it was switched on. */
    after_entry_id: number;
    created_at: Generated<string>;
    /** When its receiver last took a delivery. */
    delivered_at: string | null;
  };
  /** How far the change feed has been followed, in each space that has a webhook switched on. */
  webhook_spaces: { space_id: string; position: FeedPosition };
  /** The newest journal entry of each task that has been queued. */
  webhook_tasks: { space_id: string; task_id: number; entry_id: number };
  webhook_deliveries: {
    id: Generated<string>;
    number: Generated<number>;
    webhook_id: string;
    /** Names the change, so that it is queued once. */
    key: string;
    payload: Payload;
    is_delivered: Generated<boolean>;
    attempts: Generated<number>;
    /** Null once there is to be no further attempt. */
    attempt_at: string | null;
    status: number | null;
    error: string | null;
    created_at: Generated<string>;
  };
};

export type WebhookDb = Kysely<WebhookTables>;
export type WebhookRow = Selectable<WebhookTables['webhooks']>;
export type DeliveryRow = Selectable<WebhookTables['webhook_deliveries']>;
