import { useMemo } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { ApiError } from '../../api/api-error.ts';
import { useEdited } from '../data/edits.ts';
import { useTaskData } from '../data/queries.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';

interface TaskState {
  task: Task | undefined;
  /** It does not exist, or is not this person's to see. */
  isMissing: boolean;
  error: Error | null;
  retry(): unknown;
}

/** One task, in the trash or out of it. */
export function useTask(id: number | null | undefined): TaskState {
  const query = { trashed: true, spaceId: useVisitedSpaceId() };
  const { data, error, refetch } = useTaskData<Task>(id ? `/api/tasks/${id}` : undefined, query);
  const isMissing = error instanceof ApiError && [400, 404].includes(error.status);
  const [task] = useEdited(useMemo(() => (data && !isMissing ? [data] : []), [data, isMissing]));
  return { task, isMissing, error, retry: refetch };
}
