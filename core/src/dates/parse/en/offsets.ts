import { type Clues, type Matcher, matcher } from '../clues.ts';
import { dayPart, readDayPart } from './times.ts';
import { amount, anyOf, fullWeekday, numberIn } from './words.ts';

type Unit = keyof Temporal.DurationLikeObject;

/** What a fraction of each unit is counted in. */
const smaller: Partial<Record<Unit, [unit: Unit, size: number]>> = {
  years: ['months', 12],
  months: ['days', 30],
  weeks: ['days', 7],
  days: ['minutes', 24 * 60],
  hours: ['minutes', 60],
  minutes: ['seconds', 60],
};
const units: [pattern: string, unit: Unit, size: number][] = [
  ['sec(?:ond)?s?', 'seconds', 1],
  ['min(?:ute)?s?', 'minutes', 1],
  ['h(?:(?:ou)?rs?)?', 'hours', 1],
  ['d(?:ays?)?', 'days', 1],
  ['w(?:(?:ee)?ks?)?', 'weeks', 1],
  ['fortnights?', 'weeks', 2],
  ['m(?:o|onth|th)s?', 'months', 1],
  ['y(?:ea)?rs?', 'years', 1],
  ['decades?', 'years', 10],
];
const vagueAmounts: Record<string, number> = { half: 0.5, quarter: 0.25, couple: 2, few: 3 };

const quantity = anyOf(
  '\\d{1,3}\\.\\d\\d?',
  amount,
  '(?:a )?half(?: an?)?\\b',
  '(?:a )?quarter of an',
  '(?:a )?(?:couple(?: of)?|few)',
  '(?:an?|another)\\b',
);
const andAHalf = '( and a half)?';
const term = `(${quantity})${andAHalf} ?(?:more )?(${units.map(([pattern]) => pattern).join('|')})\\b${andAHalf}`;
const termPattern = new RegExp(term, 'g');
const plainTerm = term.replace(/\((?!\?)/g, '(?:');

/** Such as "3 days", "half an hour" or "2 years, 1 month and 3 days". */
export const duration = `(?:(?:(?<=[a-z]),? (?:and )?)?${plainTerm}){1,9}`;

/** Null for a fraction of a second. */
export function readDuration(text: string, sign = 1): Temporal.DurationLikeObject | null {
  const total: Temporal.DurationLikeObject = {};
  for (const [, count = '', halfBefore, name = '', halfAfter] of text.matchAll(termPattern)) {
    const [, unit, size] = units.find(([pattern]) => new RegExp(`^${pattern}$`).test(name)) ?? [];
    if (!unit || !size) return null;
    const value = size * (quantityIn(count) + (halfBefore || halfAfter ? 0.5 : 0));
    total[unit] = sign * Math.floor(value);
    if (Number.isInteger(value)) continue;
    const [restUnit, restSize] = smaller[unit] ?? [];
    if (!restUnit || !restSize) return null;
    total[restUnit] = sign * Math.round((value % 1) * restSize);
  }
  return total;
}

export function quantityIn(text: string): number {
  const vague = Object.entries(vagueAmounts).find(([word]) => text.includes(word));
  return vague?.[1] ?? (/^a/.test(text) ? 1 : numberIn(text));
}

function offset(text: string, sign: number, isAnchored?: boolean): Clues | null {
  const length = readDuration(text, sign);
  return length && { offset: length, isAnchored };
}

export const offsets: Matcher[] = [
  matcher(
    'sure',
    `(?:in|within|after) (?:about |around |less than |under |the next )?(${duration})(?:(?:'s?)? time| from now)?`,
    ([length = '']) => offset(length, 1),
  ),
  matcher('sure', `(${duration}) (?:from now|later|hence)`, ([length = '']) => offset(length, 1)),
  matcher('sure', '(?:with)?in the next hour|within the hour', () => ({ offset: { hours: 1 } })),
  matcher('sure', '(?:at )?this time (?:tomorrow|next (week|month|year))', ([unit]) => ({
    offset: { [`${unit || 'day'}s`]: 1, seconds: 0 },
  })),
  // "A week on Friday", but not "for a week on Friday" or "twice a week on Friday".
  matcher(
    'leading',
    `(?<!(?:for|twice|times|days|hours) )((?:a|one|two|three|[1-4]) (?:week|fortnight)s?)(?= (?:today|tomorrow|on ${fullWeekday}\\b))`,
    ([length = '']) => offset(length, 1, true),
  ),
  matcher('leading', `the ${dayPart} (before|after)`, ([name, side]) => ({
    ...offset('1 day', side === 'before' ? -1 : 1, true),
    dayPart: readDayPart(name),
  })),
  matcher('final', `(${duration}) (?:ago|earlier)`, ([length = '']) => offset(length, -1)),
  matcher(
    'leading',
    `(?:in )?(${duration}|(?:the )?(?:day|week)) (from|after|before|prior to)`,
    ([length = '', direction = '']) =>
      offset(length.replace(/^(?:the )?(?=day|week)/, '1 '), /from|after/.test(direction) ? 1 : -1, true),
  ),
  matcher('sure', `(?:in|within|after) (${amount}) (?:business |working |work ?|week)days?`, ([count = '']) => ({
    workdays: numberIn(count),
  })),
  matcher(
    'sure',
    `(${amount}) (?:business |working |work ?|week)days? (?:from (?:now|today)|later)`,
    ([count = '']) => ({
      workdays: numberIn(count),
    }),
  ),
  matcher('sure', '(?:the )?next (?:business |working |work ?|week)day', () => ({ workdays: 1 })),
  matcher(
    'final',
    '(?:right )?now|right away|asap|as soon as possible|at (?:present|this time|th(?:e|is) (?:moment|minute|present time))',
    () => ({ offset: { seconds: 0 } }),
  ),
];
