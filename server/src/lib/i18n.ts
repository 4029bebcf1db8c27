import { readdirSync, readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { type Catalogue, createTranslator, languageOf, type Translator } from '../../../core/src/i18n/translator.ts';

const folder = new URL('../../../core/src/i18n/messages/', import.meta.url);

/** Each language that has a catalogue. */
export const languages = readdirSync(folder).map((name) => name.replace(/\.json$/, ''));

const catalogues = new Map<string, Catalogue>([['en', {}]]);

function readCatalogue(language: string): Catalogue {
  return JSON.parse(readFileSync(new URL(`${language}.json`, folder), 'utf8'));
}

const translators = new LRUCache<string, Translator>({
  max: 100,
  memoMethod(locale) {
    const language = languageOf(locale, languages);
    return createTranslator(locale, language, catalogues.getOrInsertComputed(language, readCatalogue));
  },
});

export function translatorFor(locale: string): Translator {
  return translators.memo(locale);
}
