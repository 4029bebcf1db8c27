import { matchesTerms, searchText } from '../../../core/src/tasks/search-terms.ts';
import { ellipsize } from '../lib/text.ts';

const snippetLength = 240;
const wordsBeforeMatch = 8;

/** Up to 500 characters: all that is left, or else up to the end of a sentence or a word, where there is one. */
const passage = /\S(?:.{0,499}$|.{199,498}(?:[.!?](?= )|[。！？])|.{199,499}(?= )|.{0,499})/gsu;

/** Cuts a text into parts that are short enough to be about one thing, and that a database can store. */
export function splitIntoPassages(text: string): string[] {
  const plain = text
    .toWellFormed()
    .replaceAll(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return plain.match(passage) ?? [];
}

export function countTerms(text: string, terms: readonly string[]): number {
  const folded = searchText([text]);
  return terms.filter((term) => matchesTerms(folded, [term])).length;
}

/** The part of a passage around the first word that has the longest of the terms in it, or else its start. */
export function snippetOf(text: string, terms: readonly string[]): string {
  if (text.length <= snippetLength) return text;
  const words = text.split(' ');
  const places = terms
    .toSorted((a, b) => b.length - a.length)
    .values()
    .map((term) => words.findIndex((word) => countTerms(word, [term]) > 0));
  const start = Math.max(0, (places.find((at) => at >= 0) ?? 0) - wordsBeforeMatch);
  return (start > 0 ? '…' : '') + ellipsize(words.slice(start).join(' '), snippetLength);
}
