import { wordsOf } from './rank.ts';

/** Sets of English words that a model places close together, though each makes another task. "/" joins synonyms. */
const alternatives = [
  'monday tuesday wednesday thursday friday saturday sunday',
  'january february march april may june july august september october november december',
  'morning afternoon evening/night',
  'mother/mom/mum father/dad wife husband son daughter brother sister aunt uncle niece nephew',
  'grandmother/grandma grandfather/grandpa',
  'boyfriend girlfriend',
  'on off',
  'in/into out',
  'lock unlock',
  'load unload',
  'pack unpack',
  'open close',
  'enable disable',
  'buy sell',
].map(
  (set) => new Map(set.split(' ').flatMap((synonyms) => synonyms.split('/').map((word) => [word, synonyms] as const))),
);

function detailsOf(title: string): Set<string>[] {
  const words = wordsOf(title);
  const chosen = alternatives.map((set) => new Set(words.flatMap((word) => set.get(word) ?? [])));
  return [new Set(title.match(/\d+/g)), ...chosen];
}

/** Whether each title has its own number, day, relative or opposite, as "invoice 101" and "invoice 102" have. */
export function differInDetail(a: string, b: string): boolean {
  const others = detailsOf(b);
  return detailsOf(a).some((own, at) => {
    const other = others[at] ?? own;
    return !own.isSubsetOf(other) && !other.isSubsetOf(own);
  });
}
