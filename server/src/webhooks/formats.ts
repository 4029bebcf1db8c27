import type { WebhookFormat } from '../../../core/src/api/schemas/webhooks.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { ellipsize } from '../lib/text.ts';
import { oneLine, taskUrl } from '../notifications/format.ts';
import type { Payload } from './payload.ts';

/** With these, a line stays under Discord's 2,000 characters even if every one is escaped or takes two units. */
const maxLengths = { name: 60, title: 300, comment: 400 };

export interface Wording {
  t: Translator;
  actorName: string | undefined;
  publicUrl: string;
}

function lineOf({ type, data }: Payload, { t, actorName }: Wording): string {
  const name = ellipsize(actorName ?? t('Someone'), maxLengths.name);
  const title = ellipsize(data.task?.title ?? '', maxLengths.title);
  const count = data.count ?? 0;
  switch (type) {
    case 'task.created':
      return t('{name} added “{title}”', { name, title });
    case 'task.updated':
      return t('{name} changed “{title}”', { name, title });
    case 'task.completed':
      return t('{name} completed “{title}”', { name, title });
    case 'task.deleted':
      return t('{name} deleted “{title}”', { name, title });
    case 'comment.created': {
      const comment = ellipsize(data.comment?.text ?? '', maxLengths.comment);
      return t('{name} commented on “{title}”: {comment}', { name, title, comment });
    }
    case 'tasks.imported':
      return t('{name} imported {count, plural, one {# task} other {# tasks}}', { name, count });
    case 'tasks.changed':
      return t('{name} changed {count, plural, one {# task} other {# tasks}}', { name, count });
    case 'webhook.test':
      return t('{name} sent this test from Remit', { name });
  }
}

/**
 * A space of no width after each of these keeps a chat from reading a mention, an address or a template. Slack and
 * Discord link a bare domain too. A change of writing direction would run on past the task's own text.
 */
function defuse(line: string): string {
  return oneLine(line)
    .replaceAll(/[\u202A-\u202E\u2066-\u2069]/g, '')
    .replaceAll(/[@{]|:(?=\/)|www(?=\.)|\.(?=\p{L}{2})/giu, '$&\u200B');
}

function escapeEntities(line: string): string {
  return line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function escapeMarkup(line: string): string {
  return line.replaceAll(/[\\`*_~|[\]()<>#:$]|(?<=^\s*)[-+]|(?<=^\s*\d+)\./g, '\\$&');
}

type Format = (line: string, url: string | undefined, t: Translator) => object;

const withUrl = (line: string, url: string | undefined): string => (url ? `${line}\n${url}` : line);

const chatFormats: Record<Exclude<WebhookFormat, 'json'>, Format> = {
  // Slack has no way to escape its markup, so that is switched off.
  slack: (line, url) => ({ text: withUrl(escapeEntities(line), url), mrkdwn: false, unfurl_links: false }),
  // Mattermost turns Slack's <!channel> into a mention before it reads the Markdown.
  mattermost: (line, url) => ({ text: withUrl(escapeMarkup(escapeEntities(line)), url) }),
  discord: (line, url) => ({
    content: withUrl(escapeMarkup(line), url && `<${url}>`),
    allowed_mentions: { parse: [] },
  }),
  // A TextRun, unlike a TextBlock, is not Markdown.
  teams: (line, url, t) => ({
    type: 'message',
    attachments: [
      {
        contentType: 'application/vnd.microsoft.card.adaptive',
        content: {
          type: 'AdaptiveCard',
          version: '1.2',
          body: [{ type: 'RichTextBlock', inlines: [{ type: 'TextRun', text: line }] }],
          actions: url ? [{ type: 'Action.OpenUrl', title: t('Open in Remit'), url }] : [],
        },
      },
    ],
  }),
};

export function bodyOf(payload: Payload, format: WebhookFormat, wording: Wording): string {
  if (format === 'json') return JSON.stringify(payload);
  const { task } = payload.data;
  const url = task && payload.type !== 'task.deleted' ? taskUrl(wording.publicUrl, task.id) : undefined;
  return JSON.stringify(chatFormats[format](defuse(lineOf(payload, wording)), url, wording.t));
}
