import type { Person } from '../../../core/src/api/rights.ts';

/** In the person's own zone and way of writing dates. A day is the same day everywhere. */
export function describeDue(due: string, { locale, timeZone }: Person): string {
  const style: Intl.DateTimeFormatOptions = due.includes('T') ? { timeStyle: 'short', timeZone } : { timeZone: 'UTC' };
  return new Date(due).toLocaleString(locale, { dateStyle: 'medium', ...style });
}

/** So that a title cannot start a header, or pass for another line of the mail. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}]+/gu, ' ');
}
