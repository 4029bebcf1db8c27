import type { Language } from '../languages/language.ts';
import { withoutAccents } from '../languages/notation.ts';
import { everywhere } from './patterns.ts';

/** The words that could tell one task from another, in lower case. */
export function significantWords(text: string, { words }: Language): string[] {
  const all =
    text
      .toLowerCase()
      .replace(everywhere(words.ignored), '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return all.filter((word) => !words.filler.includes(withoutAccents(word)));
}

/** The same without accents, for comparing. */
export function keywords(text: string, language: Language): string[] {
  return significantWords(text, language).map(withoutAccents);
}

/** Puts "send" for "sent". The stem takes care of regular verbs. */
export function plainVerbs(said: string[], { words: { irregularVerbs } }: Language): string[] {
  return said.map((word) => (Object.hasOwn(irregularVerbs, word) && irregularVerbs[word]) || word);
}

/** The common prefix of "bake", "bakes" and "baking". */
export function stem(word: string, { words }: Language): string {
  const short = word.replace(everywhere(`(?:${words.endings})$`), '').replace(/([b-df-hj-np-tv-z])\1$/, '$1');
  return short.length >= 3 ? short : word;
}

/** Whether the words differ by one edit. For short words, only swapped letters count. */
export function isTypoOf(typed: string, word: string): boolean {
  if (typed === word || Math.abs(typed.length - word.length) > 1) return false;
  let at = 0;
  while (typed[at] === word[at]) at++;
  const restsMatch = (skipTyped: number, skipWord: number): boolean =>
    typed.slice(at + skipTyped) === word.slice(at + skipWord);
  if (/\d/.test(typed.charAt(at) + word.charAt(at))) return false;
  if (typed[at] === word[at + 1] && typed[at + 1] === word[at] && restsMatch(2, 2)) return true;
  return word.length > 5 && at > 0 && (restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1));
}

export function capitalise(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{Ll}'-]*(?:[ ,]|$))/u, (letter) => letter.toUpperCase());
}
