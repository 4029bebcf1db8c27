const signs: Record<string, string> = {
  '(': '(?:',
  '[': '(?:',
  ']': ')?',
  '>': ')',
  '**': '.+?',
  // Bounded, so that a pattern with several of them stays quick on any message.
  '*': '.{1,200}?',
};

const spellings: Record<string, string> = { ä: 'ae?', ö: 'oe?', ü: 'ue?', ß: 'ss' };

export function withoutAccents(text: string): string {
  return text
    .normalize('NFD')
    .replace(/(?<=\p{Script=Latin})\p{M}/gu, '')
    .normalize('NFC')
    .replaceAll('ß', 'ss');
}

/** Words separated by spaces, in the form in which a message's words are compared with them. */
export function wordList(words: string): string[] {
  return withoutAccents(words).split(/\s+/);
}

/**
 * Compiles the notation of the language files to a regex's source. `(a|b)` is a choice and `[a]` is optional. `*` is a
 * few words and `**` any number. `<name:a>` captures a, and `{name}` is short for `<name:*>`. A line may break after
 * `|`. A letter with an accent also matches one without, and `${}` is inserted unchanged.
 */
export function phrase(literals: TemplateStringsArray, ...sources: string[]): string {
  const parts = literals.map((literal) =>
    literal
      .replace(/\|\n */g, '|')
      .replaceAll('.', '\\.')
      .replace(/\{([a-z]+)\}/g, '<$1:*>')
      .replace(/<([a-z]+):|\*\*|[([\]>*]/g, (sign, name) => (name ? `(?<${name}>` : (signs[sign] ?? sign)))
      .replace(/[ß-ü]/g, (letter) => `(?:${letter}|${spellings[letter] ?? withoutAccents(letter)})`),
  );
  return `(?:${String.raw({ raw: parts }, ...sources)})`;
}

/** `\w` and `\b` know only ASCII, and `\p{L}` is slow to compile in hundreds of patterns. */
const letter = '[\\wÀ-ɏ]';
export const wordStart = `(?<!${letter})`;
export const wordEnd = `(?!${letter})`;
export const word = "[\\wÀ-ɏ:.'-]+";
export const never = '(?!)';
export const gap = '[ \\n]';
export const digits = '\\d+';

/** Matches unless one of these words comes next. */
export function unless(source: string): string {
  return `(?!(?:${source})${wordEnd})`;
}

/** Matches only where this comes next. */
export function before(source: string): string {
  return `(?=${source})`;
}

/** Matches only where this has just come. */
export function after(source: string): string {
  return `(?<=${source})`;
}

export function notAfter(source: string): string {
  return `(?<!${source})`;
}
