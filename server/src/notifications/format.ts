import type { Person } from '../../../core/src/api/rights.ts';
import { isDay } from '../../../core/src/dates/days.ts';
/** Where the web app shows a task. */
export function taskUrl(publicUrl: string, taskId: number): string {
  return `${publicUrl}/tasks?task=${taskId}`;
}

/** Formats in the person's locale and time zone. A whole day is not shifted. */
export function describeDue(due: string, { locale, timeZone }: Person): string {
  const style: Intl.DateTimeFormatOptions = isDay(due) ? { timeZone: 'UTC' } : { timeStyle: 'short', timeZone };
  return new Date(due).toLocaleString(locale, { dateStyle: 'medium', ...style });
}

/** Stops a title from injecting a header or a line into the email. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}]+/gu, ' ');
}
