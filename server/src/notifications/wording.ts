import type { Person } from '../../../core/src/api/rights.ts';
import type { Notification, NotificationKind } from '../../../core/src/api/schemas/notifications.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { translatorFor } from '../lib/i18n.ts';
import { describeDue, oneLine } from './format.ts';
import type { NotificationRow } from './tables.ts';

export type StoredText = Pick<NotificationRow, 'kind' | 'due' | 'title' | 'body' | 'wording'>;

export const digestTitle = msg('Your tasks for today');
const titles: Partial<Record<NotificationKind, Message>> = {
  digest: digestTitle,
  webhook: msg('A webhook was switched off'),
};

function bodyOf({ kind, due, body, wording }: StoredText, person: Person, t: Translator): string {
  const date = due && describeDue(due, person);
  switch (kind) {
    case 'due':
      return date ? t('Due {date}', { date }) : (body ?? '');
    case 'assigned':
      return date ? t('Assigned to you. Due {date}', { date }) : t('Assigned to you');
    case 'unblocked':
      return date ? t('No longer blocked. Due {date}', { date }) : t('No longer blocked');
    default:
      return wording ? oneLine(t(wording)) : (body ?? '');
  }
}

/** In the locale and time zone that the person has now. */
export function wordNotification(data: StoredText, person: Person): Pick<Notification, 'title' | 'body'> {
  const t = translatorFor(person.locale);
  const title = titles[data.kind];
  return { title: title ? t(title) : data.title, body: bodyOf(data, person, t) };
}
