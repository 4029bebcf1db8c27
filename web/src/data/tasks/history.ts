import type { HistoryEntry, HistoryPage } from '../../../../core/src/api/schemas/tasks.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, useApi, useCursorPages } from '../api/queries.ts';
import { useVisitedSpaceId } from '../spaces.ts';
/** The changes to one task, or without a task to the whole space. */
export function useChanges(spaceId: string, taskId?: number): Loadable<HistoryEntry[]> {
  const api = useApi();
  const visited = useVisitedSpaceId();
  function fetchPage(after: string): Promise<HistoryPage> {
    const cursor = Number(after) || undefined;
    return taskId
      ? api.call('GET /api/tasks/{id}/history', { params: { id: taskId }, query: { cursor, spaceId: visited } })
      : api.call('GET /api/spaces/{id}/history', { params: { id: spaceId }, query: { cursor } });
  }
  return useCursorPages(
    { queryKey: [...tasksKey, 'history', taskId ?? spaceId, visited] },
    fetchPage,
    ({ history }) => history,
  );
}
