import { startOfWeek } from '../../days.ts';
import { onOrAfter, weekendStart, workWeek } from '../calendar.ts';
import { type Clues, type Conventions, isEmpty, type Matcher, matcher } from '../clues.ts';
import {
  amount,
  fullWeekday,
  month,
  monthNumber,
  numberIn,
  ordinal,
  position,
  weekday,
  weekdayNumber,
} from './words.ts';

const tomorrow = 'tomm?orr?ow|to-morrow|tmrw?|tmw|tomoz|2morr?ow?';
const someMonth = '(?:the|this|next|every|each) month';
const endOf = '(?:the )?end of (?:the |this )?';

function inDays(days: number): Clues {
  return { namedDay: (today) => today.add({ days }) };
}

function weekOf(modifier: string): Clues['week'] {
  if (modifier.includes('coming')) return 'coming';
  if (/ne?xt|following/.test(modifier)) return 'next';
  return /last|past|previous/.test(modifier) ? 'last' : undefined;
}

/** The day of this week at an index from 0, or a later one once that has passed. */
function inThisWeek(firstWorkday: number, index: number, laterIndex: number): Clues {
  return {
    namedDay(today) {
      const first = startOfWeek(today, firstWorkday);
      return first.add({ days: first.until(today).days > index ? laterIndex : index });
    },
  };
}

const modifier = '((?:this |the )?(?:(?:up)?coming|ne?xt|following|past|previous)|this|last)';

export const days: Matcher[] = [
  matcher('sure', 'today|tdy|(?:the )?current (?:date|day)', () => inDays(0)),
  // In the present tense, "the day" is this one.
  matcher('final', "(?<=(?:'m|'re| am| are) \\w{1,12} )for the day", () => inDays(0)),
  matcher('sure', 'overmorrow|(?:the )?day after next', () => inDays(2)),
  matcher('sure', tomorrow, () => inDays(1)),
  matcher('sure', 'yesterday', () => inDays(-1)),
  matcher('final', '(?:the )?(?:day after(?! \\w)|next day|following day)', () => inDays(1)),
  matcher('sure', '(?:the )?same day next (week|month|year)', ([unit]) => ({ offset: { [`${unit}s`]: 1 } })),

  matcher('sure', `(${fullWeekday})`, ([name = '']) => ({ weekdays: [weekdayNumber(name)] })),
  matcher('introduced', `(${weekday})`, ([name = '']) => ({ weekdays: [weekdayNumber(name)] })),
  matcher(
    'sure',
    `(?!last \\w+ (?:of|in) (?:${month}\\b|${someMonth}))${modifier} (${weekday})`,
    ([which = '', name = '']) => ({
      weekdays: [weekdayNumber(name)],
      week: weekOf(which),
    }),
  ),
  matcher('sure', `(${amount}) (${fullWeekday})s from (?:now|today)`, ([count = '', name = '']) => ({
    namedDay: (today) => onOrAfter(today.add({ days: 7 * numberIn(count) - 6 }), weekdayNumber(name)),
  })),
  matcher('sure', `(?:the )?(?:(${weekday})|weekend) after next`, ([name], { firstWorkday }) => ({
    weekdays: [name ? weekdayNumber(name) : weekendStart(firstWorkday)],
    offset: { weeks: 2 },
  })),
  // "Friday week" is a week after Friday.
  matcher('final', `(?<=(?:day|${tomorrow}) )week`, (_, { before }) =>
    isEmpty(before) || before.repeats ? null : { offset: { weeks: 1 }, isAnchored: true },
  ),
  matcher('leading', `(?:in )?the week of(?= (?:the )?(?:\\d|${month} \\d))`, () => ({})),
  matcher('leading', '(before|after)', ([side], { before }) =>
    before.weekdays ? { side: side === 'before' ? -1 : 1 } : null,
  ),
  matcher('leading', `(?:next|this)(?= ${month} \\d)`, () => ({})),
  matcher(
    'sure',
    `(?:over )?${modifier} weekend|(?:over|on|at|by|during) the weekend`,
    ([which = ''], { firstWorkday }) =>
      weekOf(which) ? { weekdays: [weekendStart(firstWorkday)], week: weekOf(which) } : inThisWeek(firstWorkday, 5, 6),
  ),
  matcher('sure', '(?:the )?(?:ne?xt|following|(?:up)?coming) w(?:ee)?k', () => ({ week: 'next' })),
  matcher('sure', `(?:later )?(?:this|within the) w(?:ee)?k|${endOf}week|eow`, (_, { before, firstWorkday }) =>
    before.weekdays ? { offset: { days: 0 } } : inThisWeek(firstWorkday, 4, 6),
  ),
  matcher('sure', '(?:the )?week after next', () => ({ offset: { weeks: 2 } })),
  matcher('sure', '(?:the )?(?:ne?xt|following) (?:(month|mth)|year|yr)', ([isMonth]) => ({
    offset: isMonth ? { months: 1 } : { years: 1 },
  })),
  matcher('final', '(this|last) year', ([which], { before }) =>
    before.month && !before.year ? { yearsAhead: which === 'last' ? -1 : 0 } : null,
  ),
  matcher('final', '(?:this|the|current) (month|year)', ([unit], { before }) => {
    if (unit === 'year' && before.nth && !before.month) return { month: before.nth < 0 ? 12 : 1 };
    return before.monthDays || before.nth ? {} : null;
  }),
  matcher('sure', `${endOf}month|(?<=at |by )month[ -]end|eom`, () => ({ monthDays: [-1] })),
  matcher('sure', `${endOf}year|eoy`, () => ({ month: 12, monthDays: [31] })),
  matcher(
    'leading',
    `(?:the )?(end|(?=.{0,12}(?:last|penultimate))${position} day|start|beginning|first day)(?= of (?:${month}\\b|${someMonth}))`,
    ([edge = '']) => ({
      monthDays: [edge === 'end' ? -1 : numberIn(edge) || 1],
    }),
  ),
  matcher(
    'leading',
    `(?:the )?(${position}) (${weekday}|(?:week|work|working |business )day)(?= (?:of|in) (?:${month}\\b|${someMonth}))`,
    nthWeekday,
  ),
  matcher('final', `(?:the )?(${ordinal}) (${fullWeekday})`, nthWeekday),
  matcher('final', `(${month})(?: (20\\d\\d))?`, ([name = '', year], { before }) =>
    before.monthDays || before.nth || before.nthWeekdays
      ? { month: monthNumber(name), year: year ? Number(year) : undefined }
      : null,
  ),

  // "The first" alone is too often a thing, and "Monday 9" is a time.
  matcher(
    'final',
    `(?:(?:on|by|due|before) (?:the |(?=\\d))|the (?!first|second|third))(${ordinal})`,
    ([number = '']) => monthDay(number),
  ),
  matcher('final', 'on (?:the )?(\\d\\d?)(?= at \\d)|on the (\\d\\d?)', (numbers) => monthDay(numbers.join(''))),
  matcher('leading', `(?:the )?(${ordinal}|\\d\\d?(?= of))(?: day)?(?= (?:of )?${someMonth})`, ([number = '']) =>
    monthDay(number),
  ),
  matcher('final', `(?:the )?(${ordinal}|1[3-9]|[23]\\d)`, ([number = ''], { before }) =>
    before.weekdays || before.frequency === 'MONTHLY' || before.offset?.months ? monthDay(number) : null,
  ),
];

export function nthWeekday([nth = '', name = '']: string[], { firstWorkday }: Conventions): Clues | null {
  const weekdays = /^(?:week|work|business)/.test(name) ? workWeek(firstWorkday) : [weekdayNumber(name)];
  return Math.abs(numberIn(nth)) <= 5 * weekdays.length ? { nth: numberIn(nth), weekdays } : null;
}

function monthDay(text: string): Clues | null {
  const number = numberIn(text);
  return number >= 1 && number <= 31 ? { monthDays: [number] } : null;
}
