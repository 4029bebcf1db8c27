import { Due } from '../../../tasks/values.ts';
import { type ClockTime, type Clues, type DayPart, isEmpty, type Matcher, matcher } from '../clues.ts';
import { namesDay } from '../resolve-day.ts';
import { amount, anyOf, cardinalWord, hourWord, month, notOfAVerb, numberIn, weekday } from './words.ts';

export const dayPart = '(morning|afternoon|evening|night)';
const dayParts: DayPart[] = ['morning', 'afternoon', 'evening', 'night'];
const shortDayParts: Record<string, DayPart> = {
  am: 'morning',
  morn: 'morning',
  'first thing': 'morning',
  pm: 'afternoon',
  nite: 'night',
};

const minuteWords = `(?:oh? ${hourWord}|(?!${hourWord}(?<!ten))${cardinalWord})`;
const clock = anyOf('\\d\\d?(?:[:.]\\d\\d(?::\\d\\d)?)?', `${hourWord}(?:[ -]${minuteWords})?`);
const meridiem = '([ap])(?:\\. ?m\\.?| ?m)';
const oClock = "o'? ?clock";
const at = '(?:(?:at|@) ?(?:around |about |approx(?:imately)? |exactly )?|around )';
/** After a noun, a number belongs to it: "read chapter 3 tonight". */
const afterNoNoun = '(?<=^|\\b(?:back|home|there|for|by|before|until|is|say) )';

const ratio = '(?:scale|ratio|dilution|dilute|mix|odds|score|verse)';
/** What stands before a chapter and verse. A book with a person's name needs a verb, since "Call John 3:15" is a time. */
const book = anyOf(
  'genesis|exodus|leviticus|deuteronomy|psalms?|proverbs|ecclesiastes|romans|corinthians|galatians|ephesians',
  'philippians|colossians|thessalonians|hebrews|revelation|quran|surah?|chapter',
  '(?:read|study|memori[sz]e|recite|learn|(?:sermon|preach|reflect) on) (?:[123] )?(?:matthew|mark|luke|john|acts|james|peter|timothy|titus|jude|joshua|judges|ruth|samuel|kings|esther|job|isaiah|jeremiah|ezekiel|daniel|jonah|micah|numbers)',
);

export function readDayPart(name: string | undefined): DayPart | undefined {
  return dayParts.find((part) => part === name);
}

function readClock(text: string, half = ''): ClockTime | null {
  const fields = /\d/.test(text)
    ? text.replace(/^(\d\d?)(\d\d)$/, '$1:$2').split(/[:.h ]/)
    : text.split(/(?<=^\w+)[ -]/);
  const [hour = 0, minute = 0, second = 0] = fields.map(numberIn);
  if (hour > 23 || minute > 59 || second > 59) return null;
  if (half && hour <= 12) return { hour: (hour % 12) + (half === 'p' ? 12 : 0), minute, second };
  return { hour, minute, second, isAmbiguous: hour <= 12, is24Hour: text.startsWith('0') };
}

function time(text: string, half = ''): Clues | null {
  const read = readClock(text, half);
  return read && { time: read };
}

function minutesFromHour([minutes = '', direction, hour = '', half]: string[]): Clues | null {
  const read = readClock(hour, half);
  const count = { half: 30, quarter: 15 }[minutes] ?? numberIn(minutes);
  if (!read || count > 59) return null;
  const isBefore = !/past|after/.test(direction ?? '');
  return {
    time: { ...read, hour: isBefore ? (read.hour + 23) % 24 : read.hour, minute: isBefore ? 60 - count : count },
  };
}

function readTimestamp([text = '', zone]: string[]): Clues | null {
  const parsed = Due.safeParse(`${text}${zone || 'z'}`.toUpperCase().replace(' ', 'T'));
  if (!parsed.success) return null;
  if (zone) return { instant: parsed.data };
  const { year, month: inMonth, day, hour, minute, second } = Temporal.PlainDateTime.from(text);
  return { year, month: inMonth, monthDays: [day], time: { hour, minute, second } };
}

const today: Clues = { namedDay: (day) => day };
const endOfDay: ClockTime = { hour: 23, minute: 59, second: 59 };

export const times: Matcher[] = [
  matcher(
    'sure',
    '(\\d{4}-\\d\\d-\\d\\d[t ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(z|[+-]\\d\\d:\\d\\d)?(?! ?[ap]m)',
    readTimestamp,
  ),
  matcher('sure', `${at}?(${clock}|\\d\\d? ?[0-5]\\d) ?(?:${oClock} )?${meridiem}`, ([text = '', half]) =>
    time(text, half),
  ),
  matcher('sure', `${at}?(${clock}) ?${oClock}`, ([text = '']) => time(text)),
  matcher('final', `${at}(${hourWord} ${minuteWords}) minutes`, ([text = '']) => time(text)),
  matcher('final', `${at}?(${clock})(?:-?ish| sharp)`, ([text = '']) => time(text)),
  matcher('final', `${at}?([01]\\d[0-5]\\d|2[0-3][0-5]\\d) ?(?:hrs|h)`, ([text = '']) => time(text)),
  matcher('sure', `${at}(\\d\\d?:\\d\\d) ?(?:hrs|h)|(\\d\\d?:\\d\\d) hrs`, (texts) => {
    const read = readClock(texts.join(''));
    return read && { time: { ...read, is24Hour: true } };
  }),
  matcher('final', `${at}half (${hourWord})`, ([hour = '']) => minutesFromHour(['half', 'past', hour])),
  matcher('final', `between (${clock}) and ${clock}`, ([text = ''], { before }) =>
    isEmpty(before) ? null : time(text),
  ),
  matcher('sure', 'sharp|on the dot', (_, { before }) => (before.time ? {} : null)),
  matcher('sure', `${at}(\\d\\d?(?:[:.h]\\d\\d(?::\\d\\d)?|h))(?! ${ratio})`, ([text = '']) => time(text)),
  matcher('final', `${at}(${clock}|[1-9][134][05]|[012]\\d[0-5][05])([ap])?(?:ish)?`, ([text = '', half]) =>
    time(text, half),
  ),
  matcher('sure', `${at}(${clock})`, ([text = ''], { before }) => (isEmpty(before) ? null : time(text))),
  matcher(
    'leading',
    `(?:(?=\\S+ in the |\\S+[:-])|${afterNoNoun})(${clock})(?= (?:in the|this|at) ${dayPart}|,? tonight| tomorrow ${dayPart})`,
    ([text = '']) => time(text),
  ),
  // On its own, "3:16" is more likely a verse than a time, and "1:20" a ratio.
  matcher(
    'introduced',
    `(?=\\d)(?<!\\b(?:${ratio}(?: of| is)?|(?:crop|resize)(?: \\w+){0,2} to|${book}) )(\\d\\d?:\\d\\d(?::\\d\\d)?)`,
    ([text = ''], { before }) => (isEmpty(before) && /[^05]$|^1:(?!00|15|30|45)/.test(text) ? null : time(text)),
  ),
  matcher('introduced', '(?<=\\b(?:by|before|until|for|due) )(1:\\d[05])', ([text = '']) => time(text)),
  matcher('final', `(?!(?:1[3-9]|2\\d)(?![:.]\\d))(${clock})([ap])?`, ([text = '', half], { before }) =>
    namesDay(before) || before.dayPart ? time(text, half) : null,
  ),
  // A range is due when it starts.
  matcher(
    'sure',
    `(?:from |between |(?=\\S+(?: [ap]m)? ?[-–]))(${clock}) ?(?:${meridiem})? ?(?:[-–]|to|and|until) ?(${clock}) ?${meridiem}`,
    ([from = '', half, to = '', endHalf]) =>
      time(from, half || (numberIn(from) % 12 > numberIn(to) % 12 ? '' : endHalf)),
  ),
  matcher(
    'sure',
    `${at}?(?:a )?(half|quarter|${amount})(?: min(?:ute)?s)? (past|(?<=quarter |minutes |at (?:five|ten|twenty|10|20|25) )(?:to|till?|after|before)) (\\d\\d?|${hourWord})(?: ${oClock})?(?: ?${meridiem})?`,
    minutesFromHour,
  ),
  matcher('introduced', '(?:12 ?)?(?:noon(?:ish)?|mid-?day)|lunch ?time|(?<=\\bat )lunch(?= *$| to )', () => ({
    time: { hour: 12 },
  })),
  matcher('introduced', '(?:12 ?)?midnight', () => ({ time: { hour: 24 } })),
  matcher('sure', '(?:the )?end of (?:the )?day|eod|cob|(?:close|end) of business', () => ({ time: endOfDay })),
  matcher('leading', `(?:the )?end of(?! ${month}\\b(?! \\d\\d?(?!\\d))| \\w+ month)(?: the)?`, () => ({
    time: endOfDay,
  })),

  matcher('sure', '(?:later )?(?:tonight|tonite)', () => ({ ...today, dayPart: 'night' })),
  matcher('sure', `(?:later )?this ${dayPart}`, ([name]) => ({ ...today, dayPart: readDayPart(name) })),
  matcher(
    'leading',
    `${notOfAVerb}(?:early|late|later(?: on)?)(?= (?:tonight|(?:this|tomorrow|(?:on )?${weekday}) ${dayPart}))`,
    () => ({}),
  ),
  matcher('sure', 'last night', () => ({ namedDay: (day) => day.subtract({ days: 1 }), dayPart: 'night' })),
  matcher('sure', 'later (?:on )?today', () => today),
  matcher('leading', `(?<!the )first thing(?= (?:on )?(?:\\w+|in the) morning)`, () => ({})),
  matcher('leading', '(?<!the )first thing', () => ({ dayPart: 'morning' })),
  matcher('leading', `(?:the ${dayPart} of|mid-?${dayPart})`, (names) => ({ dayPart: readDayPart(names.join('')) })),
  matcher('final', `(?:in the )?(${Object.keys(shortDayParts).join('|')})`, ([name = ''], { before }) =>
    namesDay(before) && !before.time ? { dayPart: shortDayParts[name] } : null,
  ),
  matcher('final', `(?:in the|at) ${dayPart}`, ([name]) => ({ dayPart: readDayPart(name) })),
  matcher('sure', `(?:in the )?(?:early |late )?${dayPart}`, ([name], { before }) =>
    isEmpty(before) ? null : { dayPart: readDayPart(name) },
  ),
];
