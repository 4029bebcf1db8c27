import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { type Dates, isNoDate } from './dates.ts';
import type { Draft, ReadContext } from './draft.ts';
import { quoted } from './warnings.ts';

type Schedule = Pick<Draft, 'due' | 'repeat' | 'repeatAfterCompletion'>;
type ScheduleReader = (text: string, row: number, timeZone?: string) => Schedule;

const maxPhraseLength = 300;

/** Reads cells in which people may write a date, a phrase such as "every Monday", or an RRULE. */
export function scheduleReader(dates: Dates, context: ReadContext): ScheduleReader {
  const phrases = new Map<string, Schedule | null>();
  const { now, locale } = context;

  return (text, row, timeZone = context.timeZone) => {
    if (isNoDate(text)) return {};
    const date = dates.read(text, row);
    if (date) return { due: dates.toDue(date, timeZone) };
    const isPhrase = text.length <= maxPhraseLength && /\p{L}{2}/u.test(text);
    const schedule =
      isPhrase &&
      phrases.getOrInsertComputed(`${timeZone} ${text}`, () => parseSchedule(text, { now, timeZone, locale }));
    if (!schedule) context.warn(`${quoted(text)} could not be read as a date or a repeat, and is left out.`, row);
    return schedule || {};
  };
}
