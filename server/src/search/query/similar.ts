import type { Principal } from '../../../../core/src/api/rights.ts';
import type { SearchResult, SimilarTasks } from '../../../../core/src/api/schemas/search.ts';
import type { Task, TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { spaceIdsOf } from '../../tasks/access.ts';
import type { SearchDeps } from '../deps.ts';
import { findByMeaning } from './by-meaning.ts';
import { differInDetail } from './details.ts';
import { wordsOf } from './rank.ts';
import { readBack } from './search.ts';

/** Cosines, chosen for the default model. Below the first a title is dropped, and from the second it is a duplicate. */
const leastCosine = 0.55;
const duplicateCosine = 0.82;
const maxResults = 5;

export type SimilarRequest = Pick<Task, 'title'> & Partial<Pick<Task, 'id' | 'parentId' | 'spaceId'>>;

/** Without case, accents or punctuation, unless that is all there is. */
function bareWords(title: string): string {
  return wordsOf(title).join(' ') || title;
}

/** Open tasks with a title like this one, other than the task itself, its parent and its subtasks. */
export async function findSimilar(deps: SearchDeps, principal: Principal, like: SimilarRequest): Promise<SimilarTasks> {
  const { title, spaceId } = like;
  const words = bareWords(title);
  const filter: TaskFilter = { spaceId, status: ['Pending', 'InProgress'] };
  // First, because it checks the caller's right to the space.
  const byWords = await deps.tasks.list(principal, { ...filter, q: words });
  const near = await findByMeaning(deps, spaceId ? [spaceId] : spaceIdsOf(principal), title, { titlesOnly: true });
  const close = near.hits.filter((hit) => hit.cosine >= leastCosine);

  const result = (task: Task, matched: SearchResult['matched'], isWeak: boolean): SearchResult => {
    return { task, matched, snippet: task.title, file: null, isWeak };
  };
  const results = [
    ...byWords.tasks.filter((task) => bareWords(task.title) === words).map((task) => result(task, 'words', false)),
    ...(await readBack(deps, principal, filter, close)).map(({ task, hit }) =>
      result(task, 'meaning', hit.cosine < duplicateCosine || differInDetail(title, task.title)),
    ),
  ]
    .filter(({ task }) => task.id !== like.id && task.id !== like.parentId && task.parentId !== like.id)
    .filter(({ task }, at, all) => all.findIndex((other) => other.task.id === task.id) === at)
    .sort((a, b) => Number(a.isWeak) - Number(b.isWeak));
  return {
    results: results.slice(0, maxResults),
    notice: near.notice && translatorFor(principal.person.locale)(near.notice),
  };
}
