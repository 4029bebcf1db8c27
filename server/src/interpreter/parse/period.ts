import { dayOf } from '../../../../core/src/dates/days.ts';
import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import type { Context } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { numberIn } from './amounts.ts';
import { readLine } from './line.ts';
import { everywhere, has, is, meaningOf, type Slots, words } from './patterns.ts';
import { keywords } from './words.ts';

type Day = Temporal.PlainDate;

/** A stretch of days, both ends included. Either end may be open. */
export interface Period {
  from?: Day;
  until?: Day;
}

type Tense = 'past' | 'future';
type Reader = (slots: Slots, today: Day, context: Context, tense: Tense) => Period | undefined;

export function todayIn({ now, timeZone }: Context): Day {
  return now.toZonedDateTimeISO(timeZone).toPlainDate();
}

/** The date parser looks ahead. About the past, "Monday" is the last one, and "3 March" is that of a year before. */
function inTense(day: Day, text: string, context: Context, tense: Tense): Day {
  const today = todayIn(context);
  if (tense === 'future' || today.until(day).days <= 0 || /\d{4}/.test(text)) return day;
  return day.subtract(/\d/.test(text) ? { years: 1 } : { weeks: 1 });
}

function dayNamed(text: string, context: Context, tense: Tense): Day | undefined {
  if (is(context.language.filters.periods.yesterday, text)) return todayIn(context).subtract({ days: 1 });
  const schedule = parseSchedule(text, context);
  return schedule?.due && !schedule.repeat
    ? inTense(dayOf(schedule.due, context.timeZone), text, context, tense)
    : undefined;
}

function calendarPeriod({ which = '', unit = '' }: Slots, today: Day, { language }: Context): Required<Period> {
  const { filters, words } = language;
  const step = Number(is(filters.next, which)) - Number(is(filters.last, which));
  if (is(words.units.year, unit)) {
    const from = today.with({ month: 1, day: 1 }).add({ years: step });
    return { from, until: from.with({ month: 12, day: 31 }) };
  }
  if (is(words.units.month, unit)) {
    const from = today.with({ day: 1 }).add({ months: step });
    return { from, until: from.with({ day: from.daysInMonth }) };
  }
  const monday = today.add({ days: 1 - today.dayOfWeek + 7 * step });
  return { from: monday.add({ days: is(filters.weekend, unit) ? 5 : 0 }), until: monday.add({ days: 6 }) };
}

function daysIn({ count = '', unit = '' }: Slots, language: Language): number | undefined {
  const number = numberIn(count, language);
  return number && Math.min(Math.round(number), 999) * (meaningOf(language.words.units, unit) === 'week' ? 7 : 1);
}

const readers: Record<keyof Language['filters']['periods'], Reader> = {
  between({ from = '', until = '' }, _today, context, tense) {
    const last = dayNamed(until, context, tense);
    // "Between 3 and 18 March" names the month once.
    const bare = /^\d\d?(?:\p{L}{2}|\.)?$/u.test(from) && last?.with({ day: Number.parseInt(from, 10) || 1 });
    const first = bare || dayNamed(from, context, tense);
    if (!first || !last) return undefined;
    return {
      from: first.until(last).days < 0 ? first.subtract(/\d/.test(from) ? { years: 1 } : { weeks: 1 }) : first,
      until: last,
    };
  },
  nextDays(slots, today, { language }) {
    const days = daysIn(slots, language);
    return days ? { from: today, until: today.add({ days }) } : undefined;
  },
  lastDays(slots, today, { language }) {
    const days = daysIn(slots, language);
    return days ? { from: today.subtract({ days }), until: today } : undefined;
  },
  restOf: (slots, today, context) => ({ ...calendarPeriod(slots, today, context), from: today }),
  before({ value = '' }, _today, context, tense) {
    const day = wholePeriod(value, context, tense)?.from;
    return day && { until: day.subtract({ days: 1 }) };
  },
  after({ value = '' }, _today, context, tense) {
    const day = wholePeriod(value, context, tense)?.until;
    return day && { from: day.add({ days: 1 }) };
  },
  since({ value = '' }, _today, context) {
    const from = wholePeriod(value, context, 'past')?.from;
    return from && { from };
  },
  named: calendarPeriod,
  today: (_slots, today) => ({ from: today, until: today }),
  yesterday: (_slots, today) => ({ from: today.subtract({ days: 1 }), until: today.subtract({ days: 1 }) }),
};

/** Splits a date off the text, and returns its day. */
export function splitDay(text: string, context: Context): { rest: string; day?: string; phrase?: string } {
  const { possessiveDay, onlyATime } = context.language.filters;
  const plain = text.replace(everywhere(possessiveDay), '$1,');
  const { due, repeat, spans } = readLine(plain, context);
  if (!due) return { rest: text };
  const dates = spans.filter(({ field }) => field === 'due' || field === 'repeat');
  const rest = dates.reduce((left, span) => left.replace(span.text, ''), plain);
  const phrase = dates[0]?.text ?? '';
  return { rest, day: repeat || is(onlyATime, phrase) ? undefined : dayOf(due, context.timeZone).toString(), phrase };
}

/** Takes the first stretch of days out of the text. */
export function splitPeriod(text: string, context: Context, tense: Tense): { rest: string; period?: Period } {
  const { periods, by } = context.language.filters;
  for (const name of Object.keys(readers) as (keyof typeof readers)[]) {
    const match = words(periods[name]).exec(text);
    const period = match && readers[name](match.groups ?? {}, todayIn(context), context, tense);
    if (period) return { rest: text.replace(match[0], '').trim(), period };
  }
  const { rest, day, phrase = '' } = splitDay(text, context);
  // Words that gave no day stay, or "all my weekly reminders" would match every task.
  if (!day) return { rest: text };
  const until = inTense(Temporal.PlainDate.from(day), phrase, context, tense);
  return { rest: rest.trim(), period: has(by, phrase) ? { until } : { from: until, until } };
}

export function wholePeriod(text: string, context: Context, tense: Tense): Period | undefined {
  const { rest, period } = splitPeriod(text, context, tense);
  return keywords(rest, context.language).length === 0 ? period : undefined;
}
