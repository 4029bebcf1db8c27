/** Includes Hebrew and Arabic vowel points, and the Arabic tatweel. */
const accents = /[\u0300-\u036f]|[\p{Mn}&&[\p{scx=Hebrew}\p{scx=Arabic}]]|\u0640|[\ufe00-\ufe0f]/gv;

/** Letters whose plain form Unicode does not give. */
const plainLetters: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ł: 'l',
  ı: 'i',
  ς: 'σ',
  '’': "'",
};
const unplainLetters = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g');

const unspaced = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const wordLetter = String.raw`[[\p{L}\p{N}\p{M}]--${unspaced}]`;

// A term starts at each word, each symbol and each character of a script written without spaces, and runs on
// towards the next space. So "Q3-report" is found by "rep", "50%" by "%", and Chinese by any part of it.
const termStarts = new RegExp(String.raw`(?=(${wordLetter}\S{0,31}|\S{1,6}))(?:${wordLetter}+|\S)`, 'gv');

/** Keeps a task's terms, with their separators and space tags, under PostgreSQL's 1 MB limit for a tsvector. */
const maxTotalLength = 250_000;

function fold(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(accents, '')
    .replaceAll(unplainLetters, (letter) => plainLetters[letter] ?? letter)
    .normalize('NFC');
}

/** A text matches a search when each of the search's terms is the start of one of its own. */
export function searchTerms(texts: readonly string[]): string[] {
  const terms = new Set<string>();
  let totalLength = 0;
  for (const text of texts) {
    for (const [, term = ''] of fold(text).matchAll(termStarts)) {
      if (terms.has(term)) continue;
      totalLength += term.length + 1;
      if (totalLength > maxTotalLength) return [...terms];
      terms.add(term);
    }
  }
  return [...terms];
}

/** What `matchesTerms` looks through. */
export function searchText(texts: readonly string[]): string {
  return fold(texts.join('\n'));
}

const startsWithLetter = new RegExp(`^${wordLetter}`, 'v');
const endsWithLetter = new RegExp(`${wordLetter}$`, 'v');

/** Gives the same answer as comparing terms, without making the text's own. */
export function matchesTerms(text: string, terms: readonly string[]): boolean {
  return terms.every((term) => {
    for (let at = text.indexOf(term); at >= 0; at = text.indexOf(term, at + 1)) {
      if (!endsWithLetter.test(text.slice(Math.max(0, at - 2), at)) || !startsWithLetter.test(term)) return true;
    }
    return false;
  });
}

/** Names of labels and projects are the same name whatever their case. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}
