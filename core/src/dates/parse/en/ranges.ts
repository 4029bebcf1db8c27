import type { TextRange } from '../../../api/schemas/quick-add.ts';
import { isBefore } from '../calendar.ts';
import { resolveDay } from '../resolve-day.ts';
import { leadingPhrase, maxTextLength, simplify } from './scan.ts';
import { month, numberIn, weekday } from './words.ts';

type Day = Temporal.PlainDate;

export interface DayRange {
  first: TextRange & { day: Day };
  last: TextRange & { day: Day };
}

const day = '\\d\\d?(?:st|nd|rd|th|\\.(?=[ –-]))?';
const year = '(?:,? 20\\d\\d)?';
const date = `(?:${weekday},? )?(?:${month}\\.? ${day}|${day} (?:of )?${month})${year}|20\\d\\d-\\d\\d-\\d\\d|\\d\\d?/\\d\\d?(?:/20\\d\\d)?|\\d\\d?\\.\\d\\d?\\.(?:20\\d\\d)?`;
const side = `(?:the )?(${date}|${day}${year}|${weekday}|today|tomorrow)`;
const range = new RegExp(
  `(?<![^ (])((from |on |between )?${side}( ?[-–—] ?| (?:to|through|thru|until|till|and) ))${side}(?![\\w/-]|[:.]\\d| ?[ap]\\.?m\\b| (?!\\d\\d?(?::\\d\\d| ?[ap]m))\\d)`,
  'g',
);
const bareDay = new RegExp(`^${day}${year}$`);
const namedDay = new RegExp(`^(?:${weekday}|today|tomorrow)$`);
const monthName = new RegExp(`\\b${month}`);

/** The "12" of "February 8-12" takes its month from the other end. */
function withMonth(text: string, other: string): string {
  return bareDay.test(text) ? text.replace(/^\w+\.?/, `$& ${monthName.exec(other)?.[0]}`) : text;
}

function daysOf(from: string, to: string, today: Day, locale: string): [Day, Day] | undefined {
  const [first, last] = [withMonth(from, to), withMonth(to, from)].map((text) => {
    const phrase = leadingPhrase(`on ${text}`, locale);
    return phrase?.end === text.length + 3 ? phrase.clues : undefined;
  });
  if (!first || !last) return undefined;
  if (first.year || !first.month) {
    const start = resolveDay(first, today);
    const end = start && resolveDay(last, last.namedDay ? today : start);
    return start && end && isBefore(start, end) ? [start, end] : undefined;
  }
  // The end decides the year, since the range may have begun already.
  const end = resolveDay(last, today);
  const start = end && resolveDay(first, end.subtract({ years: 1 }).add({ days: 1 }));
  if (!start || !end || (start.month === end.month && start.year < end.year)) return undefined;
  return [start.year < today.year && !last.year ? today : start, end];
}

/** Finds "February 8-12", "8 to 12 May", "between 3 and 7 May", "Dec 28 - Jan 3" or "Mon-Wed". */
export function findDayRange(original: string, today: Day, locale: string): DayRange | undefined {
  const text = simplify(original.slice(0, maxTextLength));
  for (const { 0: words, 1: opening = '', 2: lead, 3: from = '', 4: link = '', 5: to = '', index } of text.matchAll(
    range,
  )) {
    const [middle, end] = [index + opening.length, index + words.length];
    // "Room 3 - 5 May" and "May 3 - 5 guests" each hold one date.
    const isLoose = link.length > 1 && !lead;
    if (isLoose && bareDay.test(from) && (link.length === 3 || numberIn(from) >= numberIn(to))) continue;
    if (isLoose && /^\d+$/.test(to) && /^ (?!in |at |for |with )\w/.test(text.slice(end))) continue;
    // "Pay tomorrow - Friday is too late"
    if (isLoose && link.length === 3 && namedDay.test(to) && /^ (?:is|was|will|would)\b/.test(text.slice(end)))
      continue;
    if (link === ' and ' && lead !== 'between ') continue;
    if (namedDay.test(from) !== namedDay.test(to)) continue;
    // With a month at both ends, `findStart` reads the range and its time too.
    if (lead === 'from ' && !bareDay.test(from) && !bareDay.test(to) && /^ at \d/.test(text.slice(end))) continue;
    // "1/2 - 3/4 inch"
    if (!lead && /^\d\/\d$/.test(from) && /^ \w/.test(text.slice(end))) continue;
    const days = daysOf(from, to, today, locale);
    if (days) return { first: { start: index, end: middle, day: days[0] }, last: { start: middle, end, day: days[1] } };
  }
  return undefined;
}
