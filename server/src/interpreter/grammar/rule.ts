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
 * The grammar's notation, as the source of a regular expression: `(a|b)` is a choice, `[a]` is optional, `<a>` is
 * handed to the rule, `*` is a few words and `**` is the rest. A line may break after `|`. `${}` is taken as it is.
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

/** Matches where the words stand anywhere in a text. */
export function anywhere(source: string): RegExp {
  return new RegExp(`\\b(?:${source})\\b`, 'is');
}

/** Holds where the next word is not one of these. */
export function unless(source: string): string {
  return `(?!(?:${source})\\b)`;
}

/** One kind of request. It gives null for a clause of another kind. */
export type Rule = (clause: string, context: Context) => Command | null;

/** `read` takes what the first fitting phrasing hands over, with '' for a part left out, and may still decline. */
export function rule(phrasings: string[], read: (parts: string[], context: Context) => Command | null): Rule {
  const patterns = phrasings.map(whole);
  return (clause, context) => {
    for (const pattern of patterns) {
      const parts = pattern.exec(clause)?.slice(1);
      const command =
        parts &&
        read(
          Array.from(parts, (part = '') => part.trim()),
          context,
        );
      if (command) return command;
    }
    return null;
  };
}
