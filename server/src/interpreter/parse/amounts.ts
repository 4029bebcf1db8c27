import type { Priority } from '../../../../core/src/tasks/values.ts';
import type { Language } from '../languages/language.ts';
import { wordEnd } from '../languages/notation.ts';
import { everywhere, has, is, meaningOf } from './patterns.ts';

type Unit = keyof Language['words']['units'];

const calendarMinutes = { minute: 1, hour: 60, day: 1440, week: 10_080, month: 43_200, year: 525_600 };
/** In an estimate, a day is a working day. */
const workMinutes = { minute: 1, hour: 60, day: 480, week: 2400, month: 9600, year: 115_200 };

export function numberIn(text: string, { words }: Language): number | undefined {
  if (/^\d+(?:[.,]\d+)?$/.test(text)) return Number(text.replace(',', '.'));
  const small = words.numbers.findIndex((source) => is(source, text)) + 1;
  return small || Number(meaningOf({ ...words.largeNumbers, ...words.fractions }, text)) || undefined;
}

/** The parts of "1 hour 30 minutes". A unit with no number counts once, as in "the day before". */
export function amountsIn(text: string, language: Language): { count: number; unit: Unit }[] {
  const { number, units, fractions, andAHalf } = language.words;
  const counts = [...Object.values(fractions), number].join('|');
  const pattern = `(?:(?<count>${counts})(?: ${andAHalf})?(?: \\S+)??[ -]?)?(?<unit>${Object.values(units).join('|')})(?<minutes>\\d\\d)?${wordEnd}`;
  return [...text.matchAll(everywhere(pattern))].map((match, order) => {
    const { count, unit = '', minutes = 0 } = match.groups ?? {};
    const half = order === 0 && has(andAHalf, text) ? 0.5 : 0;
    const known = (Object.keys(units) as Unit[]).find((name) => is(`\\d(?:${units[name]})`, `1${unit}`));
    const whole = count ? numberIn(count, language) : 1;
    return { count: (whole ?? 1) + half + Number(minutes) / 60, unit: known ?? 'minute' };
  });
}

export function minutesIn(text: string, language: Language, kind: 'calendar' | 'work' = 'calendar'): number {
  const perUnit = kind === 'work' ? workMinutes : calendarMinutes;
  return Math.round(amountsIn(text, language).reduce((sum, { count, unit }) => sum + count * perUnit[unit], 0));
}

export function priorityIn(text: string, { words }: Language): Priority | undefined {
  return meaningOf(words.priorities, text, has);
}
