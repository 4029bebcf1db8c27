import { useMemo } from 'react';
import type { Comment, NewComment, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../core/src/sync/changes.ts';
import { t } from '../../ui/i18n.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import { useVisitedSpaceId } from '../spaces.ts';
import { useCopy } from '../sync/provider.tsx';
import { useServerRows } from '../sync/use-server-rows.ts';
import { useUndoableWrite } from '../undo.tsx';

export function useComments(taskId: number): Loadable<Comment[]> {
  const spaceId = useVisitedSpaceId();
  const server = useServerRows('comments', isTemporaryId(taskId) ? null : taskId, spaceId, async (api) => {
    return (await api.call('GET /api/tasks/{id}/comments', { params: { id: taskId }, query: { spaceId } })).comments;
  });
  const all = useCopy(({ rows }) => rows.comments);
  const local = useMemo(() => all.filter((comment) => comment.taskId === taskId).sort(byPosition), [all, taskId]);
  return spaceId ? server : { ...server, data: server.isLoading ? undefined : local };
}

/** In the server's order, and then those that it does not have yet. */
function byPosition(a: Comment, b: Comment): number {
  return isTemporaryId(a.id) && isTemporaryId(b.id) ? a.createdAt.localeCompare(b.createdAt) : a.id - b.id;
}

export function useAddComment(): (task: Task, comment: NewComment) => Promise<unknown> {
  const write = useUndoableWrite();
  return ({ id, title }, body) =>
    write(
      { endpoint: 'POST /api/tasks/{id}/comments', params: { id }, body },
      t('Comment on “{title}”', { title }),
      t('Comment added'),
    );
}

export function useEditComment(): (comment: Comment, edit: NewComment) => Promise<unknown> {
  const write = useUndoableWrite();
  const endpoint = 'PATCH /api/tasks/{id}/comments/{commentId}';
  return ({ id, taskId }, body) =>
    write({ endpoint, params: { id: taskId, commentId: id }, body }, t('Edit a comment'), t('Comment edited'));
}

export function useDeleteComment(): (comment: Comment) => Promise<unknown> {
  const write = useUndoableWrite();
  const endpoint = 'DELETE /api/tasks/{id}/comments/{commentId}';
  return ({ id, taskId }) =>
    write({ endpoint, params: { id: taskId, commentId: id } }, t('Delete a comment'), t('Comment deleted'));
}
