// What a request said that no field can hold. It goes into the new task's description.
import { msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';

type Note = (value: string, locale: string) => string;

export const noteLeadTime: Note = (when, locale) => translatorFor(locale)(msg('Reminder wanted {when}.', { when }));

export const noteAudience: Note = (who, locale) => translatorFor(locale)(msg('Remind {who}.', { who }));

/** The value in a description that is such a note. Empty if it is not. */
export function valueIn(note: Note, description: string | undefined, locale: string): string {
  const [start = '', end = ''] = note('\0', locale).split('\0');
  const isNote = description?.startsWith(start) && description.endsWith(end);
  return (isNote && description?.slice(start.length, description.length - end.length)) || '';
}
