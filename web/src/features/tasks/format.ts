import { describeRepeat } from '../../../../core/src/dates/describe-repeat.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { Priority } from '../../../../core/src/tasks/values.ts';
import { t } from '../../ui/i18n.ts';

export const unknownPerson = msg('Someone who has left');

export function assigneeName(id: string | null, people: readonly { id: string; name: string }[]): string {
  return id === null ? t('Unassigned') : (people.find((person) => person.id === id)?.name ?? t('A former member'));
}

/** "45 min", "2 h" or "1 h 30 min". */
export function formatMinutes(total: number): string {
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  if (hours > 0 && minutes === 0) return t('{hours} h', { hours });
  return hours > 0 ? t('{hours} h {minutes} min', { hours, minutes }) : t('{minutes} min', { minutes });
}

export function formatRepeat(rule: string, afterCompletion = false): string {
  const words = describeRepeat(rule, t);
  const repeat = words.charAt(0).toLocaleUpperCase(t.language) + words.slice(1);
  return afterCompletion ? t('{repeat}, after completion', { repeat }) : repeat;
}

export function formatReminder(minutesBefore: number | null): string {
  if (minutesBefore === null) return t('No reminder');
  if (minutesBefore === 0) return t('When it is due');
  if (minutesBefore % 1440 === 0)
    return t('{count, plural, one {# day} other {# days}} before', { count: minutesBefore / 1440 });
  if (minutesBefore % 60 === 0)
    return t('{count, plural, one {# hour} other {# hours}} before', { count: minutesBefore / 60 });
  return t('{count, plural, one {# minute} other {# minutes}} before', { count: minutesBefore });
}

const priorityNames = { High: msg('High priority'), Medium: msg('Medium priority'), Low: msg('Low priority') };

export function priorityName(priority: Priority): string {
  return t(priorityNames[priority]);
}
