import type { HistoryEntry, HistoryPage } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../core/src/sync/changes.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, useApi, useCursorPages } from '../api/queries.ts';
import { useVisitedSpaceId } from '../spaces.ts';
/** The changes to one task, or without a task to the whole space. */
export function useChanges(spaceId: string, taskId?: number): Loadable<HistoryEntry[]> {
  const api = useApi();
  const visited = useVisitedSpaceId();
  async function fetchPage(after: string): Promise<HistoryPage> {
    if (taskId && isTemporaryId(taskId)) return { history: [], nextCursor: null };
    const cursor = Number(after) || undefined;
    return taskId
      ? api.call('GET /api/tasks/{id}/history', { params: { id: taskId }, query: { cursor, spaceId: visited } })
      : api.call('GET /api/spaces/{id}/history', { params: { id: spaceId }, query: { cursor } });
  }
  return useCursorPages(
    { queryKey: [...tasksKey, taskId ?? spaceId, 'history', visited] },
    fetchPage,
    ({ history }) => history,
  );
}
