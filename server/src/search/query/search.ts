import { limits } from '../../../../core/src/api/limits.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { SearchResult, SearchResults } from '../../../../core/src/api/schemas/search.ts';
import type { Task, TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { matchesTerms, searchTerms, searchText } from '../../../../core/src/tasks/search-terms.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { spaceIdsOf } from '../../tasks/access.ts';
import type { TaskContent } from '../../tasks/feed/task-feed.ts';
import type { SearchDeps } from '../deps.ts';
import { countPending } from '../index/status.ts';
import { countTerms, snippetOf, splitIntoPassages } from '../passages.ts';
import { findByMeaning } from './by-meaning.ts';
import type { Hit } from './hit.ts';
import { findInFiles } from './in-files.ts';
import { rankByMeaning, rankByWords } from './rank.ts';

/** Cosines, chosen for the default model. Below the first a hit is dropped, and below the second it is weak. */
const leastCosine = 0.2;
const strongCosine = 0.5;

export type SearchRequest = Omit<TaskFilter, 'ids' | 'sort' | 'trashed'> & { q: string; limit?: number };

type Match = { task: Task; hit?: Hit; isWeak?: boolean };

/** Reads the hits' tasks as they are now, and drops those that the caller cannot see or the filter leaves out. */
export async function readBack<Found extends Hit>(
  { tasks }: SearchDeps,
  principal: Principal,
  filter: TaskFilter,
  hits: readonly Found[],
): Promise<{ task: Task; hit: Found }[]> {
  const ids = [...new Set(hits.map((hit) => hit.taskId))].slice(0, limits.pageRows);
  if (ids.length === 0) return [];
  const page = await tasks.list(principal, { ...filter, ids, limit: ids.length });
  const byId = new Map(page.tasks.map((task) => [task.id, task]));
  return hits.flatMap((hit) => {
    const task = byId.get(hit.taskId);
    return task ? [{ task, hit }] : [];
  });
}

/** Undefined if the passage or its file has been deleted since it was indexed. */
function present(
  { task, hit, isWeak = false }: Match,
  content: TaskContent,
  terms: string[],
): SearchResult | undefined {
  const result = { task, file: null, isWeak };
  if (hit?.source === 'title') return { ...result, matched: 'meaning', snippet: task.title };
  if (hit?.source === 'file') {
    const name = content.files.find(({ id }) => id === hit.attachmentId)?.name;
    if (!name || !hit.attachmentId) return undefined;
    const file = { id: hit.attachmentId, name, page: hit.page };
    return { ...result, matched: 'file', snippet: snippetOf(hit.text, terms), file };
  }
  if (!hit && countTerms(task.title, terms) === terms.length)
    return { ...result, matched: 'words', snippet: task.title };
  const notes = [content.description, ...content.comments].flatMap(splitIntoPassages);
  if (hit)
    return notes.includes(hit.text)
      ? { ...result, matched: 'meaning', snippet: snippetOf(hit.text, terms) }
      : undefined;
  const [best] = notes.map((text) => ({ text, count: countTerms(text, terms) })).sort((a, b) => b.count - a.count);
  return { ...result, matched: 'words', snippet: best ? snippetOf(best.text, terms) : task.title };
}

/** Finds by words in tasks, then by words in files, and then by meaning. */
export async function search(deps: SearchDeps, principal: Principal, request: SearchRequest): Promise<SearchResults> {
  const { q, limit = 20, ...filter } = request;
  // First, because it checks the caller's right to the space.
  const byWords = await deps.tasks.list(principal, { ...filter, q, sort: '-updatedAt', limit: limits.pageRows });
  const spaceIds = filter.spaceId ? [filter.spaceId] : spaceIdsOf(principal);
  const terms = searchTerms([q]);
  // Before the index is read, so that 0 means that the results are complete.
  const pending = await countPending(deps, spaceIds);
  const [inFiles, near] = await Promise.all([findInFiles(deps, spaceIds, terms), findByMeaning(deps, spaceIds, q)]);
  const close = rankByMeaning(near.hits, q).filter((hit) => hit.cosine >= leastCosine);
  const found = await readBack<Hit & { cosine?: number }>(deps, principal, filter, [...inFiles, ...close]);

  // Where more tasks have the words than were listed, the closest titles may be among the rest.
  const withWords = found.map(({ task }) => task).filter(({ title }) => matchesTerms(searchText([title]), terms));
  const matches: Match[] = [
    ...rankByWords([...withWords, ...byWords.tasks], q, terms).map((task) => ({ task })),
    ...found.map((match) => ({ ...match, isWeak: (match.hit.cosine ?? 1) < strongCosine })),
  ];
  const best = [...Map.groupBy(matches, ({ task }) => task.id)].slice(0, limit);
  const contents = await deps.feed.contents(best.map(([id]) => id));
  const results = best.flatMap(([id, ofTask]) => {
    const content = contents.find((each) => each.id === id && spaceIds.includes(each.spaceId));
    return (
      (content &&
        ofTask
          .values()
          .map((match) => present(match, content, terms))
          .find(Boolean)) ??
      []
    );
  });
  return { results, pending, notice: near.notice && translatorFor(principal.person.locale)(near.notice) };
}
