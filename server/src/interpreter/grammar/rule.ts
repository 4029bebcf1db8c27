import type { Command, Context } from './command.ts';

const notation: Record<string, string> = {
  '(': '(?:',
  '[': '(?:',
  ']': ')?',
  '<': '(',
  '>': ')',
  '**': '.+',
  // Bounded, so that a pattern with several of them stays quick on any message.
  '*': '.{1,200}?',
};

/**
 * Compiles the grammar's notation to regex source: `(a|b)` is a choice, `[a]` is optional, `<a>` is captured, `*` is a
 * few words and `**` is the rest. A line may break after `|`. `${}` is inserted unchanged.
 */
export function phrase(literals: TemplateStringsArray, ...sources: string[]): string {
  const parts = literals.map((literal) =>
    literal.replace(/\|\n */g, '|').replace(/\*\*|[([\]<>*]/g, (sign) => notation[sign] ?? sign),
  );
  return `(?:${String.raw({ raw: parts }, ...sources)})`;
}

export function whole(source: string): RegExp {
  return new RegExp(`^(?:${source})$`, 'is');
}

/** Matches the words anywhere in a text. */
export function anywhere(source: string): RegExp {
  return new RegExp(`\\b(?:${source})\\b`, 'is');
}

/** A negative lookahead for these words. */
export function unless(source: string): string {
  return `(?!(?:${source})\\b)`;
}

/** Parses one kind of request, or returns null. */
export type Rule = (clause: string, context: Context) => Command | null;

/** Tries each phrasing in order. `read` gets the captures, with '' for a missing one, and may return null. */
export function rule(phrasings: string[], read: (parts: string[], context: Context) => Command | null): Rule {
  const patterns = phrasings.map(whole);
  return (clause, context) => {
    for (const pattern of patterns) {
      const match = pattern.exec(clause);
      const parts = match?.slice(1).map((part = '') => part.trim());
      const command = parts && read(parts, context);
      if (command) return command;
    }
    return null;
  };
}
