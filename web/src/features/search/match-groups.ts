import type { SearchResult } from '../../../../core/src/api/schemas/search.ts';
import type { FurtherMatches } from '../../data/search.ts';
import { t } from '../../ui/i18n.ts';

/** The groups that have something in them, with their headings. */
export function matchGroups({ inFiles, byMeaning, closest }: FurtherMatches): [string, SearchResult[]][] {
  const groups = { [t('In files')]: inFiles, [t('Similar in meaning')]: byMeaning, [t('Closest matches')]: closest };
  return Object.entries(groups).filter(([, results]) => results.length > 0);
}

export function placeInFile({ name, page }: NonNullable<SearchResult['file']>): string {
  return page ? t('{name}, page {page}', { name, page }) : name;
}
