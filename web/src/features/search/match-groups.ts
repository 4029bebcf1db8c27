import type { SearchResult } from '../../../../core/src/api/schemas/search.ts';
import type { FurtherMatches } from '../../data/search.ts';

/** The groups that have something in them, with their headings. */
export function matchGroups({ inFiles, byMeaning, closest }: FurtherMatches): [string, SearchResult[]][] {
  const groups = { 'In files': inFiles, 'Similar in meaning': byMeaning, 'Closest matches': closest };
  return Object.entries(groups).filter(([, results]) => results.length > 0);
}

export function placeInFile({ name, page }: NonNullable<SearchResult['file']>): string {
  return page ? `${name}, page ${page}` : name;
}
