import { numberIn, ordinal } from '../../../../core/src/dates/parse/en/words.ts';
import { Id } from '../../../../core/src/tasks/values.ts';
import { keywords } from '../words.ts';
import type { Context, Target } from './command.ts';
import { readFilter, splitDay } from './filter.ts';
import { isQuoted, unquote } from './normalize.ts';
import { anyPlace, knownPlace, splitPlace } from './place.ts';
import { looseTaskNoun } from './vocabulary.ts';

const noun = `(?:${looseTaskNoun}|ones?|row|line)`;
const separator = '(?:,? (?:and|&) |, ?)';
const id = `(?:${noun} )?(?:number |no\\.? |id )?#?\\d{1,10}`;
const position = `(?:the )?(?:${ordinal}|last|top)(?: ${noun})?`;

const ids = new RegExp(`^(?:the )?${id}(?:${separator}${id}){0,49}$`, 'i');
const positions = new RegExp(`^${position}(?:${separator}${position}){0,9}$`, 'i');
const firstFew = new RegExp(`^(?:the )?(?:first|top) (\\d|two|three|four|five)(?: ${noun})?$`, 'i');
const single = new RegExp(
  `^(?:it|(?:this|that)(?: ${noun})?|the (?:task|reminder|one)(?: (?:i|you) just \\w+)?)$`,
  'i',
);
const several = new RegExp(
  `^(?:(?:all|both)(?: of)? )?(?:them(?: all| both)?|(?:these|those)(?: ${noun})?|both)$`,
  'i',
);
const plural = /^(?:all|every(?:thing)?|each)\b|\b(?:tasks|reminders|to-?dos|alerts|items|chores|ones)\b/i;
/** In "my weekly gym reminder", this describes the reminder and is no part of its title. */
const cadence = /\b(?:daily|weekly|monthly|yearly|recurring) (?=\w+ (?:\w+ )?reminder|reminder (?:to|for|about) )/i;
const reason = /,? (?:because|since|as i|so that|now that)\b.*|, (?:i|he|she|they|we|it)\b.*/is;

/** Reads the words that say which tasks are meant. */
export function readTarget(phrase: string, context: Context): Target {
  if (isQuoted(phrase)) return described(unquote(phrase));
  const [text, place] = splitPlace(phrase.replace(reason, ''), 'from|off of|off|of|on|in', (name) =>
    /\blists?\b|\bproject\b/i.test(name) ? anyPlace(name, context) : knownPlace(name, context),
  );

  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  if (ids.test(text) && numbers.every((number) => Id.safeParse(number).success)) return { kind: 'ids', ids: numbers };
  if (single.test(text) || several.test(text)) return { kind: 'recent', isPlural: several.test(text) };
  if (positions.test(text))
    return { kind: 'listed', positions: text.split(new RegExp(separator, 'i')).map(positionIn) };
  const [, count] = firstFew.exec(text) ?? [];
  if (count) return { kind: 'listed', positions: Array.from({ length: numberIn(count) }, (_, index) => index) };

  const isPlural = plural.test(text);
  const { filter, rest } = readFilter(text, context);
  const isByFilter = keywords(rest).length === 0;
  // An unknown place still narrows "all", but is ignored when a task is named.
  const isKnown = !place?.project || context.projects.some(({ name }) => name === place.project);
  const where = isKnown || isByFilter ? place : null;
  // "Clear completed" means all of them, and "the completed one" does not.
  const isEach = isPlural || (Object.keys(filter).length > 0 && /^\w+$/.test(text));
  if (isByFilter)
    return { kind: 'described', text: phrase, words: [], filter: { ...filter, ...where }, isPlural: isEach };
  if (isPlural)
    return { kind: 'described', text: phrase, words: keywords(rest), filter: { ...filter, ...where }, isPlural };

  // In "pay overdue invoice", the word that looks like a filter is part of the title.
  const { rest: undated, day } = splitDay(text, context);
  return {
    kind: 'described',
    text: phrase,
    words: keywords(undated.replace(cadence, '')),
    filter: { ...where },
    day,
    isPlural,
  };
}

export function described(text: string): Target {
  return { kind: 'described', text, words: keywords(text), filter: {}, isPlural: false };
}

function positionIn(text: string): number {
  const number = numberIn(text.replace(/top/i, 'first').replace(/ ones?$/i, ''));
  return number < 0 ? number : number - 1;
}
