import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { matchesTerms, searchText } from '../../../../core/src/tasks/search-terms.ts';
import type { NearHit } from './by-meaning.ts';

/** What sharing all of the query's words adds to a cosine. Kept low, since people often forget the wording. */
const sharedWordsWeight = 0.1;

export function wordsOf(text: string): string[] {
  return searchText([text]).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

/** Orders hits by meaning, and lifts those that share the query's rare words, such as a name that no model knows. */
export function rankByMeaning(hits: readonly NearHit[], query: string): NearHit[] {
  const texts = hits.map((hit) => ({ hit, words: new Set(wordsOf(hit.text)) }));
  const rarities = [...new Set(wordsOf(query))].map((word) => {
    const count = texts.filter(({ words }) => words.has(word)).length;
    return { word, rarity: Math.log((texts.length + 1) / (count + 0.5)) };
  });
  const sum = (some: typeof rarities): number => some.reduce((total, { rarity }) => total + rarity, 0);
  const scored = texts.map(({ hit, words }) => {
    const shared = sum(rarities.filter(({ word }) => words.has(word))) / sum(rarities) || 0;
    return { hit, score: hit.cosine + sharedWordsWeight * shared };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ hit }) => hit);
}

/** The very title first, then titles with the words, then the rest. Open tasks go before completed ones. */
export function rankByWords(tasks: readonly Task[], query: string, terms: readonly string[]): Task[] {
  const [phrase, words] = [searchText([query]), wordsOf(query)];
  const ranked = tasks.map((task) => {
    const [title, titleWords] = [searchText([task.title]), wordsOf(task.title)];
    const tests = [
      title === phrase,
      words.every((word) => titleWords.includes(word)),
      matchesTerms(title, terms),
      true,
    ];
    return { task, rank: 2 * tests.indexOf(true) + Number(task.status === 'Completed') };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ task }) => task);
}
