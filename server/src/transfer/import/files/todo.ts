import ICAL from 'ical.js';
import { isDay } from '../../../../../core/src/dates/days.ts';
import type { Priority, Status } from '../../../../../core/src/tasks/values.ts';
import { type CalendarTimes, textOf } from './calendar.ts';

export function priorityOf(level: number): Priority | undefined {
  if (level > 5) return 'Low';
  return level >= 1 && level < 5 ? 'High' : undefined;
}

export function statusOf(todo: ICAL.Component): Status {
  const status = textOf(todo, 'status').trim().toUpperCase();
  const looksDone = todo.hasProperty('completed') || textOf(todo, 'percent-complete') === '100';
  if (status === 'COMPLETED' || (!status && looksDone)) return 'Completed';
  return status === 'IN-PROCESS' ? 'InProgress' : 'Pending';
}

export function relatedTo(todo: ICAL.Component, type: RegExp): string[] {
  const links = todo
    .getAllProperties('related-to')
    .filter((link) => type.test(link.getFirstParameter('reltype') ?? ''));
  return links.map((link) => String(link.getFirstValue()));
}

export function dueOf(todo: ICAL.Component, row: number, times: CalendarTimes): string | undefined {
  if (todo.hasProperty('due')) return times.read(todo.getFirstProperty('due'), row, 'due');
  if (!todo.hasProperty('duration') && !todo.hasProperty('rrule')) return undefined;
  const start = times.read(todo.getFirstProperty('dtstart'), row, 'due');
  if (!start) return undefined;
  const seconds = secondsIn(textOf(todo, 'duration')) || 0;
  return new Date(Date.parse(start) + seconds * 1000).toISOString().slice(0, start.length);
}

/** NaN for an invalid duration, so that the rest of the task is still imported. */
export function secondsIn(duration: string): number {
  try {
    return ICAL.Duration.fromString(duration).toSeconds();
  } catch {
    return Number.NaN;
  }
}

/** How many minutes before it is due an alarm goes off. On a whole day Remit counts from 09:00. */
export function reminderOf(
  trigger: ICAL.Property,
  todo: ICAL.Component,
  due: string,
  row: number,
  times: CalendarTimes,
): number {
  const value = String(trigger.toJSON()[3]);
  if (!value.includes('P')) {
    return isDay(due) ? 0 : (Date.parse(due) - Date.parse(times.read(trigger, row, 'instant') ?? due)) / 60_000;
  }
  const countsFromDue = /^end$/i.test(trigger.getFirstParameter('related') ?? '');
  const start = !countsFromDue && times.read(todo.getFirstProperty('dtstart'), row, 'due');
  const span = start ? (Date.parse(due) - Date.parse(start)) / 60_000 : 0;
  return span - secondsIn(value) / 60 + (isDay(due) ? 9 * 60 : 0);
}
