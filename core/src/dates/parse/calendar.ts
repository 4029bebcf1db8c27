import { startOfWeek } from '../days.ts';

type Day = Temporal.PlainDate;

export function isBefore(day: Day, other: Day): boolean {
  return Temporal.PlainDate.compare(day, other) < 0;
}

export function onOrAfter(day: Day, weekday: number): Day {
  return day.add({ days: (weekday - day.dayOfWeek + 7) % 7 });
}

/** The weekday after the locale's weekend: Monday in most places, and Sunday in Israel. Weeks are counted from it. */
export function firstWorkdayIn(locale: string): number {
  const { weekend = [7] } = new Intl.Locale(locale).getWeekInfo?.() ?? {};
  return ((weekend.at(-1) ?? 7) % 7) + 1;
}

export function workWeek(firstWorkday: number): number[] {
  return Array.from({ length: 5 }, (_, index) => ((firstWorkday + index - 1) % 7) + 1);
}

export function weekendStart(firstWorkday: number): number {
  return ((firstWorkday + 4) % 7) + 1;
}

export function inWeekOf(day: Day, weekday: number, firstWorkday = 1): Day {
  return onOrAfter(startOfWeek(day, firstWorkday), weekday);
}

/** The nth day of this day's month that is one of the weekdays; -1 is the last. */
export function nthInMonth(day: Day, nth: number, weekdays: number[]): Day | undefined {
  return Array.from({ length: day.daysInMonth }, (_, index) => day.with({ day: index + 1 }))
    .filter(({ dayOfWeek }) => weekdays.includes(dayOfWeek))
    .at(nth > 0 ? nth - 1 : nth);
}

export function addWorkdays(day: Day, count: number, firstWorkday = 1): Day {
  let reached = day;
  for (let step = 0; step < count; step++) {
    reached = workWeek(firstWorkday).slice(0, -1).includes(reached.dayOfWeek)
      ? reached.add({ days: 1 })
      : onOrAfter(reached, firstWorkday);
  }
  return reached;
}
