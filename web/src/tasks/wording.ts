import { describeRepeat } from '../../../core/src/dates/describe-repeat.ts';

export const unknownPerson = 'Someone who has left';

/** "1 task", or "1,200 tasks". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function nameRepeat(rule: string, afterCompletion = false): string {
  return describeRepeat(rule).replace(/^e/, 'E') + (afterCompletion ? ', after completion' : '');
}

export function nameReminder(minutesBefore: number | null): string {
  if (minutesBefore === null) return 'No reminder';
  if (minutesBefore === 0) return 'When it is due';
  if (minutesBefore % 1440 === 0) return `${counted(minutesBefore / 1440, 'day')} before`;
  if (minutesBefore % 60 === 0) return `${counted(minutesBefore / 60, 'hour')} before`;
  return `${counted(minutesBefore, 'minute')} before`;
}

export function nameSize(bytes: number): string {
  if (bytes < 1024) return counted(bytes, 'byte');
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} kB` : `${Number((bytes / 1024 ** 2).toFixed(1))} MB`;
}
