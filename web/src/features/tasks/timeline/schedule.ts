import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../../../core/src/dates/days.ts';
import type { Dates } from '../../../data/dates.ts';
import { t } from '../../../ui/i18n.ts';

const dayMs = 86_400_000;

export type Schedule = Pick<Task, 'start' | 'due'>;

/** The first and last day of a bar, as day numbers. */
export interface Span {
  first: number;
  last: number;
}

/** The part of a bar that is moved. */
export type Part = 'start' | 'due' | 'both';

/** Days since 1970, on the person's calendar. */
export function dayNumber(date: string, dates: Dates): number {
  return Date.parse(isDay(date) ? date : dates.dayOf(date).toString()) / dayMs;
}

export function dayAt(number: number): string {
  return new Date(number * dayMs).toISOString().slice(0, 10);
}

/** A task with only one of the two dates covers that day. */
export function spanOf({ start, due }: Schedule, dates: Dates): Span | undefined {
  const [first, last] = [start ?? due, due ?? start];
  return first && last ? { first: dayNumber(first, dates), last: dayNumber(last, dates) } : undefined;
}

/** Moves dates by whole days and keeps their times. Moving a missing date sets it, and neither passes the other. */
export function shift(schedule: Schedule, part: Part, days: number, dates: Dates): Schedule {
  let { start, due } = schedule;
  const span = spanOf(schedule, dates);
  if (!span || days === 0) return { start, due };
  const [first, last] = [span.first + days, span.last + days];
  const moved = (date: string | null, day: number): string => dates.moveTo(dayAt(day), date);
  if (part === 'both') [start, due] = [start && moved(start, first), due && moved(due, last)];
  if (part === 'start') start = moved(start, due ? Math.min(first, span.last) : first);
  if (part === 'due') due = moved(due, start ? Math.max(last, span.first) : last);
  // On one day, the start's time may be after the due time.
  if (start && due && !isDay(start) && !isDay(due) && start > due) start = dates.dayOf(due).toString();
  return { start, due };
}

/** Whether a task begins before its open blocker is due. Without two times to compare, the same day is not too early. */
export function startsTooEarly(task: Task, blocker: Task, dates: Dates): boolean {
  const [start, due] = [task.start ?? task.due, blocker.due];
  if (!start || !due || blocker.deletedAt || [task, blocker].some(({ status }) => status === 'Completed')) return false;
  return isDay(start) || isDay(due) ? dayNumber(start, dates) < dayNumber(due, dates) : start < due;
}

export function describeSchedule({ start, due }: Schedule, dates: Dates): string {
  if (due) return dates.formatRange(start ?? due, due);
  return start ? t('From {date}', { date: dates.shortDate(dates.dayOf(start)) }) : t('No date');
}
