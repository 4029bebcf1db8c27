// Lengths of time that are not dates: an estimate, and how early to be reminded.
import type { TextRange } from '../../../api/schemas/quick-add.ts';
import { Minutes } from '../../../tasks/values.ts';
import { duration, readDuration } from './offsets.ts';
import { leadingPhrase, masked, maxTextLength, simplify } from './scan.ts';

export interface Length extends TextRange {
  field: 'estimate' | 'remindBefore';
  minutes: number;
}

/** "1h30" and "45m". Three digits before an "m" are likelier to be metres. */
const compact = String.raw`\d{1,2}h ?[0-5]?\d(?: ?m(?:in(?:ute)?s?)?)?\b|\d{1,2}m\b`;
const length = `(?:about |around |roughly |~)?(${compact}|${duration}|the (?:day|week))`;
const reminder = '(?:and )?(?:(?:remind|alert|notify)(?: me)?|(?:with )?(?:an? )?(?:reminder|alert):?)';

const patterns: Record<Length['field'], RegExp> = {
  estimate: new RegExp(`(?<=\\S[ (]+)(?:for|takes|taking|lasting|est(?:imated?)?:?) ${length}`, 'g'),
  remindBefore: new RegExp(
    `(?<=\\S[ (]+)${reminder} ${length} (?:before(?:hand)?|earlier|early|ahead|in advance|prior)\\b`,
    'g',
  ),
};
const wholeLength = new RegExp(`^${length}$`);
const ending = new RegExp(`^ *(?:$|[,.;!?)${masked}]|- |(?:and )?remind|with (?:an? )?reminder)`);

/** Null for a length in a unit over the largest. */
function minutesIn(text: string, largestUnit: 'hours' | 'weeks'): number | null {
  const [, hours = '0', minutes] = /^(?:(\d+)h ?)?(\d+)(?: ?m(?:in(?:ute)?s?)?)?$/.exec(text) ?? [];
  if (minutes) return 60 * Number(hours) + Number(minutes);
  const { years, months, weeks = 0, days = 0, ...time } = readDuration(text.replace(/^the/, '1')) ?? { years: 1 };
  if (years || months || (largestUnit === 'hours' && (weeks || /day/.test(text) || days))) return null;
  return Math.round(Temporal.Duration.from({ ...time, days: 7 * weeks + days }).total('minutes'));
}

/** The minutes in a text that is only an estimate, such as "1h 30m" or "2 hours". */
export function readEstimate(text: string): number | null {
  const [, amount] = wholeLength.exec(simplify(text.slice(0, maxTextLength)).trim()) ?? [];
  return amount ? minutesIn(amount, 'hours') : null;
}

/** Finds "for 45 min" and "remind me 20 minutes before", where they end a clause or a date follows. */
export function findLengths(original: string, locale: string): Length[] {
  const text = simplify(original.slice(0, maxTextLength));
  return (['estimate', 'remindBefore'] as const).flatMap((field) => {
    for (const { 0: words, 1: amount = '', index: start } of text.matchAll(patterns[field])) {
      const end = start + words.length;
      const rest = original.slice(end);
      // In "for 2 hours before noon" and "for an hour from now", the length may be part of the date.
      const endsHere =
        ending.test(text.slice(end)) ||
        (!/^ (?:before|after|from) /i.test(rest) && leadingPhrase(rest.trimStart(), locale));
      const minutes = endsHere ? minutesIn(amount, field === 'estimate' ? 'hours' : 'weeks') : null;
      if (minutes && Minutes.safeParse(minutes).success) return { field, minutes, start, end };
    }
    return [];
  });
}
