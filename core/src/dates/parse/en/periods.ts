import { inWeekOf, isBefore, onOrAfter } from '../calendar.ts';
import { isEmpty, type Matcher, matcher } from '../clues.ts';
import { month, monthNumber, notOfAVerb, numberIn, ordinal, weekday, weekdayNumber } from './words.ts';

type Day = Temporal.PlainDate;

interface Period {
  months?: number;
  /** The first, middle and last day of the period that a day is in. */
  marks(day: Day): [Day, Day, Day];
}

function ofMonths(months: number): Period {
  return {
    months,
    marks(day) {
      const first = day.with({ month: day.month - ((day.month - 1) % months), day: 1 });
      const middle = first.add({ months: Math.floor(months / 2), days: months % 2 === 1 ? 14 : 0 });
      return [first, middle, first.add({ months }).subtract({ days: 1 })];
    },
  };
}

const workingWeek: Period = { marks: (day) => [inWeekOf(day, 1), inWeekOf(day, 3), inWeekOf(day, 5)] };
const [calendarMonth, quarter] = [ofMonths(1), ofMonths(3)];
const periods: Record<string, Period> = { week: workingWeek, month: calendarMonth, quarter, year: ofMonths(12) };

const part = `((?:the )?(?:start|beginning|middle|end) of |mid[ -]?|${notOfAVerb}(?:early|later?) (?:in )?)`;
const year = '(?:,? (?:of )?(20\\d\\d|next year))?';

function markOf({ marks }: Period, said: string, day: Day): Day {
  const [first, middle, last] = marks(day);
  if (said.includes('mid')) return middle;
  return /end|late/.test(said) ? last : first;
}

function inPeriod(period: Period, said: string, which: string, today: Day): Day {
  const present = markOf(period, said, today);
  const following = markOf(period, said, today.add(period.months ? { months: period.months } : { weeks: 1 }));
  if (which === 'next') return following;
  if (!isBefore(present, today)) return present;
  return which === 'this' ? today : following;
}

/** The day in the year that was said, or else the first that has not passed. */
function inYear(said: string, today: Day, dayIn: (year: number) => Day): Day {
  if (said) return dayIn(Number(said) || today.year + 1);
  return dayIn(isBefore(dayIn(today.year), today) ? today.year + 1 : today.year);
}

function firstOf(inThisYear: number, number: number): Day {
  return new Temporal.PlainDate(inThisYear, number, 1);
}

/** A matcher that maps a period to one day in it. It applies only if the phrase has no other clues. */
function periodMatcher(
  confidence: Matcher['confidence'],
  pattern: string,
  read: (groups: string[], today: Day) => Day,
): Matcher {
  return matcher(confidence, pattern, (groups, { before }) =>
    isEmpty(before) ? { namedDay: (today) => read(groups, today) } : null,
  );
}

export const partsOfPeriods: Matcher[] = [
  periodMatcher('sure', `${part}(this|next) (week|month|quarter|year)`, ([said = '', which = '', name = ''], today) =>
    inPeriod(periods[name] ?? workingWeek, said, which, today),
  ),
  periodMatcher('final', `${part}(?:the )?(week|quarter)`, ([said = '', name = ''], today) =>
    inPeriod(periods[name] ?? workingWeek, said, '', today),
  ),
  periodMatcher('final', 'this (month|quarter)', ([name = ''], today) =>
    markOf(periods[name] ?? calendarMonth, 'end', today),
  ),
  periodMatcher('final', `${part}q([1-4])${year}`, ([said = '', number, saidYear = ''], today) =>
    inYear(saidYear, today, (each) => markOf(quarter, said, firstOf(each, 3 * Number(number)))),
  ),
  periodMatcher('final', `${part}(${month})${year}`, ([said = '', name = '', saidYear = ''], today) =>
    inYear(saidYear, today, (each) => markOf(calendarMonth, said, firstOf(each, monthNumber(name)))),
  ),
  // A month is due on its first day, or on its last once it has begun.
  periodMatcher('final', `(in|this|next) (${month})${year}`, ([which, name = '', saidYear = ''], today) =>
    inYear(saidYear, today, (each) => {
      const hasBegun = which !== 'next' && each === today.year && monthNumber(name) === today.month;
      return markOf(calendarMonth, hasBegun ? 'end' : 'start', firstOf(each, monthNumber(name)));
    }),
  ),
  periodMatcher(
    'final',
    `(?:in )?(?:the )?(${ordinal}|last) week (?:of|in) (${month})${year}(?:\\.?,? on (${weekday}))?`,
    ([nth = '', name = '', saidYear = '', dayName], today) =>
      inYear(saidYear, today, (each) => {
        const first = firstOf(each, monthNumber(name));
        const day = first.with({ day: nth === 'last' ? first.daysInMonth - 6 : 7 * Math.max(1, numberIn(nth)) - 6 });
        return dayName ? onOrAfter(day, weekdayNumber(dayName)) : day;
      }),
  ),
];
