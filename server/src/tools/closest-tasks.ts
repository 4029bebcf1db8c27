import type { TaskQuery } from '../../../core/src/api/schemas/tasks.ts';
import { type ModelTask, taskPresenter } from './present.ts';
import { isShared } from './taint.ts';
import type { ToolContext } from './tool.ts';

const maxTasks = 5;

export interface ClosestTask extends ModelTask {
  /** The part of its description, a comment or a file that matched. */
  passage?: string;
  file?: string;
  page?: number;
  weak?: true;
}

/** Tasks that match in a file or by meaning. Beside word matches, only strong ones are added, and none to a sorted list. */
export async function findClosest(
  { q, ids, trashed, cursor, sort, ...filter }: TaskQuery,
  wordMatches: number,
  context: ToolContext,
): Promise<ClosestTask[] | undefined> {
  if (!q?.trim() || ids || trashed || cursor || wordMatches >= maxTasks || (wordMatches > 0 && sort)) return undefined;
  const { principal, search, taint } = context;
  const { results } = await search.find(principal, { ...filter, q, limit: maxTasks });
  const closest = results.filter(({ matched, isWeak }) => matched !== 'words' && !(isWeak && wordMatches > 0));
  if (closest.length === 0) return undefined;
  const present = await taskPresenter(
    closest.map(({ task }) => task),
    context,
  );
  return closest.map(({ task, snippet, file, isWeak }) => {
    const passage = snippet === task.title ? undefined : snippet;
    // Anyone may have written a file, and any member a comment.
    taint.othersWords ||= file !== null || (passage !== undefined && isShared(principal, task.spaceId));
    taint.file ||= file !== null;
    return { ...present(task), passage, file: file?.name, page: file?.page ?? undefined, weak: isWeak || undefined };
  });
}
