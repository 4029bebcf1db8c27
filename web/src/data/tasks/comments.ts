import type { Comment } from '../../../../core/src/api/schemas/tasks.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { tasksKey, useEndpoint } from '../api/queries.ts';
import { useWrite } from '../api/use-write.ts';
import { useVisitedSpaceId } from '../spaces.ts';

export function useComments(taskId: number): Loadable<{ comments: Comment[] }> {
  const query = { spaceId: useVisitedSpaceId() };
  return useEndpoint(tasksKey, 'GET /api/tasks/{id}/comments', { params: { id: taskId }, query });
}

export function useAddComment(): (taskId: number, text: string) => Promise<Comment> {
  const write = useWrite();
  return (id, text) => write('Comment added', 'POST /api/tasks/{id}/comments', { params: { id }, body: { text } });
}

export function useDeleteComment(): (comment: Comment) => Promise<void> {
  const write = useWrite();
  return ({ id, taskId }) =>
    write('Comment deleted', 'DELETE /api/tasks/{id}/comments/{commentId}', { params: { id: taskId, commentId: id } });
}
