import { englishOf } from '../src/i18n/message.ts';
import type { Catalogue } from '../src/i18n/translator.ts';
import { faultIn } from './placeholders.ts';

/** The catalogue with exactly these ids, sorted. A new translation is empty, which Weblate reads as still to do. */
export function updateCatalogue(language: string, catalogue: Catalogue, ids: string[]): Catalogue {
  const textOf = (id: string): string => (language === 'en' ? englishOf(id) : (catalogue[id] ?? ''));
  return Object.fromEntries(ids.toSorted().map((id) => [id, textOf(id)]));
}

export function checkCatalogue(language: string, catalogue: Catalogue, ids: string[]): string[] {
  function faultOf(id: string): string | undefined {
    const text = catalogue[id];
    if (!ids.includes(id)) return 'is not used';
    if (text === undefined) return 'is missing';
    if (language === 'en' && text !== englishOf(id)) return 'differs from the source';
    return faultIn(text, englishOf(id));
  }
  return [...new Set([...ids, ...Object.keys(catalogue)])].flatMap((id) => {
    const fault = faultOf(id);
    return fault ? `${language}.json: "${id}" ${fault}.` : [];
  });
}
