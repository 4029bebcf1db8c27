import type { TextRange } from '../../../api/schemas/quick-add.ts';
import { namesDay } from '../resolve-day.ts';
import { leadingPhrase, maxTextLength, type Phrase, simplify } from './scan.ts';

export interface StartPhrase extends TextRange {
  phrase: Phrase;
  /** "School starts Monday" and "starting Monday at 9" give a start only beside a due date. */
  needsDue: boolean;
}

const opening =
  /(?<=\S[ (]+)(?:(starting|beginning|start:|not before|defer(?:red)? (?:to|until))(?: from)?|starts?|from)(?: |(?<=:))/g;

/** Finds "starting Monday", or the first half of "from Monday to Friday". */
export function findStart(original: string, locale: string): StartPhrase | undefined {
  const text = simplify(original.slice(0, maxTextLength));
  for (const { 0: words, 1: sureWords, index: start } of text.matchAll(opening)) {
    const phrase = leadingPhrase(original.slice(start + words.length), locale);
    if (!phrase || phrase.staysInTitle || phrase.clues.repeats || !namesDay(phrase.clues)) continue;
    const end = start + words.length + phrase.end;
    const [link = ''] = /^ (?:to|through|until|till)(?= )/.exec(text.slice(end)) ?? [];
    const isRange = link !== '' && leadingPhrase(original.slice(end + link.length + 1), locale) !== null;
    if (isRange) return { start, end: end + link.length, phrase, needsDue: true };
    if (words !== 'from ') return { start, end, phrase, needsDue: !sureWords || phrase.clues.time !== undefined };
  }
  return undefined;
}
