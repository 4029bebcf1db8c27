import { z } from 'zod';
import { Id, SpaceId } from '../../tasks/values.ts';
import { Instant, text } from '../input.ts';

export const WebhookEvent = z.enum([
  'task.created',
  'task.updated',
  'task.completed',
  'task.deleted',
  'comment.created',
]);
export type WebhookEvent = z.infer<typeof WebhookEvent>;

export const DeliveryType = z.enum([...WebhookEvent.options, 'tasks.imported', 'tasks.changed', 'webhook.test']);
export type DeliveryType = z.infer<typeof DeliveryType>;

export const WebhookFormat = z
  .enum(['json', 'slack', 'mattermost', 'discord', 'teams'])
  .describe('`json` is for programs. The others post a line to a chat');
export type WebhookFormat = z.infer<typeof WebhookFormat>;

export const DisabledReason = z
  .enum(['manual', 'failing', 'gone', 'access'])
  .describe('Someone switched it off, it failed for a day, it answered 410, or its owner lost the right to it');
export type DisabledReason = z.infer<typeof DisabledReason>;

const Settings = z.strictObject({
  url: text(2048).regex(/^https?:\/\/[^\s\p{Cc}]+$/iu, 'must be an http or https URL'),
  events: z.array(WebhookEvent).min(1).max(50),
  format: WebhookFormat,
});

export const NewWebhook = Settings.extend({
  spaceId: SpaceId,
  events: Settings.shape.events.default(WebhookEvent.options),
  format: WebhookFormat.default('json'),
});
export type NewWebhook = z.output<typeof NewWebhook>;

export const WebhookPatch = Settings.extend({ enabled: z.boolean() }).partial();
export type WebhookPatch = z.output<typeof WebhookPatch>;

export const Webhook = z
  .object({
    id: z.uuid(),
    spaceId: z.string(),
    url: z.string(),
    events: z.array(WebhookEvent),
    format: WebhookFormat,
    enabled: z.boolean(),
    disabledReason: DisabledReason.nullable(),
    owner: z
      .object({ id: z.string(), name: z.string().nullable() })
      .describe('Who made it or last changed it. It stops when they lose the right to it'),
    createdAt: Instant,
  })
  .meta({ id: 'Webhook' });
export type Webhook = z.infer<typeof Webhook>;

export const CreatedWebhook = Webhook.extend({ secret: z.string().describe('Signs its deliveries. Shown only now') });
export type CreatedWebhook = z.infer<typeof CreatedWebhook>;

export const WebhookList = z.object({ webhooks: z.array(Webhook) });

export const WebhookDelivery = z
  .object({
    id: z.uuid().describe('Sent as `webhook-id`, the same in every attempt'),
    type: DeliveryType,
    taskId: Id.nullable(),
    title: z.string().nullable().describe("The task's title at the time"),
    state: z.enum(['pending', 'delivered', 'failed']),
    attempts: z.int(),
    status: z.int().nullable().describe("The receiver's HTTP status in the last attempt"),
    error: z.string().nullable().describe('Why the last attempt got no answer'),
    createdAt: Instant,
    nextAttemptAt: Instant.nullable(),
  })
  .meta({ id: 'WebhookDelivery' });
export type WebhookDelivery = z.infer<typeof WebhookDelivery>;

export const WebhookDeliveryList = z.object({ deliveries: z.array(WebhookDelivery).describe('Newest first') });
