import type { TextRange } from '../../api/schemas/quick-add.ts';
import { german } from './de/german.ts';
import { masked, maxTextLength, simplify } from './en/scan.ts';
import { spanish } from './es/spanish.ts';
import { french } from './fr/french.ts';
import { type Language, type Rules, sharedPhrases, sharedRules } from './language.ts';
import { dutch } from './nl/dutch.ts';
import { portuguese } from './pt/portuguese.ts';

const languages: Record<string, Language> = { de: german, es: spanish, fr: french, nl: dutch, pt: portuguese };

export interface Translation {
  text: string;
  /** Where a range of `text` came from. */
  original<Range extends TextRange>(range: Range): Range;
}

interface Rule {
  pattern: RegExp;
  names: string[];
  english: string;
}

interface Replacement extends TextRange {
  english: string;
}

const name = /(?<!\\p)\{([a-z]+)\}/gi;
const wordStart = /(?<![^ ([,;:¿¡])[\p{L}\d]/gu;
const wordEnd = String.raw`(?![\p{L}\d%@]|-\p{L}|[.:/]\d|\.(?:com|org|net|de|fr|es|pdf|txt|docx?|xlsx?)\b)`;

/** Keeps every index unchanged. */
function withoutAccents(text: string): string {
  return text.replace(/[À-ÿ]/g, (letter) => letter.normalize('NFD').charAt(0));
}

class Grammar {
  readonly #rules: Record<string, Rules>;
  readonly #compiled = new Map<string, Rule[]>();

  constructor(language: Language) {
    this.#rules = { ...sharedRules, ...language, phrases: { ...language.phrases, ...sharedPhrases } };
  }

  /** The longest of the named rules that matches at this index. */
  replacementAt(text: string, start: number, rulesName: 'phrases' | 'links'): Replacement | undefined {
    let best: [Rule, RegExpExecArray] | undefined;
    for (const rule of this.#compile(rulesName, wordEnd)) {
      rule.pattern.lastIndex = start;
      const match = rule.pattern.exec(text);
      if (match && match[0].length > (best?.[1][0].length ?? 0)) best = [rule, match];
    }
    return best && { start, end: start + best[1][0].length, english: this.#english(...best) };
  }

  #english({ names, english }: Rule, match: RegExpExecArray): string {
    return english
      .replace(/\$(\d)/g, (_, index) => (index === '0' ? match[0] : this.#translate(names[index - 1], match[index])))
      .replace(/ +/g, ' ')
      .trim();
  }

  #translate(rulesName: string | undefined, text: string | undefined): string {
    if (!rulesName || !text) return '';
    for (const rule of this.#compile(rulesName, '$')) {
      rule.pattern.lastIndex = 0;
      const match = rule.pattern.exec(text);
      if (match) return this.#english(rule, match);
    }
    return text;
  }

  #compile(rulesName: string, ending: string): Rule[] {
    const rules =
      this.#compiled.get(rulesName) ??
      Object.entries(this.#rules[rulesName] ?? {}).map(([pattern, english]) => ({
        pattern: new RegExp(`(?:${this.#expand(pattern, '(')})${ending}`, 'uy'),
        names: [...pattern.matchAll(name)].map(([, used = '']) => used),
        english,
      }));
    this.#compiled.set(rulesName, rules);
    return rules;
  }

  #expand(pattern: string, opening: '(' | '(?:'): string {
    return withoutAccents(pattern)
      .replace(/(?<!\\)\((?!\?)/g, '(?:')
      .replace(name, (_, used: string) => {
        const rules = this.#rules[used];
        if (!rules) throw new Error(`There are no rules named ${used}.`);
        const alternatives = Object.keys(rules).map((inner) => this.#expand(inner, '(?:'));
        return `${opening}${alternatives.join('|')})`;
      });
  }
}

const grammars = new Map(Object.entries(languages).map(([code, language]) => [code, new Grammar(language)]));

function findReplacements(text: string, grammar: Grammar): Replacement[] {
  const found: (Replacement & { isLink: boolean })[] = [];
  for (const { index } of text.matchAll(wordStart)) {
    if (index < (found.at(-1)?.end ?? 0)) continue;
    const phrase = grammar.replacementAt(text, index, 'phrases');
    const replacement = phrase ?? grammar.replacementAt(text, index, 'links');
    if (replacement) found.push({ ...replacement, isLink: !phrase });
  }
  const kept: Replacement[] = [];
  for (const { isLink, ...replacement } of found.toReversed()) {
    const leadsOn = kept[0]?.start === replacement.end + 1 || /^ \d/.test(text.slice(replacement.end));
    if (!isLink || leadsOn) kept.unshift(replacement);
  }
  return kept;
}

/** Rewrites the dates that are in the locale's language in English, and leaves all other words as they are. */
export function toEnglish(original: string, locale: string): Translation {
  const grammar = grammars.get(locale.slice(0, 2));
  const replacements = grammar
    ? findReplacements(simplify(withoutAccents(original.slice(0, maxTextLength))), grammar)
    : [];
  let text = '';
  /** For each character of the text, the range that it stands for. */
  const sources: TextRange[] = [];
  function copyUpTo(end: number): void {
    for (let start = sources.at(-1)?.end ?? 0; start < end; start++) {
      text += original.charAt(start);
      sources.push({ start, end: start + 1 });
    }
  }
  for (const [index, { start, end, english }] of replacements.entries()) {
    copyUpTo(start);
    // The English grammar cannot tell what the next word means, so the clause is made to end here.
    const endsClause = replacements[index + 1]?.start !== end + 1 && /^\s\p{L}/u.test(original.slice(end, end + 2));
    const words = endsClause ? english + masked : english;
    text += words;
    sources.push(...Array.from({ length: words.length }, () => ({ start, end })));
  }
  copyUpTo(original.length);
  return {
    text,
    original: (range) => ({ ...range, start: sources[range.start]?.start, end: sources[range.end - 1]?.end }),
  };
}
