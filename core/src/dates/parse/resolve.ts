import { AppError } from '../../api/errors.ts';
import { Due } from '../../tasks/values.ts';
import { dayOf, dueAt, isDay, isoInstant } from '../days.ts';
import { startRepeat } from '../repeat.ts';
import { weekdayCodes } from '../rule.ts';
import { type Clues, type DayPart, type Frequency, hasTimeOffset, type MonthDay } from './clues.ts';
import { namesDay, resolveDay } from './resolve-day.ts';

export interface Schedule {
  /** A day or an instant in UTC. For a repeat it is the first occurrence. */
  due: string | null;
  repeat: string | null;
  repeatAfterCompletion: boolean;
}

const usualHours: Record<DayPart, number> = { morning: 9, afternoon: 15, evening: 18, night: 20 };

/** Resolves clues relative to `now`. Returns null for an impossible date or repeat. */
export function resolve(clues: Clues, now: Temporal.ZonedDateTime): Schedule | null {
  const schedule = clues.repeats
    ? resolveRepeat(clues, now)
    : { due: resolveDue(clues, now), repeat: null, repeatAfterCompletion: false };
  return Due.safeParse(schedule?.due).success ? schedule : null;
}

/** The hours that could be meant, likeliest first. "At 5" is in the afternoon and "at 9" in the morning. */
function hoursMeant({ time, dayPart }: Clues): number[] {
  if (!time) return dayPart ? [usualHours[dayPart]] : [];
  if (!time.isAmbiguous || (time.is24Hour && !dayPart)) return [time.hour];
  const hour = time.hour % 12;
  if (dayPart === 'night' && hour < 5) return [hour + 24];
  if (dayPart) return [dayPart === 'morning' ? hour : hour + 12];
  return hour < 7 ? [hour + 12] : [hour, hour + 12];
}

function dueAtHour(day: Temporal.PlainDate, hour: number, { time, timeZone }: Clues, localZone: string): string {
  const plainTime = new Temporal.PlainTime(hour % 24, time?.minute, time?.second);
  return dueAt(day.add({ days: Math.floor(hour / 24) }), plainTime, timeZone ?? localZone);
}

function resolveDue(clues: Clues, now: Temporal.ZonedDateTime): string | null {
  if (clues.instant) return clues.instant;
  if (!hasTimeOffset(clues)) return dueByCalendar(clues, now);

  const anchor = clues.isAnchored ? dueByCalendar({ ...clues, offset: undefined }, now) : null;
  const from = anchor && !isDay(anchor) ? Temporal.Instant.from(anchor).toZonedDateTimeISO(now.timeZoneId) : now;
  const due = from.add(clues.offset ?? {}).round({ smallestUnit: 'second', roundingMode: 'floor' });
  return isoInstant(due);
}

function dueByCalendar(clues: Clues, now: Temporal.ZonedDateTime): string | null {
  const today = now.toPlainDate();
  const day = resolveDay(clues, today);
  const hours = hoursMeant(clues);
  const [likeliest] = hours;
  if (!day || likeliest === undefined) return day?.toString() ?? null;

  const candidates = hours.map((hour) => dueAtHour(day, hour, clues, now.timeZoneId));
  const ahead = candidates.find((due) => Date.parse(due) >= now.epochMilliseconds);
  if (ahead) return ahead;

  const couldBeLater = !namesDay(clues) || (clues.weekdays && !clues.monthDays && !clues.week && !clues.namedDay);
  const later = couldBeLater ? resolveDay(clues, today.add({ days: 1 })) : null;
  // "Tonight", said late in the evening, is not overdue yet.
  return later || clues.time ? dueAtHour(later ?? day, likeliest, clues, now.timeZoneId) : day.toString();
}

function impliedFrequency(clues: Clues): Frequency | null {
  const { month, namedDay, dates, monthDays, nth, nthWeekdays, weekdays, time, dayPart } = clues;
  if (month || namedDay || dates) return 'YEARLY';
  if (monthDays || nth || nthWeekdays) return 'MONTHLY';
  if (weekdays) return 'WEEKLY';
  return time || dayPart ? 'DAILY' : null;
}

type RuleParts = Record<string, unknown>;

function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** A rule pairs each of its months with each of its days, so BYSETPOS picks the pairs that were said. */
function dateParts(dates: MonthDay[]): RuleParts | null {
  const [months, days] = [ascending(dates.map(({ month }) => month)), ascending(dates.map(({ day }) => day))];
  const pairs = months.flatMap((month) => days.map((day) => ({ month, day })));
  const isSaid = (pair: MonthDay): boolean => dates.some(({ month, day }) => month === pair.month && day === pair.day);
  if (pairs.every(isSaid)) return { BYMONTH: months, BYMONTHDAY: days };
  // The places would differ in a leap year.
  if (months.includes(2) && days.includes(29)) return null;
  const real = pairs.filter(({ month, day }) => day <= new Temporal.PlainDate(2001, month, 1).daysInMonth);
  if (real.filter(isSaid).length < dates.length) return null;
  return {
    BYMONTH: months,
    BYMONTHDAY: days,
    BYSETPOS: real.flatMap((pair, index) => (isSaid(pair) ? index + 1 : [])),
  };
}

/** The BY parts, or null if the frequency cannot have them. */
function byParts(clues: Clues, frequency: Frequency): RuleParts | null {
  const { dates, nthWeekdays, months, month } = clues;
  if (dates) return frequency === 'YEARLY' ? dateParts(dates) : null;
  const season = months && { BYMONTH: ascending(months) };
  if (!nthWeekdays) return { ...dayParts(clues, frequency), ...season };
  const codes = nthWeekdays.map(({ nth, weekday }) => `${nth}${weekdayCodes[weekday - 1]}`);
  return { BYMONTH: month, BYDAY: codes, ...season };
}

/** A date that the frequency cannot repeat on, as in "every day from 3 May", is only where it starts. */
function dayParts({ weekdays, nth, monthDays, month, year }: Clues, frequency: Frequency): RuleParts {
  const codes = weekdays?.map((weekday) => weekdayCodes[weekday - 1]);
  const isByMonth = !year && (frequency === 'YEARLY' ? month : frequency === 'MONTHLY' && !month);
  if (!isByMonth) return { BYDAY: codes };
  if (!nth) return { BYMONTH: month, BYDAY: codes, BYMONTHDAY: monthDays };
  return codes?.length === 1
    ? { BYMONTH: month, BYDAY: nth + String(codes) }
    : { BYMONTH: month, BYDAY: codes, BYSETPOS: nth };
}

function resolveRepeat(clues: Clues, now: Temporal.ZonedDateTime): Schedule | null {
  const frequency = clues.frequency ?? impliedFrequency(clues);
  if (!frequency || clues.side) return null;
  const today = now.toPlainDate();
  const days = byParts(clues, frequency);
  if (!days) return null;
  const startClues = clues.starting ?? (Object.values(days).some(Boolean) ? {} : clues);
  const from = resolveDay(startClues, today);
  if (!from) return null;

  const until = clues.until
    ? resolveDay(clues.until, from)
    : clues.lasting && from.add(clues.lasting).subtract({ days: 1 });
  const rule = ruleText({
    FREQ: frequency,
    INTERVAL: clues.interval === 1 ? undefined : clues.interval,
    ...days,
    COUNT: clues.count,
    UNTIL: until?.toString().replaceAll('-', ''),
  });
  const timeZone = clues.timeZone ?? now.timeZoneId;
  const due = firstDue(rule, clues, from.equals(today) ? now.withTimeZone(timeZone) : from.toZonedDateTime(timeZone));
  // A task repeats in its owner's zone, where a time from another zone may fall on another day than the rule names.
  if (due && /BY/.test(rule) && !dayOf(due, timeZone).equals(dayOf(due, now.timeZoneId))) return null;
  return due ? { due, repeat: rule, repeatAfterCompletion: clues.afterCompletion ?? false } : null;
}

function ruleText(parts: RuleParts): string {
  return Object.entries(parts)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${value}`)
    .join(';');
}

/** Returns null for an invalid rule. */
export function firstDue(rule: string, clues: Clues, from: Temporal.ZonedDateTime): string | null {
  const [hour] = hoursMeant(clues);
  const clock = hour === undefined ? '' : `;${ruleText({ BYHOUR: hour % 24, BYMINUTE: clues.time?.minute })}`;
  const start = { rule: rule + clock, due: null, timeZone: from.timeZoneId, afterCompletion: false };
  try {
    return startRepeat({ ...start, now: from.toInstant() }).due;
  } catch (error) {
    if (error instanceof AppError) return null;
    throw error;
  }
}
