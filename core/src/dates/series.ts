import { RRuleTemporal } from 'rrule-temporal';
import type { Rule } from './rule.ts';

/** How many periods to search before concluding that a rule has no more dates. */
const maxIterations = { DAILY: 3000, WEEKLY: 500, MONTHLY: 500, YEARLY: 50 };
const lastYear = 9899;

/** The days on which a rule falls. They are worked out in UTC, where daylight saving cannot drop one. */
export interface Series {
  /** The first day on or after `earliest`, ignoring COUNT and UNTIL. */
  firstFrom(earliest: Temporal.PlainDate): Temporal.PlainDate | null;
  /** Whether COUNT still allows this day of the series. The start counts as the first, on the rule or not. */
  isWithinCount(day: Temporal.PlainDate): boolean;
}

/** The rule as RFC 5545 has it, where the 31st skips the shorter months. */
export function literalSeries(rule: Rule, start: Temporal.PlainDate): Series {
  return filteredSeries(rule, start, () => true);
}

/** The rule as people mean it: a day that a month lacks becomes that month's last. */
export function series(rule: Rule, start: Temporal.PlainDate): Series {
  const picksByMonthDay =
    (rule.FREQ === 'MONTHLY' || rule.FREQ === 'YEARLY') &&
    !(rule.BYDAY || rule.BYSETPOS || rule.BYYEARDAY || rule.BYWEEKNO);
  const monthDays = rule.BYMONTHDAY ?? [start.day];
  if (!picksByMonthDay || monthDays.every((day) => day <= 28)) return literalSeries(rule, start);

  const impliedMonth = rule.FREQ === 'YEARLY' && !rule.BYMONTHDAY ? [start.month] : undefined;
  const withMonthEnds = { ...rule, BYMONTH: rule.BYMONTH ?? impliedMonth, BYMONTHDAY: [...monthDays, -1] };
  return filteredSeries(withMonthEnds, start, ({ day, daysInMonth }) =>
    monthDays.some((wanted) => day === (wanted < 0 ? daysInMonth + 1 + wanted : Math.min(wanted, daysInMonth))),
  );
}

function filteredSeries(rule: Rule, start: Temporal.PlainDate, keep: (day: Temporal.PlainDate) => boolean): Series {
  const recurrence = new RRuleTemporal({
    temporal: Temporal,
    dtstart: start.toZonedDateTime('UTC'),
    freq: rule.FREQ,
    interval: rule.INTERVAL,
    byDay: rule.BYDAY,
    byMonth: rule.BYMONTH,
    byMonthDay: rule.BYMONTHDAY,
    byYearDay: rule.BYYEARDAY,
    byWeekNo: rule.BYWEEKNO,
    bySetPos: rule.BYSETPOS,
    wkst: rule.WKST,
    maxIterations: maxIterations[rule.FREQ],
  });

  function candidateFrom(earliest: Temporal.PlainDate): Temporal.PlainDate | null {
    try {
      const found = recurrence.next(earliest.toZonedDateTime('UTC'), true);
      return found && found.year <= lastYear ? found.toPlainDate() : null;
    } catch (error) {
      if (hasGivenUp(error)) return null;
      throw error;
    }
  }

  function firstFrom(earliest: Temporal.PlainDate): Temporal.PlainDate | null {
    let day = candidateFrom(earliest);
    while (day && !keep(day)) day = candidateFrom(day.add({ days: 1 }));
    return day;
  }

  function isWithinCount(day: Temporal.PlainDate): boolean {
    if (!rule.COUNT || start.until(day).days < rule.COUNT) return true;
    let reached: Temporal.PlainDate | null = start;
    for (let count = 1; reached && count < rule.COUNT; count++) {
      reached = firstFrom(reached.add({ days: 1 }));
      if (reached?.equals(day)) return true;
    }
    return false;
  }

  return { firstFrom, isWithinCount };
}

/** rrule-temporal has no error class for a search that ran past its limit or off the calendar. */
function hasGivenUp(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.message.startsWith('Maximum'));
}
