const cardinals = `one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety`.split(/\s+/);
const ordinals = `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
  fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth`.split(/\s+/);
const monthStems = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const weekdayStems = ['mo', 'tu', 'we', 'th', 'fr', 'sa', 'su'];

export function anyOf(...patterns: string[]): string {
  return `(?:${patterns.join('|')})`;
}

const tens = anyOf(...cardinals.slice(19));

export const hourWord = `${anyOf(...cardinals.slice(0, 12))}\\b`;
export const cardinalWord = `${anyOf(`${tens}[ -]?${anyOf(...cardinals.slice(0, 9))}`, ...cardinals)}\\b`;
export const ordinal = anyOf('\\d{1,2} ?(?:st|nd|rd|th)', `(?:${tens}[ -]?)?${anyOf(...ordinals)}`);
/** An ordinal that may count from the end. */
export const position = anyOf(`(?:(?:${ordinal}|next)[ -](?:(?:to|from)[ -](?:the )?)?)?last`, 'penultimate', ordinal);
export const amount = anyOf('\\d{1,3}', cardinalWord);
export const month = anyOf(
  'jan(?:uary)?|feb(?:r?uary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?',
  'sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?',
);
export const fullWeekday = '(?:mon|tu(?:es|se)|we(?:dnes|dens|dnse|dns|ns|nds)|th(?:urs?|rus)|fri|sat[ue]r|sun)day';
export const weekday = anyOf(fullWeekday, 'mon|tues?|weds?|thu(?:rs?)?|fri|sat|sun');
export const listSeparator = '(?:,? (?:and|&) |, ?|/)';
/** In "work late tomorrow" and "get up early on Friday", the adverb is part of the task. */
export const notOfAVerb = '(?<!\\b(?:up|in|out|off|home|bed|leave|stay|work|arrive|come|start|finish|open|close) )';

/** The value of "21", "21st", "twenty one" or "twenty-first". "Last" is -1, and "second to last" -2. */
export function numberIn(text: string): number {
  const words = text.toLowerCase();
  if (/penultimate|next.to.(?:the )?last/.test(words)) return -2;
  if (words.includes('last')) return -(numberIn(words.replace('last', '')) || 1);
  const digits = /\d+(?:\.\d+)?/.exec(words);
  if (digits) return Number(digits[0]);
  return words
    .replace(/ty(?=[a-z])/, 'ty ')
    .split(/[ -]/)
    .map((word) => Math.max(cardinals.indexOf(word), ordinals.indexOf(word)) + 1)
    .reduce((sum, position) => sum + (position > 20 ? (position - 18) * 10 : position), 0);
}

export function monthNumber(name: string): number {
  return monthStems.indexOf(name.slice(0, 3)) + 1;
}

/** From 1 for Monday to 7 for Sunday. */
export function weekdayNumber(name: string): number {
  return weekdayStems.indexOf(name.slice(0, 2)) + 1;
}
