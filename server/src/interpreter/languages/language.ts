import { english } from './en/index.ts';
import { never } from './notation.ts';

/** A language is words and phrases only, in the notation of `notation.ts`. What they mean is decided in `parse/`. */
export type Language = typeof english;

type Some<Whole> = Whole extends string | boolean | unknown[] ? Whole : { [Key in keyof Whole]?: Some<Whole[Key]> };

/** A part of another language. The English files say what each key is for. */
export type Part<Name extends keyof Language> = Some<Language[Name]>;

/** These map words to words, so English keys mean nothing in them. */
const dictionaries = ['irregularVerbs', 'similarVerbs', 'typos', 'largeNumbers'];

function filled(model: unknown, given: unknown): unknown {
  if (Array.isArray(model)) return given ?? [];
  if (typeof model !== 'object' || model === null) return given ?? never;
  const own = (given ?? {}) as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(model).map(([key, value]) => [
      key,
      dictionaries.includes(key) ? (own[key] ?? {}) : filled(value, own[key]),
    ]),
  );
}

/** What a language leaves out matches nothing, so it can do less than English. */
export function defineLanguage(parts: Some<Language>): Language {
  return filled(english, parts) as Language;
}
