import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { searchTerms } from '../../../../core/src/tasks/search-terms.ts';
import type { SearchDeps } from '../deps.ts';
import { countTerms } from '../passages.ts';

const passagesRead = 5000;
const passagesShown = 5;

export interface FilePassage {
  attachmentId: number;
  page: number | null;
  text: string;
}

/** The passages of a task's files that best fit a question. A word counts for more the fewer passages have it. */
export async function findFilePassages({ db }: SearchDeps, task: Task, question: string): Promise<FilePassage[]> {
  const passages = await db
    .selectFrom('search_passages as passage')
    .innerJoin('search_files as file', 'file.id', 'passage.file_id')
    .select(['attachment_id as attachmentId', 'page', 'text'])
    .where('file.space_id', '=', task.spaceId)
    .where('file.task_id', '=', task.id)
    .orderBy('passage.id')
    .limit(passagesRead)
    .execute();
  const scores = new Map<FilePassage, number>();
  for (const term of searchTerms([question]).slice(0, 12)) {
    const having = passages.filter(({ text }) => countTerms(text, [term]) > 0);
    for (const passage of having) scores.set(passage, (scores.get(passage) ?? 0) + 1 / having.length);
  }
  return passages.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0)).slice(0, passagesShown);
}
