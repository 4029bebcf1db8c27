import type { Person } from '../../../core/src/api/rights.ts';

/** Formats in the person's locale and time zone. A whole day is not shifted. */
export function describeDue(due: string, { locale, timeZone }: Person): string {
  const style: Intl.DateTimeFormatOptions = due.includes('T') ? { timeStyle: 'short', timeZone } : { timeZone: 'UTC' };
  return new Date(due).toLocaleString(locale, { dateStyle: 'medium', ...style });
}

/** Stops a title from injecting a header or a line into the email. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}]+/gu, ' ');
}
