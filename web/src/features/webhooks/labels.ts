import type {
  DeliveryType,
  DisabledReason,
  WebhookDelivery,
  WebhookEvent,
  WebhookFormat,
} from '../../../../core/src/api/schemas/webhooks.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { t } from '../../ui/i18n.ts';

export const eventLabels: Record<WebhookEvent, Message> = {
  'task.created': msg('event|Task added'),
  'task.updated': msg('event|Task changed'),
  'task.completed': msg('event|Task completed'),
  'task.deleted': msg('event|Task deleted'),
  'comment.created': msg('event|Comment added'),
};

export const typeLabels: Record<DeliveryType, Message> = {
  ...eventLabels,
  'tasks.imported': msg('event|Tasks imported'),
  'tasks.changed': msg('event|Many tasks changed'),
  'webhook.test': msg('event|Test'),
};

export const formatLabels: Record<WebhookFormat, string> = {
  json: 'JSON',
  slack: 'Slack',
  mattermost: 'Mattermost',
  discord: 'Discord',
  teams: 'Microsoft Teams',
};

export const reasonLabels: Record<DisabledReason, Message | undefined> = {
  manual: undefined,
  failing: msg('It accepted no delivery for a day.'),
  gone: msg('The address no longer exists.'),
  access: msg('The person who set it up lost the right to it.'),
};

/** The rest of an address is often a secret, and stays off the screen. */
export function hostOf(url: string): string {
  return new URL(url).host;
}

export function describeAnswer({ status, error }: WebhookDelivery): string {
  return status ? t('HTTP {status}', { status: String(status) }) : (error ?? '');
}
