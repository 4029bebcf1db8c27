import { weekendStart, workWeek } from '../calendar.ts';
import { type Clues, type Frequency, type Matcher, matcher } from '../clues.ts';
import { nthWeekday } from './days.ts';
import { duration, quantityIn, readDuration } from './offsets.ts';
import { dayPart, readDayPart } from './times.ts';
import { amount, fullWeekday, listSeparator, numberIn, ordinal, position, weekday, weekdayNumber } from './words.ts';

const periods: Record<string, [Frequency, number]> = {
  day: ['DAILY', 1],
  night: ['DAILY', 1],
  week: ['WEEKLY', 1],
  fortnight: ['WEEKLY', 2],
  month: ['MONTHLY', 1],
  quarter: ['MONTHLY', 3],
  year: ['YEARLY', 1],
};
const shortPeriods: Record<string, string> = { d: 'day', wk: 'week', mo: 'month', mth: 'month', yr: 'year' };
const adverbs: Record<string, [period: string, count: number]> = {
  'daily|nightly|everyday': ['day', 1],
  weekly: ['week', 1],
  'bi[ -]?weekly|fortnightly': ['week', 2],
  monthly: ['month', 1],
  'bi[ -]?monthly': ['month', 2],
  quarterly: ['month', 3],
  '(?:semi|bi)[ -]?annual(?:ly)?|half[ -]yearly|twice a year|every half(?: a)?[ -]year': ['month', 6],
  'yearly|annual(?:ly)?': ['year', 1],
  'biennial(?:ly)?': ['year', 2],
};

/** Todoist writes "every!" for a repeat that counts from completion. */
const every = '(?:(?:repeat(?:s|ing)?|recurring|once) )?(?:each and every|every|each|ev)(!)?(?: single)?';
const period = `(${Object.keys(periods).join('|')})`;
/** "A weekly meeting" comes round again, where "a weekly report" may be written once. */
const gathering = '(?:meeting|call|sync|stand-?up|check-?in|appointment|session|lesson)';
const completion =
  "(?:(?:the |each )?(?:last )?completion(?: date)?|(?:it is |it's |it was |i'm |being )?(?:last )?(?:done|completed?|finished)|i (?:last )?(?:finish|complete|do|did)(?: it)?)";
const workday = '(?:week ?|work ?|working |business )day';
const weekdayRange = `(${weekday})(?: (?:to|through|thru) | ?- ?)(${weekday})`;

function repeatEvery(name: string, count: number, bang = ''): Clues | null {
  const [frequency, size = 1] = periods[name] ?? [];
  if (count < 1) return null;
  return { repeats: true, frequency, interval: count * size, afterCompletion: bang ? true : undefined };
}

function countIn(text: string): number {
  return /other|alternate/.test(text) ? 2 : quantityIn(text || '1');
}

function weekdaysIn(list: string): number[] {
  const names = list.match(new RegExp(`\\b${weekday}`, 'g')) ?? [];
  return [...new Set(names.map(weekdayNumber))].sort();
}

function weekdaysBetween(from: string, to: string): number[] {
  const length = ((weekdayNumber(to) - weekdayNumber(from) + 7) % 7) + 1;
  return Array.from({ length }, (_, index) => ((weekdayNumber(from) + index - 1) % 7) + 1).sort();
}

function daysOfMonth(list: string): Clues | null {
  const monthDays = list.split(new RegExp(listSeparator)).map(numberIn);
  return monthDays.every((day) => day >= 1 && day <= 31) ? { monthDays } : null;
}

function forWeek(isNext: boolean): Clues {
  return { starting: isNext ? { week: 'next' } : {}, until: { weekdays: [7] } };
}

/** A matcher that applies only once the phrase is known to repeat. */
function afterEvery(pattern: string, read: Matcher['read']): Matcher {
  return matcher('sure', pattern, (groups, context) => (context.before.repeats ? read(groups, context) : null));
}

export const repeats: Matcher[] = [
  matcher(
    'sure',
    `${every} (?:(other|alternate|${ordinal}|${amount}) )?${period}s?(?! of (?:the|each|every) month|(?<=week) day\\b)`,
    ([bang, count = '', name = '']) => (name === 'night' ? null : repeatEvery(name, countIn(count), bang)),
  ),
  matcher(
    'sure',
    `${every} (${amount}|couple(?: of)?|few) ?(${Object.keys(shortPeriods).join('|')}|day|week|month|year)s?`,
    ([bang, count = '', name = '']) => repeatEvery(shortPeriods[name] ?? name, countIn(count), bang),
  ),
  matcher('final', `alternat(?:e|ing) ${period}s`, ([name = '']) => repeatEvery(name, 2)),
  matcher('leading', `alternat(?:e|ing)(?= (?:${fullWeekday}|weekend)s)`, () => ({ repeats: true, interval: 2 })),
  matcher('final', 'semi[ -]?monthly|twice (?:a|per) month', () => ({ repeats: true, monthDays: [1, 15] })),
  matcher('leading', `${every}(?: (other|alternate|${amount}(?= (?:${fullWeekday}|weekend)s)))?`, ([bang, count]) => ({
    repeats: true,
    interval: count ? countIn(count) : undefined,
    afterCompletion: bang ? true : undefined,
  })),
  matcher('sure', `(?:once|1 time|one time|one(?= a day)) (?:an?|per|in a) ${period}`, ([name = '']) =>
    repeatEvery(name, 1),
  ),
  ...Object.entries(adverbs).flatMap(([adverb, [name, count]]) => [
    matcher('sure', `(?<=\\ban? )(?:${adverb})(?= (?:\\w+ )?${gathering}\\b)`, () => repeatEvery(name, count)),
    matcher('final', `(?:repeat(?:s|ing)? |recurring |once )?(?:${adverb})|on an? (?:${adverb}) basis`, () =>
      repeatEvery(name, count),
    ),
  ]),
  matcher('final', `(?<!\\d |(?:two|three|few|of) )(?:in the )?${dayPart}s`, ([name]) => ({
    repeats: true,
    dayPart: readDayPart(name),
  })),
  matcher('introduced', '(?:the |all )?weekends', (_, { firstWorkday }) => ({
    repeats: true,
    weekdays: [weekendStart(firstWorkday)],
  })),
  matcher('introduced', `(?<!\\d )${workday}s`, (_, { firstWorkday }) => ({
    repeats: true,
    weekdays: workWeek(firstWorkday),
  })),
  matcher('introduced', `(?:${workday} |week)${dayPart}s`, ([name], { firstWorkday }) => ({
    repeats: true,
    weekdays: workWeek(firstWorkday),
    dayPart: readDayPart(name),
  })),
  matcher('introduced', 'mon(?:day)?(?: (?:to|through|thru) | ?- ?)fri(?:day)?(?= at \\d| \\d)', () => ({
    repeats: true,
    weekdays: workWeek(1),
  })),
  matcher('introduced', `(?:all )?((?:${weekday}s?${listSeparator}){0,6}${fullWeekday}s)`, ([list = '']) => ({
    repeats: true,
    weekdays: weekdaysIn(list),
  })),

  matcher(
    'final',
    `(?<!between )(?:((?:${fullWeekday}, ){0,5}${fullWeekday},? (?:and|&) ${fullWeekday})|(${fullWeekday}) (?:through|thru) (${fullWeekday}))(?=(.{0,20}\\b(?:every|each|weekly))?)`,
    ([list = '', from = '', to = '', goesOn], { before }) => {
      const weekdays = list ? weekdaysIn(list) : weekdaysBetween(from, to);
      // With no "every", it is once on each of those days.
      return before.repeats ? null : { repeats: true, weekdays, count: goesOn ? undefined : weekdays.length };
    },
  ),

  afterEvery('weekends?', (_, { firstWorkday }) => ({ weekdays: [weekendStart(firstWorkday)] })),
  afterEvery('weeknight', (_, { firstWorkday }) => ({ weekdays: workWeek(firstWorkday), dayPart: 'night' })),
  matcher(
    'sure',
    `(?:except|but(?: not)?|apart from) (?:on |for )?(weekends?|${weekday}s?(?:${listSeparator}${weekday}s?){0,5})`,
    ([list = ''], { before, firstWorkday }) => {
      const weekdays = list.startsWith('weekend')
        ? workWeek(firstWorkday)
        : weekdaysBetween('mon', 'sun').filter((day) => !weekdaysIn(list).includes(day));
      return before.frequency === 'DAILY' ? { weekdays } : null;
    },
  ),
  matcher('sure', '(?:for (?:the rest of )?)?(this|next|(?<=of )the) week', ([which], { before }) =>
    before.frequency === 'DAILY' ? forWeek(which === 'next') : null,
  ),
  afterEvery(workday, (_, { firstWorkday }) => ({ weekdays: workWeek(firstWorkday) })),
  afterEvery(`(${weekday}s?(?:(?:${listSeparator}(?:every )?| )${weekday}s?){0,6})`, ([list = ''], { before }) =>
    // "Every other Tuesday and every Friday" is two rules.
    before.interval && list.includes('every') ? null : { weekdays: weekdaysIn(list) },
  ),
  afterEvery(
    `${workday} (?:except|but(?: not)?) (${weekday}s?(?:${listSeparator}${weekday}s?){0,3})`,
    ([list = ''], { firstWorkday }) => ({
      weekdays: workWeek(firstWorkday).filter((day) => !weekdaysIn(list).includes(day)),
    }),
  ),
  afterEvery(`(?:from )?${weekdayRange}`, ([from = '', to = '']) => ({ weekdays: weekdaysBetween(from, to) })),
  afterEvery(`(?:the )?(${position}) (${weekday}|${workday})`, nthWeekday),
  afterEvery('(?<=month )end(?= *$)', () => ({ monthDays: [-1] })),
  matcher('final', `((?:the )?${ordinal}(?:${listSeparator}(?:the )?${ordinal}){0,9})`, ([list = ''], { before }) =>
    before.repeats && /\d|the /.test(list) ? daysOfMonth(list) : null,
  ),
  afterEvery(`(?:for )?(${amount}) (?:times|occurrences)`, ([count = '']) => ({ count: numberIn(count) })),
  afterEvery(`for (?:the next )?(${duration})`, ([length = '']) => {
    const lasting = readDuration(length);
    return lasting && /day|week|month|year/.test(length) ? { lasting } : null;
  }),
  afterEvery(`(?:counted |counting )?(?:after|from|since|when|once|upon|on) ${completion}`, () => ({
    afterCompletion: true,
  })),
  matcher(
    'sure',
    `(?:repeat(?:s|ing)? |again )?(${amount}|an?) ${period}s? after ${completion}`,
    ([count = '', name = '']) => repeatEvery(name, countIn(count), '!'),
  ),
];
