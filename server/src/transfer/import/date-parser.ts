import { isoInstant } from '../../../../core/src/dates/days.ts';
import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { Draft, ReadContext } from './draft.ts';
import { quoted } from './warnings.ts';
import { type DayOrder, leadingNumbers, readWrittenDate, type WrittenDate } from './written-date.ts';

const noDate = /^(|-+|–|—|none|null|n\/?a|tbd|no date|0\/0\/0+|1\/1\/4501)$/i;

function orderIn(locale: string): DayOrder {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return parts.indexOf('day') < parts.indexOf('month') ? 'day first' : 'month first';
}

/** The day orders that some value proves, by having a number over 12. */
function provenOrders(values: readonly string[]): DayOrder[] {
  const orders = new Set<DayOrder>();
  for (const value of values) {
    const [first = 0, second = 0] = leadingNumbers(value) ?? [];
    if (first > 12 && second <= 12) orders.add('day first');
    if (second > 12 && first <= 12) orders.add('month first');
  }
  return [...orders];
}

/** Parses a file's dates into task dates, and warns about guesses and unreadable values. */
export class DateParser {
  readonly #context: ReadContext;
  readonly #thisYear: number;
  readonly #localOrder: DayOrder;
  readonly #provenOrder: DayOrder | undefined;
  readonly #zones = new Map<string, string | undefined>();

  /** The first of `columns` that proves a day order decides it. Otherwise the locale does. */
  constructor(context: ReadContext, ...columns: (readonly string[])[]) {
    this.#context = context;
    this.#thisYear = context.now.toZonedDateTimeISO(context.timeZone).year;
    this.#localOrder = orderIn(context.locale);
    const proven = columns.map(provenOrders).find((orders) => orders.length > 0);
    this.#provenOrder = proven?.length === 1 ? proven[0] : undefined;
  }

  /** The zone's id, or undefined if it is unknown. */
  zone(name: string | undefined): string | undefined {
    if (!name) return undefined;
    return this.#zones.getOrInsertComputed(name, () => {
      try {
        return this.#context.now.toZonedDateTimeISO(name).timeZoneId;
      } catch {
        return undefined;
      }
    });
  }

  /** Returns undefined, with no warning, for text that is not a date. */
  read(text: string, row: number): WrittenDate | undefined {
    const likelyOrder = /^\D*\d\d?\./.test(text) ? 'day first' : this.#localOrder;
    const date = readWrittenDate(text, this.#provenOrder ?? likelyOrder, this.#thisYear);
    if (!date) return undefined;
    const [first = 0, second = 0] = leadingNumbers(text) ?? [];
    if (!this.#provenOrder && first !== second && Math.max(first, second) <= 12) {
      this.#context.warn(
        msg(
          'The order of day and month is ambiguous; {isDayFirst, select, true {day} other {month}} first was a guess.',
          { isDayFirst: likelyOrder === 'day first' },
        ),
        row,
      );
    }
    if (date.yearGuessed)
      this.#context.warn(msg('The date has no year; {thisYear} was a guess.', { thisYear: this.#thisYear }), row);
    return date;
  }

  /** A day or an instant. */
  due(text: string, row: number, timeZone?: string): string | undefined {
    const date = this.#readOrWarn(text, row);
    return date && this.toDue(date, timeZone);
  }

  /** The day as it is written, whatever time follows it. */
  day(text: string, row: number): string | undefined {
    return this.#readOrWarn(text, row)?.day.toString();
  }

  instant(text: string, row: number, timeZone?: string): string | undefined {
    const date = this.#readOrWarn(text, row);
    return date && this.#toInstant(date, timeZone);
  }

  /** When a task was created and completed. */
  history(created: string, completed: string, row: number): Pick<Draft, 'createdAt' | 'completedAt'> {
    return { createdAt: this.instant(created, row), completedAt: this.instant(completed, row) };
  }

  toDue(date: WrittenDate, timeZone?: string): string {
    return date.time ? this.#toInstant(date, timeZone) : date.day.toString();
  }

  #toInstant({ day, time, offset }: WrittenDate, timeZone = this.#context.timeZone): string {
    if (!time || !offset) return isoInstant(day.toZonedDateTime({ timeZone, plainTime: time }));
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(offset) ?? [];
    const offsetMs = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
    return new Date(Date.parse(`${day}T${time}Z`) - offsetMs).toJSON();
  }

  #readOrWarn(text: string, row: number): WrittenDate | undefined {
    if (isNoDate(text)) return undefined;
    const date = this.read(text, row);
    if (!date)
      this.#context.warn(msg('{text} could not be read as a date, and is left out.', { text: quoted(text) }), row);
    return date;
  }
}

export function isNoDate(text: string): boolean {
  return noDate.test(text);
}

/** Spreadsheets show a plain day with midnight after it. */
export function withoutMidnight(text: string): string {
  return text.replace(/,?[ T](0?0:00(:00(\.0+)?)?( GMT[+-]\d{4}( \([^()]*\))?)?|12:00(:00)?\s?AM)$/i, '');
}

type Schedule = Pick<Draft, 'due' | 'repeat' | 'repeatAfterCompletion'>;
export type ScheduleReader = (text: string, row: number, timeZone?: string, asWritten?: string) => Schedule;

export const maxPhraseLength = 300;

/** Reads cells in which people may write a date, a phrase such as "every Monday", or an RRULE. */
export function scheduleReader(dates: DateParser, context: ReadContext): ScheduleReader {
  const phrases = new Map<string, Schedule | null>();
  const { now, locale } = context;

  return (text, row, timeZone = context.timeZone, asWritten = text) => {
    if (isNoDate(text)) return {};
    const date = dates.read(text, row);
    if (date) return { due: dates.toDue(date, timeZone) };
    const isPhrase = text.length <= maxPhraseLength && /\p{L}{2}/u.test(text);
    const schedule =
      isPhrase &&
      phrases.getOrInsertComputed(`${timeZone} ${text}`, () => parseSchedule(text, { now, timeZone, locale }));
    if (!schedule)
      context.warn(
        msg('{text} could not be read as a date or a repeat, and is left out.', { text: quoted(asWritten) }),
        row,
      );
    return schedule || {};
  };
}
