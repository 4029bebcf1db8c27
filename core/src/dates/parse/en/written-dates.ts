import * as en from 'chrono-node/en';
import { type Clues, type Matcher, matcher } from '../clues.ts';
import { anyOf, cardinalWord, month, numberIn, ordinal, weekday } from './words.ts';

const notAnHour = "(?! ?(?:[ap]\\.? ?m\\b|o'? ?clock)|:\\d)";
const day = `${anyOf(ordinal, '\\d{1,2}', cardinalWord)}${notAnHour}`;
const fullYear = anyOf(
  '(?:19|20|21)\\d\\d',
  `(?:two thousand(?: and)?|twenty(?= (?:twenty|thirty|\\w+teen))) ${cardinalWord}`,
);
const year = `(?:(?:,? |[,./-]| of | in )${fullYear}|${fullYear}|(?:(?<=[/-]\\w{1,9})[/-]|,? ')\\d\\d${notAnHour})`;
const gap = '(?:[ ,./-]|[.,] | [/-] )?';
const spelledNumber = new RegExp(
  `(two thousand(?: and)? |twenty (?=twenty|thirty|\\w+teen))?\\b(${ordinal}|${cardinalWord})`,
  'g',
);

/** In a leap year, so that 29 February exists. Which year is meant is decided later. */
const reference = new Date(2028, 5, 15);

export function putsDayFirst(locale: string): boolean {
  const parts = new Intl.DateTimeFormat(locale, { month: 'numeric', day: 'numeric' }).formatToParts(reference);
  return parts.find(({ type }) => type !== 'literal')?.type === 'day';
}

function readDate(text: string, dayFirst: boolean): Clues | null {
  const [result] = (dayFirst ? en.GB : en.casual).parse(text, reference);
  if (result?.text !== text || !result.start.isCertain('day')) return null;
  const { start } = result;
  return {
    year: start.isCertain('year') ? Number(start.get('year')) : undefined,
    month: Number(start.get('month')),
    monthDays: [Number(start.get('day'))],
  };
}

/** Rewrites "the twenty third of Sept." or "2020/23/Sep" as the "23 sep 2020" that chrono-node reads. */
function readWithMonthName(text: string): Clues | null {
  const plain = text.replace(spelledNumber, (_, thousands, number) => `${numberIn(number) + (thousands ? 2000 : 0)}`);
  const numbers = plain.match(/\d+/g) ?? [];
  const [dayNumber, shortYear] = numbers.filter((number) => number.length <= 2);
  const yearNumber = numbers.find((number) => number.length === 4) ?? (shortYear ? `20${shortYear}` : '');
  const monthName = new RegExp(month).exec(plain)?.[0].slice(0, 3);
  return readDate(`${dayNumber} ${monthName} ${yearNumber}`.trim(), true);
}

function readDigits(text: string, isDayFirst: boolean): Clues | null {
  // Only those who put the day first write a date with dots and a year.
  const dayFirst = /^\d\d? ?\. ?\d+ ?\./.test(text) || isDayFirst;
  return readDate(text.replace(/\.$/, '').replace(/ ?[./-] ?| /g, '/'), dayFirst && !/^\d{4}/.test(text));
}

export const writtenDates: Matcher[] = [
  matcher('sure', `((?:the )?${day}(?: day)?(?: of)?${gap}${month}${year}?)`, ([text = '']) => readWithMonthName(text)),
  matcher('sure', `(${month}${gap}(?:the )?${day}${year}?)`, ([text = '']) => readWithMonthName(text)),
  matcher('sure', `(${fullYear},?${gap}(?:${month}${gap}${day}|${day}${gap}${month}))`, ([text = '']) =>
    readWithMonthName(text),
  ),
  matcher('sure', `(${month}[/-]${fullYear}[/-]${day}|${day}[/-]${fullYear}[/-]${month})`, ([text = '']) =>
    readWithMonthName(text),
  ),
  matcher('sure', '(\\d{4}([./-])\\d\\d?\\2\\d\\d?)', ([text = ''], { isDayFirst }) => readDigits(text, isDayFirst)),
  matcher(
    'sure',
    '(\\d\\d?( ?[./-] ?)\\d\\d?\\2\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|0\\d/\\d\\d|[0-3]\\d\\.0\\d\\.\\d\\d)',
    ([text = ''], { isDayFirst }) => readDigits(text, isDayFirst),
  ),
  matcher('final', '(?!24/7)(\\d\\d?/\\d\\d?(?: 20\\d\\d)?|\\d\\d?\\.\\d\\d?\\.)', ([text = ''], { isDayFirst }) =>
    readDigits(text, isDayFirst),
  ),
  // With nothing to introduce it, "3-4-15" is the number of a bug or a part.
  matcher(
    'final',
    `(?<=^|\\b(?:on|by|due|deadline|before|until|from|starting|${weekday})[:,]? ?)(\\d\\d?-\\d\\d?-\\d\\d)`,
    ([text = ''], { isDayFirst }) => readDigits(text, isDayFirst),
  ),
  matcher('leading', `in (20\\d\\d)(?=,? (?:on )?(?:the )?(?:${month} \\d|${day} (?:of )?${month}))`, ([year]) => ({
    year: Number(year),
  })),
  matcher('final', '(?<!at |@)(20\\d\\d)', ([year], { before }) => (before.month ? { year: Number(year) } : null)),
  matcher(
    'final',
    '(?<=\\b(?:on|by|due) )(\\d\\d?\\.\\d\\d?\\.\\d\\d|\\d\\d? \\d\\d? 20\\d\\d)',
    ([text = ''], { isDayFirst }) => readDigits(text, isDayFirst),
  ),
  matcher('final', '(?<=\\bon )(\\d\\d?\\.\\d\\d)', ([text = ''], { isDayFirst }) => readDigits(text, isDayFirst)),
  matcher('final', '(?<=^|\\b(?:on|by|due) )(20\\d\\d) ?([01]\\d) ?([0-3]\\d)', (fields, { isDayFirst }) =>
    readDigits(fields.join('/'), isDayFirst),
  ),
  // Anywhere but after a weekday, these are a version or a range.
  matcher('final', '(\\d\\d?\\.\\d|\\d\\d?-\\d\\d?)', ([text = ''], { before, isDayFirst }) => {
    const [from = 0, to = 0] = text.split('-').map(Number);
    const couldBeHours = from < to && to - from <= 4;
    return before.weekdays && !couldBeHours ? readDigits(text, isDayFirst) : null;
  }),
];
