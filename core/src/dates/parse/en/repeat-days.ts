// Repeats that fall on several days of a month or a year, or only in some months.
import { type Clues, type Matcher, type MonthDay, matcher } from '../clues.ts';
import {
  amount,
  listSeparator,
  month,
  monthNumber,
  numberIn,
  ordinal,
  position,
  weekday,
  weekdayNumber,
} from './words.ts';

const and = `${listSeparator}(?:every |on )?(?:the )?`;
const ofTheMonth = '(?: (?:of|in) (?:the )?month)?';
const dayNumber = `(?:${ordinal}|\\d\\d?(?! ?[ap]m|:))`;
const date = `(?:${month}\\.? ${dayNumber}|${dayNumber} (?:of )?${month})`;
const monthList = `${month}(?:${listSeparator}${month}){1,11}`;
const weekdayList = `(?:the )?((?:${position}(?: ${weekday})?${and}){1,5}${position} ${weekday})s?`;
const monthEnd = '(?:the )?(?:end|last day)';

function itemsIn(list: string): string[] {
  return list.split(new RegExp(listSeparator));
}

function monthsIn(list: string): number[] {
  return (list.match(new RegExp(`\\b${month}`, 'g')) ?? []).map(monthNumber);
}

function monthsBetween(from: string, to: string): number[] {
  const length = ((monthNumber(to) - monthNumber(from) + 12) % 12) + 1;
  return Array.from({ length }, (_, index) => ((monthNumber(from) + index - 1) % 12) + 1);
}

function daysOfMonth(list: string): Clues | null {
  const monthDays = itemsIn(list).map(numberIn);
  return monthDays.every((day) => day !== 0 && Math.abs(day) <= 31) ? { monthDays } : null;
}

/** In "2nd and 4th Wednesday", a number with no weekday takes the next one named. */
function numberedWeekdays(list: string): Clues | null {
  const items = itemsIn(list);
  const nthWeekdays = items.map((item, index) => ({
    nth: numberIn(item),
    weekday: weekdayNumber(new RegExp(`\\b${weekday}`).exec(items.slice(index).join(' '))?.[0] ?? ''),
  }));
  return nthWeekdays.every(({ nth }) => Math.abs(nth) <= 5) ? { nthWeekdays } : null;
}

function toMonthDay(text: string): MonthDay {
  return { month: monthsIn(text)[0] ?? 0, day: numberIn(text) };
}

/** Applies after "every", or where "of every month" or "each year" follows. */
function inRepeat(pattern: string, read: (groups: string[], before: Clues) => Clues | null): Matcher[] {
  return [
    matcher('sure', pattern, (groups, { before }) => (before.repeats ? read(groups, before) : null)),
    matcher(
      'leading',
      `(?:${pattern})(?=,? (?:(?:of |in )?(?:every|each) (?:\\w+ )?(?:month|year)|monthly|yearly|annually))`,
      (groups, { before }) => read(groups, before),
    ),
  ];
}

export const repeatDays: Matcher[] = [
  matcher('sure', `${weekdayList} (?:of|in) the month`, ([list = '']) => {
    const days = numberedWeekdays(list);
    return days && { ...days, repeats: true };
  }),
  ...inRepeat(`${weekdayList}${ofTheMonth}`, ([list = '']) => numberedWeekdays(list)),
  ...inRepeat(
    `(?:the )?((?:${position}(?: day)?${and}){1,9}${position}|(?=.{0,12}(?:last|penultimate))${position}(?= day))(?: days?)?(?! ${weekday}| ${month})${ofTheMonth}`,
    ([list = '']) => daysOfMonth(list),
  ),
  ...inRepeat(`(${amount}|the|a) days? (?:before|from) (?:${monthEnd}|month[ -]end)${ofTheMonth}`, ([count = '']) =>
    daysOfMonth(`${(numberIn(count) || 1) + 1} to last`),
  ),
  ...inRepeat(`(?:the )?(${date}(?:${and}${date}){1,11})`, ([list = '']) => ({ dates: itemsIn(list).map(toMonthDay) })),
  ...inRepeat(`(?:the )?(${dayNumber}) (?:of )?(${monthList})(?! \\d)`, ([day = '', list = '']) => ({
    dates: monthsIn(list).map((each) => ({ month: each, day: numberIn(day) })),
  })),
  ...inRepeat(
    `(?:between (${month}) and |(?:from )?(${month})(?: (?:to|through|thru|until|till) | ?[-–] ?))(${month})(?! \\d+\\b(?![: ]?[ap]m|:))`,
    ([between, from, to = '']) => ({ months: monthsBetween(between || from || '', to) }),
  ),
  ...inRepeat(`(?:(?:only )?(?:in|during|of) )?(${monthList})(?! \\d)`, ([list = '']) => ({ months: monthsIn(list) })),
  matcher('final', `(?:only )?(?:in|during) (${month})`, ([name = ''], { before }) =>
    before.repeats && !before.nth && !before.monthDays ? { months: [monthNumber(name)] } : null,
  ),
];
