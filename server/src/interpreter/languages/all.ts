import { german } from './de/index.ts';
import { english } from './en/index.ts';
import { spanish } from './es/index.ts';
import { french } from './fr/index.ts';
import type { Language } from './language.ts';

export const languages: Record<string, Language> = { en: english, de: german, es: spanish, fr: french };

/** English, if the interpreter has no words for the locale. */
export function languageFor(locale: string): Language {
  return languages[new Intl.Locale(locale).language] ?? english;
}
