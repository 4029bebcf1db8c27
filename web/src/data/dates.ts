import { useSyncExternalStore } from 'react';
import { dayOf, dueAt, isDay, moveToDay, timeOf } from '../../../core/src/dates/days.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { t } from '../ui/i18n.ts';
import { useMe } from './me.ts';

const minuteMs = 60_000;
const nearDays: Record<number, Message> = { [-1]: msg('Yesterday'), 0: msg('Today'), 1: msg('Tomorrow') };

/** Due dates on one person's calendar. A due date is a day, or an instant in UTC. */
export class Dates {
  readonly #locale: string;
  readonly #timeZone: string;
  /** Making a formatter takes far longer than using one. */
  readonly #formatters = new Map<string, Intl.DateTimeFormat>();
  readonly now: string;
  readonly today: Temporal.PlainDate;

  constructor(locale: string, timeZone: string, now: number) {
    this.#locale = locale;
    this.#timeZone = timeZone;
    this.now = new Date(now).toISOString();
    this.today = dayOf(this.now, timeZone);
  }

  dayOf(due: string): Temporal.PlainDate {
    return dayOf(due, this.#timeZone);
  }

  timeOf(due: string | null): Temporal.PlainTime | null {
    return timeOf(due, this.#timeZone);
  }

  dueAt(day: Temporal.PlainDate, time: Temporal.PlainTime | null): string {
    return dueAt(day, time, this.#timeZone);
  }

  moveTo(day: string, due: string | null): string {
    return moveToDay(due, day, this.#timeZone);
  }

  isPast(due: string): boolean {
    return isDay(due) ? due < this.today.toString() : Date.parse(due) < Date.parse(this.now);
  }

  daysUntil(day: Temporal.PlainDate): number {
    return this.today.until(day).days;
  }

  format(day: Temporal.PlainDate | string, options: Intl.DateTimeFormatOptions): string {
    return this.#formatter({ ...options, timeZone: 'UTC' }).format(new Date(day.toString()));
  }

  #formatter(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    const formatter = this.#formatters.get(key) ?? new Intl.DateTimeFormat(this.#locale, options);
    this.#formatters.set(key, formatter);
    return formatter;
  }

  /** "Today", "Friday" within the week, and otherwise a date with no more parts than it needs. */
  formatDay(day: Temporal.PlainDate): string {
    const distance = this.daysUntil(day);
    const isThisWeek = distance > 0 && distance < 7;
    const near = nearDays[distance];
    if (near) return t(near);
    return isThisWeek ? this.format(day, { weekday: 'long' }) : this.shortDate(day);
  }

  shortDate(day: Temporal.PlainDate): string {
    return this.format(day, {
      day: 'numeric',
      month: 'short',
      year: day.year === this.today.year ? undefined : 'numeric',
    });
  }

  /** The days from a start to a due date, such as "5 – 8 Jan". */
  formatRange(start: string, due: string): string {
    const [first, last] = [this.dayOf(start), this.dayOf(due)];
    const year = first.year === this.today.year && last.year === first.year ? undefined : 'numeric';
    const formatter = this.#formatter({ day: 'numeric', month: 'short', year, timeZone: 'UTC' });
    return formatter.formatRange(new Date(first.toString()), new Date(last.toString()));
  }

  formatTime(due: string): string {
    if (isDay(due)) return '';
    return this.#formatter({ timeStyle: 'short', timeZone: this.#timeZone }).format(new Date(due));
  }

  describe(due: string): string {
    return `${this.formatDay(this.dayOf(due))} ${this.formatTime(due)}`.trim();
  }
}

const clockWatchers = new Set<() => void>();
setInterval(() => {
  for (const notify of clockWatchers) notify();
}, minuteMs / 4);

function watchClock(notify: () => void): () => void {
  clockWatchers.add(notify);
  return () => clockWatchers.delete(notify);
}

/** Shared by every row on screen. */
let latest: { key: string; dates: Dates } | undefined;

/** Updates every minute, so that "today" stays right on a page left open. */
export function useDates(): Dates {
  const { locale, timeZone } = useMe();
  const minute = useSyncExternalStore(watchClock, () => Math.floor(Date.now() / minuteMs));
  const key = `${locale} ${timeZone} ${minute}`;
  if (latest?.key !== key) latest = { key, dates: new Dates(locale, timeZone, minute * minuteMs) };
  return latest.dates;
}
