import { z } from 'zod';
import { Comment, CommentText, IdParameter } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { ById, InSpace, withChangeId } from './shared.ts';

const tag = 'Comments';
const path = '/api/tasks/{id}/comments';

export function commentRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path,
      tag,
      summary: "List a task's comments, oldest first",
      needs: 'tasks:read',
      params: ById,
      query: InSpace,
      response: z.object({ comments: z.array(Comment) }),
      handle: async ({ principal, params, query }) => ({
        comments: await tasks.comments(principal, params.id, query.spaceId),
      }),
    }),
    route({
      method: 'POST',
      path,
      tag,
      summary: 'Comment on a task',
      needs: 'tasks:write',
      params: ById,
      body: z.strictObject({ text: CommentText }),
      status: 201,
      response: Comment,
      handle: async ({ ctx, principal, params, body }) =>
        withChangeId(ctx, await tasks.addComment(principal, params.id, body.text)),
    }),
    route({
      method: 'DELETE',
      path: `${path}/{commentId}`,
      tag,
      summary: 'Delete a comment',
      needs: 'tasks:write',
      params: ById.extend({ commentId: IdParameter }),
      handle: async ({ ctx, principal, params }) =>
        withChangeId(ctx, await tasks.removeComment(principal, params.id, params.commentId)),
    }),
  ];
}
