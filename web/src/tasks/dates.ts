import {
  type CalendarDate,
  DateFormatter,
  fromAbsolute,
  parseAbsolute,
  parseDate,
  type Time,
  toCalendarDate,
  toCalendarDateTime,
  toTime,
} from '@internationalized/date';
import { useMemo, useSyncExternalStore } from 'react';
import { useMe } from '../api/me.ts';

const minuteMs = 60_000;
const nearDays: Record<number, string> = { [-1]: 'Yesterday', 0: 'Today', 1: 'Tomorrow' };

/** Due dates on one person's calendar. A due date is a day, or an instant in UTC. */
export class Dates {
  readonly #locale: string;
  readonly #timeZone: string;
  readonly #now: number;
  readonly today: CalendarDate;

  constructor(locale: string, timeZone: string, now: number) {
    this.#locale = locale;
    this.#timeZone = timeZone;
    this.#now = now;
    this.today = toCalendarDate(fromAbsolute(now, timeZone));
  }

  dayOf(due: string): CalendarDate {
    return due.includes('T') ? toCalendarDate(parseAbsolute(due, this.#timeZone)) : parseDate(due);
  }

  timeOf(due: string | null): Time | null {
    return due?.includes('T') ? toTime(parseAbsolute(due, this.#timeZone)) : null;
  }

  dueAt(day: CalendarDate, time: Time | null): string {
    return time ? toCalendarDateTime(day, time).toDate(this.#timeZone).toISOString() : day.toString();
  }

  /** The same time on the clock, on another day. */
  moveTo(day: CalendarDate, due: string | null): string {
    return this.dueAt(day, this.timeOf(due));
  }

  isPast(due: string): boolean {
    return due.includes('T') ? Date.parse(due) < this.#now : due < this.today.toString();
  }

  daysUntil(day: CalendarDate): number {
    return day.compare(this.today);
  }

  format(day: CalendarDate, options: Intl.DateTimeFormatOptions): string {
    return new DateFormatter(this.#locale, { ...options, timeZone: 'UTC' }).format(day.toDate('UTC'));
  }

  /** "Today", "Friday" within the week, and otherwise a date with no more parts than it needs. */
  nameDay(day: CalendarDate): string {
    const distance = this.daysUntil(day);
    const isThisWeek = distance > 0 && distance < 7;
    return nearDays[distance] ?? (isThisWeek ? this.format(day, { weekday: 'long' }) : this.shortDate(day));
  }

  shortDate(day: CalendarDate): string {
    return this.format(day, {
      day: 'numeric',
      month: 'short',
      year: day.year === this.today.year ? undefined : 'numeric',
    });
  }

  nameTime(due: string): string {
    if (!due.includes('T')) return '';
    return new DateFormatter(this.#locale, { timeStyle: 'short', timeZone: this.#timeZone }).format(new Date(due));
  }

  describe(due: string): string {
    return `${this.nameDay(this.dayOf(due))} ${this.nameTime(due)}`.trim();
  }
}

function watchClock(notify: () => void): () => void {
  const timer = setInterval(notify, minuteMs / 4);
  return () => clearInterval(timer);
}

/** Follows the clock, so that a page left open knows when midnight has passed. */
export function useDates(): Dates {
  const { locale, timeZone } = useMe();
  const minute = useSyncExternalStore(watchClock, () => Math.floor(Date.now() / minuteMs));
  return useMemo(() => new Dates(locale, timeZone, minute * minuteMs), [locale, timeZone, minute]);
}
