export type DayOrder = 'day first' | 'month first';

/** A date as a file spells it. A day has no `time`, and a local time no `offset`. */
export interface WrittenDate {
  day: Temporal.PlainDate;
  time?: Temporal.PlainTime;
  offset?: string;
  yearGuessed?: boolean;
}

const maxLength = 80;
const spreadsheetEpoch = Temporal.PlainDateTime.from('1899-12-30');
const compact = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4})?)?$/;
const clock =
  /(?:T|,? (?:at |um |@ ?)?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m))(?: ?([ap])\.? ?m\.?)?(?: ?(Z|UTC|GMT)?([+-]\d\d(?::?\d\d)?)?)$/i;
/** Notion writes a span as `March 1, 2027 → March 3, 2027`, and it is due at its end. */
const rangeStart = /^.* → (?=.*\d{4})/;
const trailingWords = /(?<=[+-]\d{4}) \(.*\)$| Uhr$| г\.$/;
const yearFirst = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/;
const yearLast = /^(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)\.?(?=$|[ ,T])/;
const noYear = /^(\d\d?)(?:\/|\.(?=\d+\.))(\d\d?)\.?(?=$|[ ,])/;
const dayThenName = /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:of |de )?(\p{L}+)\.?(?:,?[-/ ]?(?:de )?(\d{4}|\d\d))?$/u;
const nameThenDay = /^(\p{L}+)\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:,?[-/ ,](\d{4}|\d\d))?$/u;
const languages = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'ru'];

const weekdayNames = languages.flatMap((language) => {
  const names = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' });
  return Array.from({ length: 7 }, (_, index) => names.format(Date.UTC(2000, 0, index + 1)).toLowerCase());
});

const monthNames = languages.flatMap((language) => {
  const names = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, index) => ({
    month: index + 1,
    name:
      names
        .formatToParts(Date.UTC(2000, index))
        .find(({ type }) => type === 'month')
        ?.value.toLowerCase() ?? '',
  }));
});

function parseMonth(word: string): number | undefined {
  // The German and Dutch short forms of March are not its first letters.
  const start = word.toLowerCase().replace(/^mr[zt]$/, 'mar');
  return start.length < 3 ? undefined : monthNames.find(({ name }) => name.startsWith(start))?.month;
}

function withoutWeekday(text: string): string {
  const [lead = '', word = ''] = /^(\p{L}[\p{L}-]+)\.?,? /u.exec(text) ?? [];
  const start = word.toLowerCase();
  const isWeekday = lead && weekdayNames.some((name) => name.startsWith(start)) && !parseMonth(word);
  return isWeekday ? text.slice(lead.length) : text;
}

function numbersIn(text: string): string[] {
  return yearLast.exec(text) ?? noYear.exec(text) ?? [];
}

function fullYear(year: string): number {
  return year.length > 2 ? Number(year) : Number(year) + (Number(year) < 70 ? 2000 : 1900);
}

/** The two leading numbers of a date such as 03/04/2027, either of which could be the day. */
export function leadingNumbers(text: string): [number, number] | undefined {
  const [, first, second] = numbersIn(withoutWeekday(text));
  return first ? [Number(first), Number(second)] : undefined;
}

function readDay(text: string, order: DayOrder, thisYear: number): WrittenDate | undefined {
  const iso = yearFirst.exec(text);
  if (iso) return { day: new Temporal.PlainDate(Number(iso[1]), Number(iso[2]), Number(iso[3])) };

  const [whole, first, second, shortYear] = numbersIn(text);
  if (whole === text) {
    const dayFirst = Number(first) > 12 || (order === 'day first' && Number(second) <= 12);
    const [day, month] = dayFirst ? [first, second] : [second, first];
    const year = shortYear ? fullYear(shortYear) : thisYear;
    return { day: new Temporal.PlainDate(year, Number(month), Number(day)), yearGuessed: !shortYear };
  }

  const [, one = '', other = '', year] = dayThenName.exec(text) ?? nameThenDay.exec(text) ?? [];
  const month = parseMonth(one) ?? parseMonth(other);
  if (!month) return undefined;
  const day = new Temporal.PlainDate(year ? fullYear(year) : thisYear, month, Number(one) || Number(other));
  return { day, yearGuessed: !year };
}

/** A spreadsheet's count of days, or Unix time in seconds or milliseconds. */
function readNumber(text: string): WrittenDate | undefined {
  if (/^[2-7]\d{4}([.,]\d+)?$/.test(text)) {
    const seconds = Math.round(Number(text.replace(',', '.')) * 86_400);
    const moment = spreadsheetEpoch.add({ seconds });
    return { day: moment.toPlainDate(), time: seconds % 86_400 === 0 ? undefined : moment.toPlainTime() };
  }
  if (!/^1\d{9}(\d{3})?$/.test(text)) return undefined;
  const moment = Temporal.Instant.fromEpochMilliseconds(Number(text.padEnd(13, '0'))).toZonedDateTimeISO('UTC');
  return { day: moment.toPlainDate(), time: moment.toPlainTime(), offset: 'Z' };
}

function readDayAndTime(text: string, order: DayOrder, thisYear: number): WrittenDate | undefined {
  const time = clock.exec(text);
  const date = readDay(text.slice(0, time?.index), order, thisYear);
  if (!date || !time) return date;
  const [, hour, minute = 0, second = 0, fraction = '', half, utc, offset] = time;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return {
    ...date,
    time: new Temporal.PlainTime(hours, Number(minute), Number(second), milliseconds),
    offset: offset ?? (utc && 'Z'),
  };
}

/** Reads the spellings that apps and spreadsheets write. Phrases such as "next Friday" are not among them. */
export function readWrittenDate(written: string, order: DayOrder, thisYear: number): WrittenDate | undefined {
  if (written.length > maxLength) return undefined;
  const text = withoutWeekday(written.replaceAll(/\s+/g, ' ').replace(rangeStart, ''))
    .replace(trailingWords, '')
    .replace(/\(((?:GMT|UTC)[+-]?[\d:]*)\)$/, '$1')
    .replace(/(?<=(?:GMT|UTC)[+-])(?=\d(?::|$))/, '0')
    .replace(compact, (_, year, month, day, hour, minute, second = '00', offset = '') =>
      hour ? `${year}-${month}-${day}T${hour}:${minute}:${second}${offset}` : `${year}-${month}-${day}`,
    );
  try {
    return readNumber(text) ?? readDayAndTime(text, order, thisYear);
  } catch {
    // Temporal refuses a day or an hour that does not exist.
    return undefined;
  }
}
