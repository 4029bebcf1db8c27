import { z } from 'zod';
import { IdempotencyHeaders, requiredText } from '../input.ts';
import { limits } from '../limits.ts';
import { Attachment, ById, Comment, IdParameter, InSpace, NewComment } from '../schemas/tasks.ts';
import { tagged } from './endpoint.ts';

export const FileName = requiredText(limits.fileNameLength).refine(
  (name) => !/[\p{Cc}/\\]/u.test(name),
  'must not contain a slash or a control character',
);

export const taskItemEndpoints = {
  ...tagged('Comments', {
    'GET /api/tasks/{id}/comments': {
      summary: "List a task's comments, oldest first",
      needs: 'tasks:read',
      params: ById,
      query: InSpace,
      response: z.object({ comments: z.array(Comment) }),
    },
    'POST /api/tasks/{id}/comments': {
      summary: 'Comment on a task',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
      body: NewComment,
      status: 201,
      response: Comment,
    },
    'PATCH /api/tasks/{id}/comments/{commentId}': {
      summary: 'Edit a comment of your own. Only people who are newly mentioned are notified',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById.extend({ commentId: IdParameter }),
      body: NewComment,
      response: Comment,
    },
    'DELETE /api/tasks/{id}/comments/{commentId}': {
      summary: 'Delete a comment',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById.extend({ commentId: IdParameter }),
    },
  }),
  ...tagged('Attachments', {
    'GET /api/tasks/{id}/attachments': {
      summary: "List a task's files",
      needs: 'tasks:read',
      params: ById,
      query: InSpace,
      response: z.object({ attachments: z.array(Attachment) }),
    },
    'POST /api/tasks/{id}/attachments': {
      summary: 'Attach a file, sent as the body',
      needs: 'tasks:write',
      params: ById,
      query: z.object({ filename: FileName }),
      upload: { maxBytes: limits.attachmentBytes },
      status: 201,
      response: Attachment,
    },
    'DELETE /api/tasks/{id}/attachments/{attachmentId}': {
      summary: 'Delete a file',
      needs: 'tasks:write',
      params: ById.extend({ attachmentId: IdParameter }),
    },
    'GET /api/attachments/{id}': {
      summary: 'Download a file',
      needs: 'tasks:read',
      credentials: ['bearer', 'key', 'basic', 'cookie'],
      params: ById,
      query: InSpace,
      produces: ['*/*'],
    },
  }),
};
