import type { TextRange } from '../../../api/schemas/quick-add.ts';
import { firstWorkdayIn } from '../calendar.ts';
import { type Clues, type Conventions, combine, type Matcher } from '../clues.ts';
import { days } from './days.ts';
import { holidayNames } from './holidays.ts';
import { offsets } from './offsets.ts';
import { partsOfPeriods } from './periods.ts';
import { repeatDays } from './repeat-days.ts';
import { repeats } from './repeats.ts';
import { dayPart, times } from './times.ts';
import { fullWeekday } from './words.ts';
import { putsDayFirst, writtenDates } from './written-dates.ts';
import { zones } from './zones.ts';

/** Replaces each character that must not be parsed. */
export const masked = '\uFFFC';

export interface Phrase extends TextRange {
  clues: Clues;
  /** The words that lead into it, such as "on" or "due by". */
  introduction: string;
  endsClause: boolean;
  /** "Plan Christmas" and "prepare the Monday meeting" give a date, and need its words. */
  staysInTitle: boolean;
}

interface Step {
  end: number;
  clues: Clues;
  matcher: Matcher;
}

const matchers = [
  ...repeats,
  ...repeatDays,
  ...holidayNames,
  ...writtenDates,
  ...times,
  ...days,
  ...partsOfPeriods,
  ...offsets,
  ...zones,
];

/** A word's first letter, but not that of a price. */
const phraseStart = /(?<=^|[ ([,;]|[a-z]:|(?:^| )-(?=\d{4}))(?<![$€£¥] )[a-z\d@]/g;
/** In "turn it on at 5", "on" belongs to the verb. */
const introduction =
  /(?:(?:due(?: date)?|deadline)(?:: ?| )|(?:sometime|starting|beginning) )?(?:(?:on(?! (?:at|in|by|tonight|every (?:other )?(?:day|night|morning|evening))\b)|at|by|for|before|until|till|around|no later than) ){0,2}/y;
const joint =
  /[.)]?(?:,? (?:(?:on|at|of|in|around|from) |(?:by|before|after) (?=\d\d?(?: ?[ap:]|\b(?! \w))|noon|mid|(?:the )?end|eod|cob)|- |\()?|[,(-]|: |(?=@))/y;
const bound =
  /,? (?:(until|till|through|ending(?: on)?|(?<=\bfrom [^,]{3,24} )to)|(?:starting|beginning|from)(?: on| from)?) /y;
const clauseEnd = new RegExp(
  ` *(?:$|[,.;:!?()\\]${masked}]|- |-$)| (?:to|at|on|in|about|that|for|with|and|or|but|so|if|is|i|we|by|from|when|then|because|please)\\b`,
  'y',
);
const determiner = /\b(?:the|an?|my|our|your|his|her|their) (?:early |late )?$/i;
/** Capitals make these part of a name: "Apocalypse Now", "28 Days Later", "study for SAT". */
const titleWord = /^Now$|s Later$|^(?:for )?SAT$/;

/** A weekday after one of these is part of a name. */
const dayName = /\b(?:good|black|cyber|easter|palm|ash|shrove|maundy|holy|super|giving|casual|taco|meatless) $/i;

/** A weekday that describes the next word, as in "Sunday roast". A preposition or an adverb is not described. */
const describingDay = new RegExp(
  `^(?:for )?${fullWeekday}(?: ${dayPart})? (?!(?:re|regarding|before|after|until|till|around|near|via|over|during|as|not|too|instead|again|latest|maybe|online|downtown|the|an?|my|\\w+ly)\\b)[a-z]`,
);

/** These need an object, so what follows one is the thing and not the date. */
const verbAlone =
  /^(?:cook|make|bake|prep(?:are)?|plan|organi[sz]e|buy|order|book|write|draft|e-?mail|send|print|read|review|watch|cancel|iron|wash) $/i;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Lower-cases and normalises spaces and apostrophes, keeping every index unchanged. */
export function simplify(text: string): string {
  return text
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    .replace(/\s/g, ' ')
    .replaceAll('’', "'");
}

/** The longest match at this position that is compatible with the clues so far. */
function stepAt(text: string, index: number, before: Clues, conventions: Conventions): Step | undefined {
  let best: Step | undefined;
  for (const matcher of matchers) {
    const match = matchAt(matcher.pattern, text, index);
    if (!match || (best && index + match[0].length <= best.end)) continue;
    const groups = match.slice(1).map((group) => group ?? '');
    const found = matcher.read(groups, { before, ...conventions });
    const clues = found && combine(before, found);
    if (clues) best = { end: index + match[0].length, clues, matcher };
  }
  return best;
}

/** Some matchers include a preposition ("at 5"), so each word of the filler is tried as a start. */
function stepAfter(
  filler: RegExp,
  text: string,
  index: number,
  before: Clues,
  conventions: Conventions,
): Step | undefined {
  const skipped = matchAt(filler, text, index)?.[0];
  if (skipped === undefined) return undefined;
  const starts = [...skipped.matchAll(/\b(?=[a-z])|$/g)].map((word) => index + word.index);
  const steps = starts.flatMap((start) => stepAt(text, start, before, conventions) ?? []);
  return steps.sort((first, second) => second.end - first.end)[0];
}

/** The "until Friday" or "starting 1 May" of a repeat. */
function boundAfter(text: string, last: Step, conventions: Conventions): Step | undefined {
  const match = last.clues.repeats && matchAt(bound, text, last.end);
  const date = match && complete(stepsFrom(text, last.end + match[0].length, conventions, 2), text).at(-1);
  if (!match || !date || date.clues.repeats || date.clues.time) return undefined;
  const clues = combine(last.clues, match[1] ? { until: date.clues } : { starting: date.clues });
  return clues ? { ...date, clues } : undefined;
}

function stepsFrom(text: string, start: number, conventions: Conventions, maxSteps = 8): Step[] {
  const steps: Step[] = [];
  let step = stepAfter(introduction, text, start, {}, conventions);
  while (step && steps.push(step) < maxSteps) {
    const next = stepAfter(joint, text, step.end, step.clues, conventions);
    const limit = boundAfter(text, step, conventions);
    step = limit && limit.end >= (next?.end ?? 0) ? limit : next;
  }
  return steps;
}

/** Drops the last steps, if they need more to follow or run on into other words. */
function complete(steps: Step[], text: string): Step[] {
  const canEndPhrase = ({ matcher, end }: Step): boolean =>
    matcher.confidence === 'final' ? matchAt(clauseEnd, text, end) !== null : matcher.confidence !== 'leading';
  return steps.slice(0, steps.findLastIndex(canEndPhrase) + 1);
}

function phraseOf(
  read: Step[],
  original: string,
  text: string,
  start: number,
  { firstWorkday }: Conventions,
): Phrase | null {
  const steps = complete(read, text);
  const [first] = steps;
  const last = steps.at(-1);
  if (!first || !last) return null;

  const closesBracket = text[last.end] === ')' && /\([^)]*$/.test(text.slice(start, last.end));
  const end = last.end + (closesBracket ? 1 : 0);
  const phrase = {
    start,
    end,
    clues: firstWorkday === 1 ? last.clues : { ...last.clues, firstWorkday },
    introduction: matchAt(introduction, text, start)?.[0].trim() ?? '',
    endsClause: matchAt(clauseEnd, text, end) !== null,
  };
  const isSure = steps.length > 1 || first.matcher.confidence === 'sure';
  const isHoliday = steps.length === 1 && holidayNames.includes(first.matcher);
  const role = roleOf(phrase, original, { isSure, isHoliday });
  return role === 'words' ? null : { ...phrase, staysInTitle: role === 'mention' };
}

/** Whether a phrase is the task's date, a date that its title mentions, or only words that look like one. */
function roleOf(
  { start, end, introduction: lead, endsClause }: Omit<Phrase, 'staysInTitle'>,
  original: string,
  { isSure, isHoliday }: { isSure: boolean; isHoliday: boolean },
): 'date' | 'mention' | 'words' {
  const [words, after] = [original.slice(start, end), original.slice(end, end + 3)];
  const before = original.slice(Math.max(0, start - 13), start);
  if (
    titleWord.test(words) ||
    /\bgood $/i.test(before) ||
    (dayName.test(before) && /^\w{3,6}day\b/i.test(words) && !/^today|^every/i.test(words))
  )
    return 'words';
  // "Monday's minutes" may well be last Monday's.
  if (/^['’]s\b/i.test(after)) return /(?:today|tonight|tomorrow)$/i.test(words) ? 'mention' : 'words';
  if (isHoliday && (lead === '' || lead === 'for') && !/^(?:this|next) /i.test(words)) return 'mention';
  if (!endsClause && describingDay.exec(simplify(original.slice(start)))?.[0].length === words.length + 2) {
    const opening = original.slice(0, start);
    if (!lead && verbAlone.test(opening)) return 'words';
    if (lead || /^\p{L}+ $/u.test(opening)) return 'mention';
  }
  if (lead) return 'date';

  const isInName = start > 0 && /^\p{Lu}\D+$/u.test(words) && /^ \p{Lu}\p{Ll}/u.test(after);
  if (!endsClause && (isInName || !isSure)) return 'words';
  if (!determiner.test(before)) return 'date';
  if (!isSure) return 'words';
  return endsClause ? 'date' : 'mention';
}

/** Limits that bound the work: twice the longest title, and more dates than a title has. */
export const maxTextLength = 1000;
const maxCandidates = 10;

function conventionsFor(text: string, locale: string): Conventions {
  return { isDayFirst: /\d[ ./-]+\d/.test(text) && putsDayFirst(locale), firstWorkday: firstWorkdayIn(locale) };
}

/** Finds the date, time and repeat phrases in a text, in order. */
export function findPhrases(original: string, locale: string): Phrase[] {
  const text = simplify(original.slice(0, maxTextLength));
  const conventions = conventionsFor(text, locale);
  const phrases: Phrase[] = [];
  let candidates = 0;
  for (const { index } of text.matchAll(phraseStart)) {
    if (index < (phrases.at(-1)?.end ?? 0)) continue;
    const steps = stepsFrom(text, index, conventions);
    const phrase = phraseOf(steps, original, text, index, conventions);
    if (phrase) phrases.push(phrase);
    if (steps.length > 0 && ++candidates === maxCandidates) break;
  }
  return phrases;
}

/** The phrase that the text begins with, if any. */
export function leadingPhrase(original: string, locale: string): Phrase | null {
  const text = simplify(original.slice(0, maxTextLength));
  const conventions = conventionsFor(text, locale);
  return phraseOf(stepsFrom(text, 0, conventions), original, text, 0, conventions);
}
