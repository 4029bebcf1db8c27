// Whether a to-do or an alarm falls in a range of time (RFC 4791, section 9.9). Times are milliseconds.
import type { Element } from '@xmldom/xmldom';
import type ICAL from 'ical.js';
import { isDay, startOfDay } from '../../../core/src/dates/days.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { nextDate } from '../../../core/src/tasks/next-date.ts';
import { type CalendarTimes, textOf } from '../transfer/import/files/calendar.ts';
import { secondsIn } from '../transfer/import/files/todo.ts';
import { ConditionError } from './errors.ts';

export interface Range {
  start: number;
  end: number;
}

export interface FilteredTodo {
  task: TaskRecord;
  times: CalendarTimes;
}

type Times = Partial<Record<'dtstart' | 'due' | 'duration' | 'completed' | 'created', number>>;

export function readRange(element: Element): Range {
  function bound(name: string, open: number): number {
    const text = element.getAttribute(name);
    if (!text) return open;
    const time = Date.parse(text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, '$1-$2-$3T$4:$5:$6Z'));
    if (/^\d{8}T/.test(text) && !Number.isNaN(time)) return time;
    const message = `The ${name} of a time-range must be a time in UTC, such as 20270301T093000Z.`;
    throw new ConditionError('forbidden', 'InvalidFilter', '<c:valid-filter/>', message);
  }
  return { start: bound('start', -Infinity), end: bound('end', Infinity) };
}

export function instantOf(property: ICAL.Property | null, { times }: FilteredTodo): number | undefined {
  const instant = times.read(property, 0, 'instant');
  return instant ? Date.parse(instant) : undefined;
}

function timesOf(component: ICAL.Component, todo: FilteredTodo): Times {
  const [dtstart, due, completed, created] = ['dtstart', 'due', 'completed', 'created'].map((name) =>
    instantOf(component.getFirstProperty(name), todo),
  );
  const duration = component.hasProperty('duration') ? secondsIn(textOf(component, 'duration')) * 1000 : undefined;
  return { dtstart, due, duration, completed, created };
}

/** The rows of the standard's table, in its order. */
function overlaps({ dtstart, due, duration, completed, created }: Times, { start, end }: Range): boolean {
  if (dtstart !== undefined) {
    if (duration !== undefined) return start <= dtstart + duration && (end > dtstart || end >= dtstart + duration);
    if (due !== undefined) return (start < due || start <= dtstart) && (end > dtstart || end >= due);
    return start <= dtstart && end > dtstart;
  }
  if (due !== undefined) return start < due && end >= due;
  if (completed !== undefined) {
    return start <= Math.max(created ?? completed, completed) && end >= Math.min(created ?? completed, completed);
  }
  return created === undefined || end > created;
}

/** How much later than its due date the first date of a repeat in the range is. */
function shiftInto(task: TaskRecord, { start }: Range): number | undefined {
  const toTime = (date: string): number =>
    Date.parse(isDay(date) ? startOfDay(Temporal.PlainDate.from(date), task.timeZone) : date);
  if (!task.due || !task.repeat || task.repeatAfterCompletion || start <= toTime(task.due)) return undefined;
  const next = nextDate(task, new Date(start - 1).toISOString())?.task.due;
  return next ? toTime(next) - toTime(task.due) : undefined;
}

export function todoOverlaps(component: ICAL.Component, todo: FilteredTodo, range: Range): boolean {
  const times = timesOf(component, todo);
  // A whole day lasts until its end, though the standard takes it for its first moment.
  const isAllDay = component.getFirstProperty('due')?.type === 'date';
  const widened = isAllDay ? { ...range, start: range.start - 86_400_000 + 1 } : range;
  if (overlaps(times, widened)) return true;
  const shift = component.hasProperty('rrule') ? shiftInto(todo.task, widened) : undefined;
  return shift !== undefined && overlaps(times, { start: widened.start - shift, end: widened.end - shift });
}

export function alarmOverlaps(alarm: ICAL.Component, todo: FilteredTodo, { start, end }: Range): boolean {
  const trigger = alarm.getFirstProperty('trigger');
  const { dtstart, due } = timesOf(alarm.parent, todo);
  const base = /^end$/i.test(trigger?.getFirstParameter('related') ?? '') ? due : (dtstart ?? due);
  const offset = secondsIn(textOf(alarm, 'trigger')) * 1000;
  const time = Number.isNaN(offset) ? instantOf(trigger, todo) : base && base + offset;
  return time !== undefined && start <= time && time < end;
}
