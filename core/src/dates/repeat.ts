import { dayOf, dueAt, isDay, timeOf } from './days.ts';
import { invalidRule, normaliseRule, parseRule, type Rule } from './rule.ts';
import { literalSeries, type Series, series } from './series.ts';

export interface Repeat {
  rule: string;
  timeZone: string;
  /** The series' first date: a day, or a local time such as `2027-03-01T09:30:00`. */
  start: string;
  afterCompletion: boolean;
}

export interface Occurrence {
  repeat: Repeat;
  due: string;
}

interface NewRepeat extends Omit<Repeat, 'start'> {
  due: string | null;
  now: Temporal.Instant;
}

/** A series' time of day. Without one, it is due on whole days. */
interface Clock {
  time: Temporal.PlainTime | null;
  timeZone: string;
}

const periods = { DAILY: 'days', WEEKLY: 'weeks', MONTHLY: 'months', YEARLY: 'years' } as const;

/** Checks a rule, and starts it at the given due date or else at its first date from today. */
export function startRepeat({ rule: text, due, timeZone, afterCompletion, now }: NewRepeat): Occurrence {
  const normalised = normaliseRule(text);
  const rule = parseRule(normalised);
  const clock = { time: timeIn(rule) ?? timeOf(due, timeZone), timeZone };
  const start = due ? dayOf(due, timeZone) : firstDay(rule, clock, now);

  if (!start || !literalSeries(rule, start).firstFrom(start)) throw invalidRule('never falls on any date');
  if (isPastUntil(rule, start, clock)) throw invalidRule('ends before its first date');
  return {
    repeat: { rule: normalised, timeZone, start: startText(start, clock), afterCompletion },
    due: due ?? dueOn(start, clock),
  };
}

/** The next date after both the old one and now, or null once the series has ended. */
export function nextDue(repeat: Repeat, due: string, now: Temporal.Instant): Occurrence | null {
  const { timeZone, afterCompletion } = repeat;
  const rule = parseRule(repeat.rule);
  const clock = { time: isDay(repeat.start) ? null : Temporal.PlainTime.from(repeat.start), timeZone };
  const today = now.toZonedDateTimeISO(timeZone).toPlainDate();
  const { INTERVAL: interval = 1 } = rule;
  // "Every 4 weeks on Sunday" from a completion is the first Sunday after three whole weeks.
  const skips = afterCompletion && (rule.BYDAY || rule.BYMONTHDAY) ? interval - 1 : 0;
  const days = series(
    skips > 0 ? { ...rule, INTERVAL: 1 } : rule,
    afterCompletion ? today : Temporal.PlainDate.from(repeat.start),
  );

  const earliestNow = clock.time && !afterCompletion ? today : today.add({ days: 1 });
  const afterOld = seriesDay(due, clock).add({ days: 1 });
  const earliest = Temporal.PlainDate.compare(earliestNow, afterOld) > 0 ? earliestNow : afterOld;
  const day = firstStillAhead(days, earliest.add({ [periods[rule.FREQ]]: skips }), clock, now);
  if (!day || isPastUntil(rule, day, clock)) return null;
  if (!afterCompletion) return days.isWithinCount(day) ? { repeat, due: dueOn(day, clock) } : null;

  // Such a series starts afresh at each completion, so its COUNT holds what is left.
  if (rule.COUNT === 1) return null;
  const remaining = repeat.rule.replace(/(?<=COUNT=)\+?\d+/, (count) => String(Number(count) - 1));
  return { repeat: { ...repeat, rule: remaining, start: startText(day, clock) }, due: dueOn(day, clock) };
}

/** How many dates a series with a COUNT still has, this one included. */
export function datesLeft(repeat: Repeat, due: string): number {
  const rule = parseRule(repeat.rule);
  let left = rule.COUNT ?? Infinity;
  if (repeat.afterCompletion || !rule.COUNT) return left;
  const [start, day] = [Temporal.PlainDate.from(repeat.start), dayOf(due, repeat.timeZone)];
  const days = series(rule, start);
  let next = days.firstFrom(start.add({ days: 1 }));
  for (; next && left > 1 && Temporal.PlainDate.compare(next, day) <= 0; left -= 1) {
    next = days.firstFrom(next.add({ days: 1 }));
  }
  return left;
}

function dueOn(day: Temporal.PlainDate, { time, timeZone }: Clock): string {
  return dueAt(day, time, timeZone);
}

/** A daylight saving gap before midnight pushes an occurrence into the next day. Returns its original day. */
function seriesDay(due: string, clock: Clock): Temporal.PlainDate {
  const day = dayOf(due, clock.timeZone);
  const dayBefore = day.subtract({ days: 1 });
  return dueOn(dayBefore, clock) === due && dueOn(day, clock) !== due ? dayBefore : day;
}

function timeIn({ BYHOUR: hour, BYMINUTE: minute, BYSECOND: second }: Rule): Temporal.PlainTime | null {
  return hour === undefined ? null : new Temporal.PlainTime(hour, minute, second);
}

function startText(day: Temporal.PlainDate, { time }: Clock): string {
  return time ? day.toPlainDateTime(time).toString({ smallestUnit: 'second' }) : day.toString();
}

/** The interval counts from the first date, so "every other Monday" starts on the coming one. */
function firstDay(rule: Rule, clock: Clock, now: Temporal.Instant): Temporal.PlainDate | null {
  const today = now.toZonedDateTimeISO(clock.timeZone).toPlainDate();
  return firstStillAhead(series({ ...rule, INTERVAL: 1 }, today), today, clock, now);
}

function firstStillAhead(
  days: Series,
  earliest: Temporal.PlainDate,
  clock: Clock,
  now: Temporal.Instant,
): Temporal.PlainDate | null {
  const day = days.firstFrom(earliest);
  const hasPassed = day && clock.time && Temporal.Instant.compare(dueOn(day, clock), now) <= 0;
  return hasPassed ? days.firstFrom(day.add({ days: 1 })) : day;
}

function isPastUntil({ UNTIL: until }: Rule, day: Temporal.PlainDate, clock: Clock): boolean {
  if (!until) return false;
  if (!clock.time || isDay(until)) return Temporal.PlainDate.compare(day, until.slice(0, 8)) > 0;
  if (until.endsWith('Z')) return Temporal.Instant.compare(dueOn(day, clock), until) > 0;
  return Temporal.PlainDateTime.compare(day.toPlainDateTime(clock.time), until) > 0;
}
