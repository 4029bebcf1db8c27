import { addWorkdays, inWeekOf, isBefore, nthInMonth, onOrAfter } from './calendar.ts';
import type { Clues } from './clues.ts';

type Day = Temporal.PlainDate;

/** Enough to reach the next 29 February, or the next Friday the 31st. */
const monthsToSearch = 100;

export function namesDay(clues: Clues): boolean {
  const { namedDay, monthDays, weekdays, week, offset, workdays, instant } = clues;
  return Boolean(namedDay || monthDays || weekdays || week || offset || workdays || instant);
}

/** The day that the clues mean, preferring the future when ambiguous. Null if there is no such day. */
export function resolveDay(clues: Clues, today: Day): Day | null {
  if (clues.yearsAhead !== undefined) {
    return resolveDay({ ...clues, yearsAhead: undefined, year: today.year + clues.yearsAhead }, today);
  }
  const { side, weekdays: [weekday] = [], ...anchor } = clues;
  if (side && weekday) {
    const day = resolveDay(anchor, today);
    return day && onOrAfter(day.add({ days: side < 0 ? -7 : 1 }), weekday);
  }

  const { years = 0, months = 0, weeks = 0, days = 0 } = clues.offset ?? {};
  const offset = { years, months, weeks, days };

  if (clues.monthDays || clues.nth) {
    // "The 15th of next month" looks in that month, while "a month after the 15th" counts from the day.
    if (clues.offset && !clues.isAnchored && (months || years)) {
      return dayInMonths(clues, today.add(offset).with(years ? { month: 1, day: 1 } : { day: 1 }));
    }
    const isShifted = clues.isAnchored && !clues.nth;
    const day = dayInMonths(isShifted ? { ...clues, weekdays: undefined } : clues, today)?.add(offset) ?? null;
    return day && isShifted && weekday ? inWeekOf(day, weekday) : day;
  }
  if (clues.workdays) return addWorkdays(today, clues.workdays, clues.firstWorkday);
  if (!clues.namedDay && (clues.isAnchored || !clues.offset)) return dayByWeek(clues, today).add(offset);

  const day = (clues.namedDay?.(today) ?? today).add(offset);
  if (!weekday || !clues.offset) return day;
  return months || years ? onOrAfter(day, weekday) : inWeekOf(day, weekday, clues.firstWorkday);
}

function dayByWeek({ weekdays: [weekday] = [], week, firstWorkday = 1 }: Clues, today: Day): Day {
  if (week === 'next') return inWeekOf(today.add({ weeks: 1 }), weekday ?? firstWorkday, firstWorkday);
  if (!weekday) return today;
  return onOrAfter(today.add({ days: week ? { last: -7, coming: 1 }[week] : 0 }), weekday);
}

function dayInMonths({ year, month, monthDays: [monthDay = 1] = [], nth, weekdays }: Clues, earliest: Day): Day | null {
  const from = year ? new Temporal.PlainDate(year, 1, 1) : earliest;
  for (let months = 0; months < (year ? 12 : monthsToSearch); months++) {
    const first = from.with({ day: 1 }).add({ months });
    if ((month && first.month !== month) || monthDay > first.daysInMonth) continue;
    const day =
      nth && weekdays
        ? nthInMonth(first, nth, weekdays)
        : first.with({ day: monthDay < 0 ? Math.max(1, first.daysInMonth + 1 + monthDay) : monthDay });
    // If the month is given too, ignore a weekday that disagrees.
    if (day && !isBefore(day, from) && (month || !weekdays || weekdays.includes(day.dayOfWeek))) return day;
  }
  return null;
}
