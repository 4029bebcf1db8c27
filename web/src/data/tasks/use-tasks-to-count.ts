import { useDeferredValue } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useCopy } from '../sync/provider.tsx';

/**
 * Every task in the local copy, or undefined if the server has to count. Counting reads them all, so they come only
 * after the rest of the screen has been painted, and are null before the first time.
 */
export function useTasksToCount(isOwnSpace: boolean): readonly Task[] | null | undefined {
  const current = useCopy(({ rows, isComplete }) => (isComplete && isOwnSpace ? rows.tasks : undefined));
  const deferred = useDeferredValue(current, null);
  return current && deferred !== undefined ? deferred : current;
}
