import type { Language } from '../languages/language.ts';
import { anywhere, atStart, everywhere, has } from './patterns.ts';
import { isTypoOf } from './words.ts';

const maxPasses = 8;
const noBreakSpace = '\u00A0';

export function stripOpenings(text: string, { words }: Language): string {
  const opening = anywhere(`^(?:[¿¡]|(?:${words.openings})[,.!]? +)`);
  let plain = text.trim();
  for (let pass = 0; pass < maxPasses; pass++) plain = plain.replace(opening, '');
  return plain;
}

/** The request without its politeness and its closing punctuation. */
export function stripPoliteness(text: string, language: Language): string {
  const closing = anywhere(`(?:${language.words.closings}|[.!?, ])$`);
  let plain = stripOpenings(text, language);
  for (let pass = 0; pass < maxPasses; pass++) plain = plain.replace(closing, '');
  // A final full stop may belong to "p.m." or "D.I.Y."
  return /\.\p{L}$/u.test(plain) && text.includes(`${plain}.`) ? `${plain}.` : plain;
}

/** The message without its asides, and with its shorthand written out. */
export function simplify(text: string, { words }: Language): string {
  return words.plainer.reduce((rest, [source, plain]) => rest.replace(everywhere(source), plain), text);
}

export function isQuestion(text: string, language: Language): boolean {
  return atStart(language.words.question).test(stripPoliteness(text, language));
}

/** "Finished the report?" asks, where "can you finish the report?" orders. */
export function isWondering(text: string, { words }: Language): boolean {
  return text.endsWith('?') && !has(words.asksPolitely, text);
}

function respell(word: string, { words: { commandWords, typos } }: Language): string {
  const typed = word.toLowerCase();
  if (commandWords.includes(typed)) return word;
  if (Object.hasOwn(typos, typed)) return typos[typed] ?? word;
  return commandWords.find((known) => isTypoOf(typed, known)) ?? word;
}

/** Corrects up to `maxFixes` misspelt command words. Callers keep that low, since the rest may be a title. */
export function fixSpelling(text: string, language: Language, maxFixes = Number.POSITIVE_INFINITY): string {
  let fixes = 0;
  return text.replace(/(?<![\p{L}\d])\p{L}{2,12}(?![\p{L}\d])/gu, (word) => {
    const spelt = fixes < maxFixes ? respell(word, language) : word;
    if (spelt !== word) fixes++;
    return spelt;
  });
}

/** Evens out spaces and apostrophes, and makes each quotation one word, so that no rule can look inside it. */
export function normalize(text: string): string {
  return text
    .trim()
    .replace(/[^\S\n]+/g, ' ')
    .replace(/(?<=\p{L})’(?=\p{L})/gu, "'")
    .replace(/"[^"]*"|“[^“”]*”|„[^„“]*“|«[^«»]*»|(?<!\S)'[^']+'(?!\w)/g, (quotation) =>
      quotation.replaceAll(' ', noBreakSpace),
    );
}

export function isQuoted(text: string): boolean {
  return /^(?:"[^"]+"|“[^“”]+”|„[^„“]+“|«[^«»]+»|'[^']+'|‘[^‘’]+’)$/.test(text);
}

/** The text as it is to be stored: with plain spaces, and without quotes around the whole of it. */
export function unquote(text: string): string {
  return (isQuoted(text) ? text.slice(1, -1) : text).replaceAll(noBreakSpace, ' ').trim();
}

/** A short statement may be a task without "add". */
export function possibleTitle(message: string, language: Language): string | undefined {
  const text = stripPoliteness(message, language);
  const isStatement = isQuestion(text, language) || atStart(language.words.notAChore).test(text);
  return /^\p{L}+ [^\n]{2,70}$/u.test(text) && !isStatement ? text : undefined;
}
