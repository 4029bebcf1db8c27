// What a search of the task list finds beyond the starts of words: parts of compounds, and other spellings.
import { matchesTerms, searchTerms, searchText } from './search-terms.ts';

/** A shorter part would be found inside too many words. */
const minPartLength = 4;
const longWord = /^\p{L}{7,}/u;
/** Marks a term that starts inside a word. No other term has a capital. */
const inner = 'I';
const joiners = /(?<=\p{L})['‐-](?=\p{L})/gu;
const joiner = /['‐-]/;

/** With the terms that `searchTerms` allows, this stays under PostgreSQL's limit for a tsvector. */
const maxExtraTerms = 5000;

/** A task matches a search when, for each of these, one of its alternatives starts one of the task's terms. */
export type Alternatives = [term: string, ...others: string[]];

function joined(text: string): string {
  return joiner.test(text) ? text.replaceAll(joiners, '') : text;
}

/** The terms to store for a task's texts. "E-mail" also gives "email", and "Handyvertrag" also "vertrag". */
export function taskTerms(texts: readonly string[]): string[] {
  const terms = new Set(searchTerms(texts));
  const maxSize = terms.size + maxExtraTerms;
  for (const term of [...terms]) {
    if (terms.size > maxSize) break;
    terms.add(joined(term));
    const letters = [...(longWord.exec(term)?.[0] ?? '')];
    for (let at = 2; at <= letters.length - minPartLength; at++) terms.add(inner + letters.slice(at).join(''));
  }
  return [...terms];
}

export function wantedTerms(search: string): Alternatives[] {
  const words = searchText([search]).split(/\s+/);
  // Stored terms are cut short before they are joined, so only a plain, short word is sure to match once joined.
  const terms = searchTerms(words.map((word) => (/^[\p{L}'‐-]{1,32}$/u.test(word) ? joined(word) : word)));
  return terms.map((term) => (term.length >= minPartLength && /^\p{L}+$/u.test(term) ? [term, inner + term] : [term]));
}

/** The id in a search for "#12" or "12". */
export function wantedId(search: string): number | undefined {
  const [, digits] = /^\s*#?([1-9]\d{0,8})\s*$/.exec(search) ?? [];
  return digits ? Number(digits) : undefined;
}

/** Texts in memory. It answers as their terms would, and makes those only when a quicker test cannot tell. */
export class SearchableText {
  readonly #texts: readonly string[];
  readonly #folded: string;
  readonly #bare: string;
  #terms: string[] | undefined;

  constructor(texts: readonly string[]) {
    this.#texts = texts;
    this.#folded = searchText(texts);
    this.#bare = joined(this.#folded);
  }

  has(alternatives: Alternatives): boolean {
    const [term] = alternatives;
    const isInText = this.#folded.includes(term);
    if (isInText && matchesTerms(this.#folded, [term])) return true;
    const couldBePart = isInText && alternatives.length > 1;
    if (!couldBePart && (this.#bare === this.#folded || !this.#bare.includes(term))) return false;
    this.#terms ??= taskTerms(this.#texts);
    return this.#terms.some((own) => alternatives.some((wanted) => own.startsWith(wanted)));
  }
}
