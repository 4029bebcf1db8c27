import { describeRepeat } from '../../../../core/src/dates/describe-repeat.ts';
import { pluralize } from '../../ui/format.ts';

export const unknownPerson = 'Someone who has left';

export function assigneeName(id: string | null, people: readonly { id: string; name: string }[]): string {
  return id === null ? 'Unassigned' : (people.find((person) => person.id === id)?.name ?? 'A former member');
}

/** "45 min", "2 h" or "1 h 30 min". */
export function formatMinutes(total: number): string {
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  return [hours > 0 && `${hours} h`, (minutes > 0 || hours === 0) && `${minutes} min`].filter(Boolean).join(' ');
}

export function formatRepeat(rule: string, afterCompletion = false): string {
  return describeRepeat(rule).replace(/^e/, 'E') + (afterCompletion ? ', after completion' : '');
}

export function formatReminder(minutesBefore: number | null): string {
  if (minutesBefore === null) return 'No reminder';
  if (minutesBefore === 0) return 'When it is due';
  if (minutesBefore % 1440 === 0) return `${pluralize(minutesBefore / 1440, 'day')} before`;
  if (minutesBefore % 60 === 0) return `${pluralize(minutesBefore / 60, 'hour')} before`;
  return `${pluralize(minutesBefore, 'minute')} before`;
}
