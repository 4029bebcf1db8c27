import { isBefore, onOrAfter } from '../calendar.ts';
import { type Matcher, matcher } from '../clues.ts';

type InYear = (year: number) => Temporal.PlainDate;

function fixed(month: number, day: number): InYear {
  return (year) => new Temporal.PlainDate(year, month, day);
}

function firstWeekdayFrom(month: number, day: number, weekday: number): InYear {
  return (year) => onOrAfter(new Temporal.PlainDate(year, month, day), weekday);
}

/** Western Easter, by Gauss's rule as Lichtenberg completed it. */
function fromEaster(days: number): InYear {
  return (year) => {
    const century = Math.floor(year / 100);
    const shift = 15 + Math.floor((3 * century + 3) / 4) - Math.floor((8 * century + 13) / 25);
    const moon = (19 * (year % 19) + shift) % 30;
    const correction = Math.floor((moon + Math.floor((year % 19) / 11)) / 29);
    const afterFullMoon = new Temporal.PlainDate(year, 3, 22).add({ days: moon - correction });
    return onOrAfter(afterFullMoon, 7).add({ days });
  };
}

/** By the Umm al-Qura calendar. Where the moon is sighted, the day may differ by one. */
function islamic(month: number, day: number): InYear {
  return (year) => {
    const format = new Intl.DateTimeFormat('en-u-ca-islamic-umalqura', {
      month: 'numeric',
      day: 'numeric',
      timeZone: 'UTC',
    });
    const days = Array.from({ length: 365 }, (_, index) => Date.UTC(year, 0, index + 1));
    return new Temporal.PlainDate(year, 1, 1).add({
      days: days.findIndex((time) => format.format(time) === `${month}/${day}`),
    });
  };
}

/** Where countries differ, the date is that of the United States. */
const holidays: Record<string, InYear> = {
  "(?<!(?:chinese|lunar|jewish) )new year(?:'?s)?(?: day)?": fixed(1, 1),
  '(?:martin luther king(?: jr\\.?)?|mlk) day': firstWeekdayFrom(1, 15, 1),
  'groundhog day': fixed(2, 2),
  "(?:st\\.? |saint )?valentine'?s(?: day)?": fixed(2, 14),
  "president'?s'? day|washington'?s birthday": firstWeekdayFrom(2, 15, 1),
  "(?:international )?women'?s day": fixed(3, 8),
  "(?:st\\.?|saint) patrick(?:(?:'?s)? day|(?= 20\\d\\d))|st\\.? paddy'?s day": fixed(3, 17),
  'mardi gras|shrove tuesday': fromEaster(-47),
  'ash wednesday': fromEaster(-46),
  'palm sunday': fromEaster(-7),
  '(?:maundy|holy) thursday': fromEaster(-3),
  'good friday': fromEaster(-2),
  'holy saturday': fromEaster(-1),
  'easter(?: sunday| day)?': fromEaster(0),
  'easter monday': fromEaster(1),
  'ascension day': fromEaster(39),
  'pentecost|whit sunday': fromEaster(49),
  "april fool'?s'?(?: day)?": fixed(4, 1),
  'earth day': fixed(4, 22),
  "(?:st\\.?|saint) george'?s day": fixed(4, 23),
  'anzac day': fixed(4, 25),
  'arbou?r day': firstWeekdayFrom(4, 24, 5),
  'cinco de mayo': fixed(5, 5),
  "(?:international )?worker'?s'? day|may day": fixed(5, 1),
  "mother'?s'? day": firstWeekdayFrom(5, 8, 7),
  'memorial day': firstWeekdayFrom(5, 25, 1),
  "father'?s'? day": firstWeekdayFrom(6, 15, 7),
  'juneteenth(?: day)?': fixed(6, 19),
  'canada day': fixed(7, 1),
  '(?:us )?independence day': fixed(7, 4),
  'bastille day': fixed(7, 14),
  'labou?r day': firstWeekdayFrom(9, 1, 1),
  "(?:columbus|indigenous peoples'?) day": firstWeekdayFrom(10, 8, 1),
  "hallowe'?en(?: day)?": fixed(10, 31),
  "all saints'? day": fixed(11, 1),
  "all souls'? day": fixed(11, 2),
  'guy fawkes (?:day|night)|bonfire night': fixed(11, 5),
  "(?:veteran'?s'?|remembrance) day": fixed(11, 11),
  'thanksgiving(?: day)?': firstWeekdayFrom(11, 22, 4),
  'black friday': firstWeekdayFrom(11, 23, 5),
  'cyber monday': firstWeekdayFrom(11, 26, 1),
  '(?:christmas|xmas) eve': fixed(12, 24),
  '(?:christmas|xmas)(?: day)?': fixed(12, 25),
  'eid (?:al|ul)[ -]fitr': islamic(10, 1),
  'eid (?:al|ul)[ -]adha': islamic(12, 10),
  'boxing day': fixed(12, 26),
  "new year(?:'?s)? eve|nye": fixed(12, 31),
};

export const holidayNames: Matcher[] = Object.entries(holidays).map(([name, inYear]) =>
  matcher(
    'final',
    `(?:the )?(?:next |this |(?:up)?coming )?(?:${name})(?: holiday)?(?:,? (?:of |in )?(20\\d\\d|(?:this|next) year))?`,
    ([year]) => ({
      namedDay(today) {
        if (year) return inYear(Number(year) || today.year + (year === 'next year' ? 1 : 0));
        return inYear(isBefore(inYear(today.year), today) ? today.year + 1 : today.year);
      },
    }),
  ),
);
